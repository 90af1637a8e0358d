package sweep

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"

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

// Folder keeps each run in files of its own under runs/, which is what lets a sweep resume and shards merge.
type Folder struct {
	Manifest
	Results []*Result // for each run; nil until it is done
	dir     string
}

const manifestName = "sweep.json"

// Open reads a folder that holds a sweep.
func Open(dir string) (*Folder, error) {
	f := &Folder{dir: dir}
	data, err := os.ReadFile(filepath.Join(dir, manifestName))
	if err != nil {
		return nil, fmt.Errorf("%s holds no sweep: %s: %w", dir, manifestName, files.Cause(err))
	}
	if json.Unmarshal(data, &f.Manifest) != nil || len(f.Grid) == 0 || f.Grid.Check() != nil || min(f.Tile[0], f.Tile[1]) < 1 || max(f.Tile[0], f.Tile[1]) > 1000 {
		return nil, fmt.Errorf("%s is damaged; delete the folder to start afresh", filepath.Join(dir, manifestName))
	}
	f.Results = make([]*Result, f.Grid.Len())
	for run := range f.Results { // one that is missing or damaged is done again
		var result Result
		if data, err := os.ReadFile(f.path(run, ".json")); err == nil && json.Unmarshal(data, &result) == nil && result.Run == run {
			f.Results[run] = &result
		}
	}
	return f, nil
}

// Create makes a folder for a sweep, or opens it if it holds the same one.
func Create(dir string, m Manifest) (*Folder, error) {
	f, err := Open(dir)
	if err == nil && !reflect.DeepEqual(f.Manifest, m) {
		return nil, fmt.Errorf("%s holds a sweep of another scenario or other values; choose another folder, or delete it", dir)
	}
	if failed := files.Prepare(filepath.Join(dir, "runs")); failed != nil || !errors.Is(err, fs.ErrNotExist) {
		return f, cmp.Or(failed, err)
	}
	return &Folder{m, make([]*Result, m.Grid.Len()), dir}, writeJSON(filepath.Join(dir, manifestName), m)
}

func writeJSON[T Manifest | Result](path string, value T) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	return files.Write(path, append(data, '\n'))
}

func (f *Folder) path(run int, ending string) string {
	return filepath.Join(f.dir, "runs", fmt.Sprintf("%05d%s", run+1, ending))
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
