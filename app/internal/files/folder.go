//go:build !js

package files

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// folder is one that takes a run's results, and may hold an earlier run's and a user's own files.
type folder struct {
	dir     string
	inputs  Inputs
	earlier manifest
	notes   []string
}

// writeFolder replaces the results in a folder. Its notes are for the user.
func writeFolder(dir string, all []File, inputs Inputs) (notes []string, failed error) {
	earlier, hadManifest := readManifest(dir)
	f := &folder{dir: dir, inputs: inputs, earlier: earlier}
	if !hadManifest || releaseRanSince(dir, earlier) {
		f.adoptReleased(hadManifest)
	}

	written := manifest{}
	for _, result := range all {
		name := f.place(result.Name)
		err := Write(f.path(name), result.Data)
		if err == nil {
			written[name] = digest(result.Data)
		}
		failed = cmp.Or(failed, err)
	}
	if failed != nil && !hadManifest {
		return f.notes, failed // the next run can still tell the files by their form
	}
	if failed == nil {
		failed = f.removeStale(written)
	}
	if !hadManifest {
		f.noteUnknownGroups(written)
	}
	f.forgetChanged()
	maps.Copy(f.earlier, written)
	return f.notes, cmp.Or(failed, f.earlier.write(dir))
}

func (f *folder) path(name string) string { return filepath.Join(f.dir, name) }

func (f *folder) note(format string, args ...any) {
	f.notes = append(f.notes, fmt.Sprintf(format, args...))
}

func (f *folder) has(name string) bool {
	_, err := os.Lstat(f.path(name))
	return err == nil
}

// isUntouched reports whether a file is just as an earlier run wrote it.
func (f *folder) isUntouched(name string) bool {
	sum, listed := f.earlier[name]
	return listed && sum == digestOf(f.path(name))
}

// isUsers reports whether a file that has a result's name may be an input of another run. A picture or a table
// that Throng wrote stays Throng's when it is changed, since scripts trim and sort those in place.
func (f *folder) isUsers(name string) bool {
	switch filepath.Ext(name) {
	case ".toml":
		return f.has(name) && !f.isUntouched(name)
	case ".png", ".csv":
		_, listed := f.earlier[name]
		return f.has(name) && !listed
	}
	return false
}

// place is the name that a result is written under: its own, unless that would cost the user a file.
func (f *folder) place(name string) string {
	var reason string
	switch {
	case f.inputs.Include(f.path(name)):
		reason = "is an input"
	case f.isUsers(name):
		reason = "is not an earlier run's"
	default:
		return name
	}
	ending := filepath.Ext(name)
	for n := 2; ; n++ {
		other := fmt.Sprintf("%s-%d%s", strings.TrimSuffix(name, ending), n, ending)
		if !f.has(other) || f.isUntouched(other) && !f.inputs.Include(f.path(other)) {
			f.notes = append(f.notes, Diversion(f.path(name), reason, other))
			return other
		}
	}
}

// removeStale removes what an earlier run wrote and this one did not.
func (f *folder) removeStale(written manifest) (failed error) {
	// Where case does not count, an old name can lead to a new file.
	needed := slices.Clone(f.inputs)
	for name := range written {
		needed = append(needed, f.path(name))
	}
	for _, name := range slices.Sorted(maps.Keys(f.earlier)) {
		path := f.path(name)
		if !f.has(name) || needed.Include(path) {
			continue
		}
		if !f.isUntouched(name) {
			f.note("%s is not from this run; it is kept, since it was changed after Throng wrote it", path)
			continue
		}
		err := os.Remove(path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			failed = cmp.Or(failed, fmt.Errorf("cannot remove %s, which is from an earlier run: %w", path, Cause(err)))
		}
	}
	return failed
}

// forgetChanged gives up the files that are gone, or have become the user's.
func (f *folder) forgetChanged() {
	maps.DeleteFunc(f.earlier, func(name, _ string) bool { return !f.isUntouched(name) })
}
