package cli_test

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	handWritten = "# My own notes, which a run should not destroy.\nformat = 1\nmodel = \"pressure\"\nuntil = 1\n\n" +
		"[domain]\nx = [0, 4]\ny = [0, 4]\ncell = 0.5\n"
	countingLine = "[[paint]]\nkind = 'line'\nname = 'gate'\npoints = [[0, 2], [4, 2]]\n"
	walk         = "id,frame,x,y\n1,0,1,1\n1,5,1,3\n"
	manifest     = ".throng-results"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, path, text string) {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o777))
	check(t, os.WriteFile(path, []byte(text), 0o600))
}

func planPicture(t *testing.T) string {
	picture := image.NewGray(image.Rect(0, 0, 40, 40))
	draw.Draw(picture, picture.Rect.Inset(2), image.White, image.Point{}, draw.Src)
	var data bytes.Buffer
	check(t, png.Encode(&data, picture))
	return data.String()
}

func listing(t *testing.T, dir string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	check(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func expectText(t *testing.T, path, want string) {
	t.Helper()
	if got := string(contents(t, path)); got != want {
		t.Errorf("%s now holds %.40q", path, got)
	}
}

// Each command first runs with its input elsewhere, so that the name it then clashes with is one of Throng's.
func TestNoCommandWritesOverItsInput(t *testing.T) {
	const tracks = " --unit m --fps 10 --out out"
	plan := planPicture(t)
	ways := map[string]func(input, output string) error{
		"hard link": os.Link,
		"link to the input": func(input, output string) error {
			absolute, _ := filepath.Abs(input)
			return os.Symlink(absolute, output)
		},
		"link to the output": func(input, output string) error {
			if err := os.Rename(input, output); err != nil {
				return err
			}
			return os.Symlink(output, input)
		},
	}
	for _, c := range []struct{ command, input, text, output, instead string }{
		{"run in.toml --out out", "in.toml", handWritten, "out/scenario.toml", "scenario-2.toml"},
		{"run in.toml --out out/../out", "in.toml", handWritten, "out/summary.json", "summary-2.json"},
		{"run in.png --until 0 --out out", "in.png", plan, "out/picture.png", "picture-2.png"},
		{"run planned.toml --out out", "in.png", plan, "out/picture.png", "picture-2.png"},
		{"in.toml", "in.toml", handWritten, "throng-out/scenario.toml", "scenario-2.toml"},
		{"planned.toml", "in.png", plan, "throng-out/picture.png", "picture-2.png"},
		{"compare in.toml walk.csv" + tracks, "in.toml", handWritten + countingLine, "out/scenario.toml", "scenario-2.toml"},
		{"compare planned.toml walk.csv" + tracks, "in.png", plan, "out/compare.png", "compare-2.png"},
		{"compare planned.toml walk.csv" + tracks, "walk.csv", walk, "out/series.csv", "series-2.csv"},
		{"compare planned.toml walk.csv" + tracks, "walk.csv", walk, "out/compare.csv", "compare-2.csv"},
		{"sweep planned.toml --vary seed=1,2 --out out", "in.png", plan, "out/sweep.png", "sweep-2.png"},
		{"sweep in.toml --vary seed=1,2 --out out", "in.toml", handWritten, "out/sweep.csv", "sweep-2.csv"},
	} {
		for way, link := range ways {
			t.Run(c.output+" by a "+way, func(t *testing.T) {
				t.Chdir(t.TempDir())
				put(t, "planned.toml", "format = 1\nmodel = 'pressure'\nuntil = 0.1\nplan = { file = 'in.png', scale = 0.1 }\n"+countingLine)
				put(t, "in.png", plan)
				put(t, "walk.csv", walk)
				put(t, c.input, c.text)
				succeed(t, c.command)
				check(t, os.Remove(c.output))
				if err := link(c.input, c.output); err != nil {
					t.Skip("this file system has no such links:", err)
				}
				for range 2 {
					if _, stderr := succeed(t, c.command); !strings.Contains(stderr, c.instead) {
						t.Errorf("it says %q", stderr)
					}
				}
				expectText(t, c.input, c.text)
				expectText(t, c.output, c.text)
				if len(contents(t, filepath.Dir(c.output), c.instead)) == 0 {
					t.Error("the output is empty")
				}
			})
		}
	}
}

func TestAUsersInputsOutliveLaterRuns(t *testing.T) {
	for name, text := range map[string]string{"scenario.toml": handWritten, "picture.png": planPicture(t)} {
		t.Chdir(t.TempDir())
		put(t, "out/"+name, text)
		put(t, "out/scenario-2.toml", "mine too")
		succeed(t, "run out/"+name+" --until 0.1 --out out")
		succeed(t, "run riemann --until 0.1 --out out")
		expectText(t, "out/"+name, text)
		expectText(t, "out/scenario-2.toml", "mine too")
		if name == "scenario.toml" && !bytes.Contains(contents(t, "out/scenario-3.toml"), []byte("twophase")) {
			t.Error("scenario-3.toml is not the last run's")
		}
	}
}

func TestAPlanInAFolderOfTheReleaseOutlivesLaterRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "run riemann --until 0 --out out")
	check(t, os.Remove("out/"+manifest))
	put(t, "out/picture.png", planPicture(t))
	succeed(t, "run out/picture.png --until 0 --out out")
	succeed(t, "run riemann --until 0 --out out")
	expectText(t, "out/picture.png", planPicture(t))
}

func TestOnlyAScenarioThatWasEditedIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "run riemann --until 0.1 --out out")
	first := listing(t, "out")
	succeed(t, "run out/scenario.toml --out out")
	put(t, "out/picture.png", "trimmed by a script")
	if _, stderr := succeed(t, "run riemann --until 0.2 --out out"); stderr != "" || !slices.Equal(listing(t, "out"), first) {
		t.Errorf("it says %q, and leaves %v", stderr, listing(t, "out"))
	}
	edited := strings.Replace(string(contents(t, "out/scenario.toml")), "seed = ", "seed = 7", 1)
	put(t, "out/scenario.toml", edited)
	succeed(t, "run riemann --until 0.1 --out out")
	expectText(t, "out/scenario.toml", edited)
}

func TestWhatCanTakeNoOtherNameIsRefusedBeforeTheRun(t *testing.T) {
	for path, command := range map[string]string{
		"movie.gif":          "run in.png --until 0.1 --record movie.gif --out out",
		"out/runs/00002.png": "sweep in.png --until 0.1 --vary seed=1,2 --out out",
	} {
		t.Chdir(t.TempDir())
		plan := planPicture(t)
		put(t, path, plan)
		check(t, os.Link(path, "in.png"))
		status, stdout, stderr := throng(t.Context(), strings.Fields(command)...)
		if status != 1 || stdout != "" || !strings.Contains(stderr, filepath.FromSlash(path)+" is an input") {
			t.Errorf("%s: status %d, %q, %q", command, status, stdout, stderr)
		}
		expectText(t, path, plan)
	}
}

// A folder less its manifest is as the first release leaves it.
func TestAReusedFolderHoldsTheLastRunAndTheUsersFiles(t *testing.T) {
	runs := []string{
		"run corner --until 0", "run four-way --until 0", "run room --until 0", "run riemann --until 0",
		"compare lined.toml walk.csv --unit m --fps 10", "run riemann --until 0",
	}
	for _, released := range []bool{false, true} {
		t.Chdir(t.TempDir())
		put(t, "lined.toml", handWritten+countingLine)
		put(t, "walk.csv", walk)
		succeed(t, runs[0]+" --out out")
		array := string(contents(t, "out/density.npy"))
		own := []string{"notes.npy", "group-photo.npy", "notes.txt"}
		for _, name := range own {
			put(t, "out/"+name, array)
		}
		for _, command := range runs[1:] {
			if released {
				check(t, os.Remove("out/"+manifest))
			}
			check(t, os.RemoveAll("fresh"))
			succeed(t, command+" --out fresh")
			succeed(t, command+" --out out")
			want := slices.Sorted(slices.Values(append(listing(t, "fresh"), own...)))
			if got := listing(t, "out"); !slices.Equal(got, want) {
				t.Errorf("released %v, after %s:\n got %v\nwant %v", released, command, got, want)
			}
		}
	}
}

func TestFilesThatOnlyLookStaleAreKept(t *testing.T) {
	for _, released := range []bool{false, true} {
		t.Chdir(t.TempDir())
		succeed(t, "run riemann --until 0 --out out")
		array := string(contents(t, "out/density.npy"))
		own := map[string]string{"pressure.npy": array, "quality.npy": array, "mesh.vtk": "my mesh", "group-east.npy": "my numbers", "scenario.toml": handWritten}
		for name, text := range own {
			put(t, "out/"+name, text)
		}
		if released {
			check(t, os.Remove("out/"+manifest))
		}
		put(t, "in.toml", "format = 1\nmodel = 'twophase'\ndomain = { x = [0, 1], y = [0, 1], cell = 0.25 }\ngroup = [{ name = 'a', heading = [1, 0] }]")
		succeed(t, "run in.toml --until 0 --out out")
		for name, text := range own {
			expectText(t, "out/"+name, text)
		}
		if slices.Contains(listing(t, "out"), "group-west.npy") {
			t.Errorf("released %v: a group that is gone is still there", released)
		}
	}
}

func TestResultsThatTheManifestMissedAreReplacedToo(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "run riemann --until 0 --out out")
	want, outdated := listing(t, "out"), string(contents(t, "out", manifest))
	succeed(t, "run corner --until 0 --out out")
	put(t, "out/"+manifest, outdated) // as when the first release has run there since
	succeed(t, "run riemann --until 0 --out out")
	if got := listing(t, "out"); !slices.Equal(got, want) {
		t.Errorf("the folder holds %v", got)
	}
}

func TestAManifestRemovesNothingOutsideItsFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "run corner --until 0 --out out")
	check(t, os.Rename("out/mesh.vtk", "mesh.vtk"))
	put(t, "out/"+manifest, strings.Replace(string(contents(t, "out", manifest)), "mesh.vtk", "../mesh.vtk", 1))
	succeed(t, "run riemann --until 0 --out out")
	if !slices.Contains(listing(t, "."), "mesh.vtk") {
		t.Error("the file is gone")
	}
}

func TestASweepBegunAfreshKeepsNoRunOfTheLast(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "in.toml", handWritten)
	succeed(t, "sweep in.toml --vary seed=1,2,3 --out out")
	check(t, os.Remove("out/sweep.json"))
	put(t, "out/runs/00009.json", "{}")
	succeed(t, "sweep in.toml --vary seed=4,5 --shard 1/2 --out out")
	got := slices.Concat(listing(t, "out"), listing(t, "out/runs"))
	if want := strings.Fields("runs sweep.csv sweep.json sweep.png 00001.json 00001.png 00009.json"); !slices.Equal(got, want) {
		t.Errorf("the folder holds %v", got)
	}
}

func TestMergeSparesPlansAndShards(t *testing.T) {
	t.Chdir(t.TempDir())
	plan := planPicture(t)
	put(t, "one/sweep.png", plan)
	put(t, "whole/sweep.png", plan)
	succeed(t, "sweep one/sweep.png --until 0.1 --vary seed=1,2 --shard 1/2 --out one")
	succeed(t, "sweep one/sweep.png --until 0.1 --vary seed=1,2 --shard 2/2 --out two")
	for _, out := range []string{"whole", "one"} {
		succeed(t, "merge one two --out "+out)
		expectText(t, out+"/sweep.png", plan)
		if rows := bytes.Count(contents(t, out, "sweep.csv"), []byte("\n")); rows != 3 || len(contents(t, out, "sweep-2.png")) == 0 {
			t.Errorf("%s has %d rows", out, rows)
		}
	}

	table := string(contents(t, "two/sweep.csv"))
	check(t, os.Mkdir("linked", 0o777))
	if err := os.Symlink("../two/sweep.csv", "linked/sweep.csv"); err != nil {
		t.Skip("this file system has no links:", err)
	}
	succeed(t, "merge one two --out linked")
	expectText(t, "two/sweep.csv", table)
}
