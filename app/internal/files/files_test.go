package files_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"throng/app/internal/files"
	"throng/scenarios"
	"throng/sim/live"
)

func TestWriteReplacesWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.toml")
	for _, text := range []string{"a long first text", "second"} {
		if err := files.Write(path, []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Chmod(path, 0o444); err != nil {
		t.Fatal(err)
	}
	if err := files.Write(path, []byte("third")); err == nil || !strings.Contains(err.Error(), "read-only") {
		t.Errorf("the error is %v", err)
	}
	data, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(dir); string(data) != "second" || len(left) != 1 {
		t.Errorf("the file holds %q, among %d", data, len(left))
	}
	if next := files.Unused(dir, "a", ".toml"); filepath.Base(next) != "a-2.toml" {
		t.Error(next)
	}
}

func TestTheMeshFileHoldsEveryone(t *testing.T) {
	s, err := scenarios.Builtin("dissolving-jam")
	if err != nil {
		t.Fatal(err)
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	dir := t.TempDir()
	_, failed := files.Results{Frame: run.Frame(), Summary: run.Summary()}.Write(dir, nil)
	text, err := os.ReadFile(filepath.Join(dir, "mesh.vtk"))
	if err != nil || failed != nil {
		t.Fatal(failed, err)
	}
	words := strings.Fields(string(text))
	number := func(after string, offset int) float64 {
		x, err := strconv.ParseFloat(words[slices.Index(words, after)+offset], 64)
		if err != nil {
			t.Fatal(err)
		}
		return x
	}
	people := 0.0
	for i := range int(number("CELLS", 1)) {
		var x, y [3]float64
		for k := range 3 {
			v := int(number("CELLS", 4+4*i+k))
			x[k], y[k] = number("POINTS", 3+3*v), number("POINTS", 4+3*v)
		}
		people += number("density", 5+i) * ((x[1]-x[0])*(y[2]-y[0]) - (x[2]-x[0])*(y[1]-y[0])) / 2
	}
	if math.Abs(people-3645) > 0.01 {
		t.Errorf("the file holds %g people", people)
	}
}
