package files

import (
	"bytes"
	"encoding/csv"
	"path/filepath"

	"throng/render"
)

// WriteFigure writes a figure in the form that the path's ending names: .png, .svg or .csv.
func WriteFigure(path string, figure render.Figure) error {
	switch filepath.Ext(path) {
	case ".png":
		return WritePNG(path, figure.Image())
	case ".svg":
		return Write(path, figure.SVG())
	}
	var data bytes.Buffer
	if err := csv.NewWriter(&data).WriteAll(figure.Table()); err != nil {
		return err
	}
	return Write(path, data.Bytes())
}
