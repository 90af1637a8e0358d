//go:build !js

package files

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"throng/scenarios"
	"throng/sim"
)

// The first release writes no manifest, so its results are told by their names and their form.

// releasedSets are the files that it writes together, for each model and for a comparison. Only a whole set
// counts: a lone pressure.npy may be anybody's.
func releasedSets() [][]string {
	return [][]string{
		{"density.npy", "wall.npy", "speed.npy"},
		{"speed.npy", "quality.npy", "mesh.vtk"},
		{"speed.npy", "pressure.npy", "velocity_x.npy", "velocity_y.npy"},
		{
			"speed.npy", "pressure.npy", "total_pressure.npy", "panic.npy", "travel_cost.npy",
			"highest_density.npy", "highest_pressure.npy", "highest_total_pressure.npy",
		},
		{"compare.png", "compare.svg", "compare.csv"},
	}
}

func begins(path, prefix string) bool { return strings.HasPrefix(Start(path), prefix) }

// hasResultForm reports whether a file begins as Throng's of that kind do.
func hasResultForm(path string) bool {
	switch filepath.Ext(path) {
	case ".npy":
		return begins(path, "\x93NUMPY\x01\x00\x76\x00{'descr': '<f4', 'fortran_order': False, 'shape': (")
	case ".vtk":
		return begins(path, "# vtk DataFile Version 3.0\nThrong at t = ")
	case ".png":
		return begins(path, "\x89PNG")
	case ".svg":
		return begins(path, `<svg xmlns="http://www.w3.org/2000/svg" viewBox=`)
	case ".csv":
		return begins(path, "curve,unit,")
	}
	return false
}

// readSummary is nil unless the folder holds a run's.
func readSummary(dir string) *sim.Summary {
	var summary sim.Summary
	data, err := os.ReadFile(filepath.Join(dir, summaryName))
	if err != nil || json.Unmarshal(data, &summary) != nil || summary.Model == "" || summary.Kernel == "" {
		return nil
	}
	return &summary
}

// releaseRanSince reports whether a folder's summary is from a run that its manifest does not know.
func releaseRanSince(dir string, m manifest) bool {
	return m[summaryName] != digestOf(filepath.Join(dir, summaryName)) && readSummary(dir) != nil
}

// adoptReleased counts the release's results among the earlier ones.
func (f *folder) adoptReleased(hadManifest bool) {
	summary := readSummary(f.dir)
	groups, hasSeries := seriesGroups(f.path(seriesName))
	if summary == nil && !hasSeries {
		return
	}
	var names []string
	if hasSeries {
		names = append(names, seriesName)
	}
	// Its form says nothing of who made a picture, so any other sign counts for more.
	if !hadManifest && !f.inputs.Include(f.path(pictureName)) {
		names = append(names, pictureName)
	}
	if summary != nil && isAsRun(f.path(scenarioName), summary) {
		names = append(names, scenarioName)
	}
	sets := releasedSets()
	for _, group := range groups {
		sets = append(sets, []string{"group-" + group + ".npy"})
	}
	for _, set := range sets {
		if !slices.ContainsFunc(set, func(name string) bool { return !hasResultForm(f.path(name)) }) {
			names = append(names, set...)
		}
	}
	for _, name := range names {
		if sum := digestOf(f.path(name)); sum != "" && name == filepath.Base(name) {
			f.earlier[name] = sum
		}
	}
}

// seriesGroups names the groups of the run that wrote a series, if one did.
func seriesGroups(path string) (groups []string, isSeries bool) {
	if !begins(path, "time,entered,present,left") {
		return nil, false
	}
	data, _ := os.ReadFile(path)
	columns, _ := csv.NewReader(bytes.NewReader(data)).Read() // what cannot be read names no group
	for _, column := range columns {
		if group, found := strings.CutPrefix(column, "present_"); found {
			groups = append(groups, group)
		}
	}
	return groups, true
}

// isAsRun reports whether a scenario file is laid out as Throng does it, and is that of a summary.
func isAsRun(path string, summary *sim.Summary) bool {
	data, err := os.ReadFile(path)
	if err != nil {
		return false
	}
	s, err := scenarios.Read(scenarioName, bytes.NewReader(data))
	return err == nil && s.Model.Spec().Name == summary.Model && s.Until == summary.Time && bytes.Equal(scenarios.Marshal(s), data)
}

// noteUnknownGroups points out what may be a user's array, or a group of a run before the release's last.
func (f *folder) noteUnknownGroups(written manifest) {
	entries, _ := os.ReadDir(f.dir) // there is then nothing to point out
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasPrefix(name, "group-") && written[name] == "" && hasResultForm(f.path(name)) {
			f.note("%s is not from this run; it is kept, since nothing shows that Throng wrote it", f.path(name))
		}
	}
}
