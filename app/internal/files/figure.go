package files

import (
	"bytes"
	"encoding/csv"
	"path/filepath"
	"slices"
	"strings"

	"throng/render"
	"throng/sim"
)

// WriteFigure writes a figure in the form that the path's ending names: .png, .svg or .csv.
func WriteFigure(path string, figure render.Figure) error {
	switch filepath.Ext(path) {
	case ".png":
		return WritePNG(path, figure.Image())
	case ".svg":
		return Write(path, figure.SVG())
	}
	return WriteTable(path, figure.Table())
}

// WriteTable writes a CSV file in which a spreadsheet takes no text for a formula.
func WriteTable(path string, rows [][]string) error { return Write(path, EncodeTable(rows)) }

// EncodeTable is the text of such a file.
func EncodeTable(rows [][]string) []byte {
	var data bytes.Buffer
	w := csv.NewWriter(&data)
	for _, row := range rows {
		row = slices.Clone(row)
		for i, text := range row {
			start := strings.TrimSpace(text)
			if _, numeric := sim.Value(text).Float(); !numeric && start != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(start)[0]) {
				row[i] = "'" + text
			}
		}
		_ = w.Write(row) // a buffer takes everything
	}
	w.Flush()
	return data.Bytes()
}
