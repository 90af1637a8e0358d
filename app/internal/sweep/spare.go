package sweep

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"throng/app/internal/files"
)

// Reports are the usual paths of the table and the pictures in a folder.
func Reports(dir string) []string {
	return []string{filepath.Join(dir, tableName), filepath.Join(dir, sheetName), filepath.Join(dir, mapName)}
}

func (f *Folder) reportNames() []string {
	if f.report().HasMap() {
		return []string{tableName, sheetName, mapName}
	}
	return []string{tableName, sheetName}
}

// reportPath is where the table or a picture goes.
func (f *Folder) reportPath(name string) string {
	if other := f.Renamed[name]; other != "" {
		name = filepath.Base(other) // a folder has no say over files outside it
	}
	return filepath.Join(f.dir, name)
}

// Notes tells the user of reports that do not have their usual names.
func (f *Folder) Notes() (notes []string) {
	for _, name := range f.reportNames() {
		if other := f.Renamed[name]; other != "" {
			notes = append(notes, files.Diversion(filepath.Join(f.dir, name), "is not this sweep's", other))
		}
	}
	return notes
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// placeReports finds other names for reports that would replace an input, or a file that no sweep wrote.
func (f *Folder) placeReports(inputs files.Inputs, isNew bool) {
	sweptBefore := !isNew || strings.Contains(files.Start(f.reportPath(tableName)), ",status,model,time,")
	for _, name := range f.reportNames() {
		path := f.reportPath(name)
		ours := sweptBefore && (name != mapName || f.Mapped)
		if !exists(path) || ours && !inputs.Include(path) {
			continue
		}
		if f.Renamed == nil {
			f.Renamed = map[string]string{}
		}
		ending := filepath.Ext(name)
		f.Renamed[name] = filepath.Base(files.Unused(f.dir, strings.TrimSuffix(name, ending), ending))
	}
	f.Mapped = f.report().HasMap()
}

// checkRunFiles refuses a folder in which a run would replace a user's file. Runs can take no other names,
// since resuming and merging find them by these.
func (f *Folder) checkRunFiles(inputs files.Inputs, isNew bool) error {
	for run := range f.Results {
		for _, ending := range []string{".json", ".png"} {
			path := f.path(run, ending)
			switch {
			case !exists(path):
			case inputs.Include(path):
				return fmt.Errorf("%s is an input, and a run of the sweep needs its name; move it, or choose another folder", path)
			case isNew && f.readResult(run) == nil:
				return fmt.Errorf("%s is not from a sweep, and a run needs its name; move it, or choose another folder", path)
			}
		}
	}
	return nil
}

// removeStaleRuns removes the runs of a sweep whose manifest is gone, which would pass for this one's.
func (f *Folder) removeStaleRuns(inputs files.Inputs) error {
	entries, err := os.ReadDir(filepath.Join(f.dir, runsName))
	if err != nil {
		return err
	}
	for _, entry := range entries {
		number, err := strconv.Atoi(strings.TrimSuffix(entry.Name(), ".json"))
		if err != nil || f.readResult(number-1) == nil {
			continue
		}
		for _, ending := range []string{".png", ".json"} {
			path := f.path(number-1, ending)
			if !exists(path) || inputs.Include(path) {
				continue
			}
			if err := os.Remove(path); err != nil {
				return fmt.Errorf("cannot remove %s, which is from an earlier sweep: %w", path, files.Cause(err))
			}
		}
	}
	return nil
}
