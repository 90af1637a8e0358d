package files

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"image"
	"strconv"

	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// SummaryJSON is the text of summary.json.
func SummaryJSON(summary sim.Summary) ([]byte, error) {
	data, err := json.MarshalIndent(summary, "", "  ")
	return append(data, '\n'), err
}

const (
	summaryName  = "summary.json"
	scenarioName = "scenario.toml"
	seriesName   = "series.csv"
	pictureName  = "picture.png"
)

// Results are what a run leaves in a folder.
type Results struct {
	Frame      *sim.Frame
	Summary    sim.Summary
	Picture    *image.RGBA    // nil for one in the scenario's view
	Comparison *render.Figure // with measured people, or nil
}

// Write puts the summary, series, picture, scenario and fields into a folder, in place of an earlier run's.
// It spares the inputs and the user's own files, and its notes tell the user where that made a difference.
func (r Results) Write(dir string, inputs Inputs) (notes []string, err error) {
	all, err := r.encode()
	if err != nil {
		return nil, err
	}
	return writeFolder(dir, all, inputs)
}

func (r Results) encode() (all []File, failed error) {
	f := r.Frame
	write := func(name string, data []byte, err error) {
		all, failed = append(all, File{name, data}), cmp.Or(failed, err)
	}
	data, err := SummaryJSON(r.Summary)
	write(summaryName, data, err)
	asRun := f.Scenario.Clone()
	asRun.Until = f.Time
	write(scenarioName, scenarios.Marshal(asRun), nil)
	write(seriesName, encodeSeries(f.Series), nil)

	for _, key := range f.FieldKeys() {
		values, err := f.Field(key)
		if err != nil {
			return nil, err
		}
		data, err := encodeArray(values, f.Grid)
		write(key+".npy", data, err)
	}
	if f.Has(sim.MeshOverlay) {
		write("mesh.vtk", encodeMesh(f), nil)
	}
	if r.Picture == nil {
		r.Picture = render.Picture(f)
	}
	data, err = EncodePNG(r.Picture)
	write(pictureName, data, err)
	if r.Comparison != nil {
		data, err = EncodePNG(r.Comparison.Image())
		write("compare.png", data, err)
		write("compare.svg", r.Comparison.SVG(), nil)
		write("compare.csv", EncodeTable(r.Comparison.Table()), nil)
	}
	return all, failed
}

// File is one of a folder's. Its name may have slashes.
type File struct {
	Name string
	Data []byte
}

// encodeSeries writes a column for each curve.
func encodeSeries(series sim.Series) []byte {
	rows := [][]string{{"time"}}
	for _, t := range series.Times {
		rows = append(rows, []string{string(sim.Number(t))})
	}
	for _, curve := range series.Curves {
		rows[0] = append(rows[0], curve.Key)
		for i, value := range curve.Values {
			rows[i+1] = append(rows[i+1], strconv.FormatFloat(value, 'g', 9, 64))
		}
	}
	return EncodeTable(rows)
}

// encodeArray writes NumPy's format 1.0, with the data aligned so that it can be memory-mapped.
func encodeArray(values []float32, g sim.Grid) ([]byte, error) {
	const preamble, length = "\x93NUMPY\x01\x00", 128 - 10
	header := fmt.Sprintf("{'descr': '<f4', 'fortran_order': False, 'shape': (%d, %d), }", g.Rows, g.Cols)
	data := fmt.Appendf(binary.LittleEndian.AppendUint16([]byte(preamble), length), "%-*s\n", length-1, header)
	return binary.Append(data, binary.LittleEndian, values)
}
