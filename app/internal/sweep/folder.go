package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"

	"throng/app/internal/files"
	"throng/render"
)

// Manifest says which sweep a folder belongs to.
type Manifest struct {
	Title    string `json:"title"`
	Scenario string `json:"scenario"` // a digest of it
	Grid     Grid   `json:"grid"`
	Tile     [2]int `json:"tile"` // the size of the pictures
}

// header is what sweep.json holds.
type header struct {
	Manifest
	Presentation
	Mapped bool `json:"mapped,omitzero"` // the regime map is among the folder's own files
	// Renamed has the names that the table and the pictures took because their own were in use.
	Renamed map[string]string `json:"renamed,omitempty"`
}

// Folder keeps each run in files of its own under runs/, which is what lets a sweep resume and shards merge.
type Folder struct {
	header
	Results []*Result // for each run; nil until it is done
	dir     string
}

const (
	manifestName = "sweep.json"
	tableName    = "sweep.csv"
	sheetName    = "sweep.png"
	mapName      = "sweep-map.png"
	runsName     = "runs"
)

// Open reads a folder that holds a sweep.
func Open(dir string) (*Folder, error) {
	f := &Folder{dir: dir}
	data, err := os.ReadFile(filepath.Join(dir, manifestName))
	if err != nil {
		return nil, fmt.Errorf("%s holds no sweep: %s: %w", dir, manifestName, files.Cause(err))
	}
	if json.Unmarshal(data, &f.header) != nil || len(f.Grid) == 0 || f.Grid.Check() != nil || min(f.Tile[0], f.Tile[1]) < 1 || max(f.Tile[0], f.Tile[1]) > 1000 {
		return nil, fmt.Errorf("%s is damaged; delete the folder to start afresh", filepath.Join(dir, manifestName))
	}
	f.Results = make([]*Result, f.Grid.Len())
	for run := range f.Results { // one that is missing or damaged is done again
		f.Results[run] = f.readResult(run)
	}
	return f, nil
}

// readResult is nil unless a run's file holds its result.
func (f *Folder) readResult(run int) *Result {
	var result Result
	data, err := os.ReadFile(f.path(run, ".json"))
	if err != nil || json.Unmarshal(data, &result) != nil || result.Run != run || result.Summary == nil && result.Failure == "" {
		return nil
	}
	return &result
}

// Create makes a folder for a sweep, or opens it if it holds the same one. It will not write over the inputs.
// One that has pictures already keeps their look.
func Create(dir string, m Manifest, p Presentation, inputs files.Inputs) (*Folder, error) {
	f, err := Open(dir)
	isNew := errors.Is(err, fs.ErrNotExist)
	switch {
	case isNew:
		f = &Folder{header: header{Manifest: m}, Results: make([]*Result, m.Grid.Len()), dir: dir}
	case err != nil:
		return nil, err
	case !reflect.DeepEqual(f.Manifest, m):
		return nil, fmt.Errorf("%s holds a sweep of another scenario or other values; choose another folder, or delete it", dir)
	}
	if err := files.Prepare(filepath.Join(dir, runsName)); err != nil {
		return nil, err
	}
	if err := f.checkRunFiles(inputs, isNew); err != nil {
		return nil, err
	}
	if isNew {
		if err := f.removeStaleRuns(inputs); err != nil {
			return nil, err
		}
	}
	f.placeReports(inputs, isNew)
	if !f.IsBegun() {
		f.Look = p.Look
	}
	if p.Titles != nil {
		f.Titles = p.Titles
	}
	return f, writeJSON(filepath.Join(dir, manifestName), f.header)
}

// IsBegun reports whether any run is done.
func (f *Folder) IsBegun() bool {
	return slices.ContainsFunc(f.Results, func(r *Result) bool { return r != nil })
}

func (f *Folder) report() *Report { return &Report{f.Manifest, f.Presentation, f.Results, f.picture} }

// WriteTable writes sweep.csv.
func (f *Folder) WriteTable() error {
	return files.WriteTable(f.reportPath(tableName), f.report().Table())
}

// WritePictures writes the contact sheet, and the regime map if there is one.
func (f *Folder) WritePictures() error {
	r := f.report()
	if err := files.WritePNG(f.reportPath(sheetName), r.Sheet()); err != nil || !r.HasMap() {
		return err
	}
	return files.WritePNG(f.reportPath(mapName), r.Map())
}

func encodeJSON[T header | Result](value T) ([]byte, error) {
	data, err := json.MarshalIndent(value, "", "  ")
	return append(data, '\n'), err
}

func writeJSON[T header | Result](path string, value T) error {
	data, err := encodeJSON(value)
	if err != nil {
		return err
	}
	return files.Write(path, data)
}

func runName(run int, ending string) string { return fmt.Sprintf("%s/%05d%s", runsName, run+1, ending) }

func (f *Folder) path(run int, ending string) string {
	return filepath.Join(f.dir, filepath.FromSlash(runName(run, ending)))
}

// Add keeps a result.
func (f *Folder) Add(result Result) error {
	if result.Picture != nil {
		if err := files.WritePNG(f.path(result.Run, ".png"), result.Picture); err != nil {
			return err
		}
	}
	result.Picture, f.Results[result.Run] = nil, &result
	return writeJSON(f.path(result.Run, ".json"), result)
}

// Merge adds the results of another folder of the same sweep.
func (f *Folder) Merge(other *Folder) error {
	if !reflect.DeepEqual(f.Manifest, other.Manifest) {
		return fmt.Errorf("%s and %s hold different sweeps", f.dir, other.dir)
	}
	for run, result := range other.Results {
		if result != nil && f.Results[run] == nil {
			copied := *result
			copied.Picture = other.picture(run)
			if err := f.Add(copied); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *Folder) picture(run int) *image.RGBA {
	file, err := os.Open(f.path(run, ".png"))
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }() // it was only read
	picture, err := png.Decode(file)
	if err != nil {
		return nil
	}
	return render.ToRGBA(picture)
}
