package cli_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"image/png"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"throng/app/internal/cli"
	"throng/sim"
)

// TestMain makes the test binary the command line, for programs that start it.
func TestMain(m *testing.M) {
	if os.Getenv("THRONG_AS_COMMAND") != "" {
		os.Exit(cli.Main(os.Args[1:], cli.Env{Context: context.Background(), Stdout: os.Stdout, Stderr: os.Stderr}))
	}
	os.Exit(m.Run())
}

func need(t *testing.T, tool string) {
	if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}

func succeed(t *testing.T, command string) (stdout, stderr string) {
	t.Helper()
	status, stdout, stderr := throng(t.Context(), strings.Fields(command)...)
	if status != 0 {
		t.Fatalf("%s: status %d, %s", command, status, stderr)
	}
	return stdout, stderr
}

// sweepRows reads a sweep's table by its headings, without the timings.
func sweepRows(t *testing.T, dir string) (rows []map[string]string) {
	records, err := csv.NewReader(bytes.NewReader(contents(t, dir, "sweep.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, heading := range records[0] {
			row[heading] = record[i]
		}
		delete(row, "seconds")
		rows = append(rows, row)
	}
	return rows
}

const smallSweep = "sweep crossing --set domain.cell=0.05 --vary epsilon=0.001,0.01 --vary delta=0:0.05:3"

func TestASweepsRowsAreItsRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	_, errs := succeed(t, "sweep crossing --set domain.cell=0.05 --until 1 --out o --vary speed=-u-v+1,1-max(u,v),1- --vary delta=0:0.05:6")
	var alone sim.Summary
	out, _ := succeed(t, "run crossing --json --set domain.cell=0.05 --until 1 --set speed=1-max(u,v) --set delta=0.03")
	rows := sweepRows(t, "o")
	if json.Unmarshal([]byte(out), &alone) != nil || len(rows) != 18 || rows[9]["delta"] != "0.03" || rows[9]["max_density"] != fmt.Sprint(alone.MaxDensity) {
		t.Errorf("%v, and alone %+v", rows[9], alone)
	}
	if rows[0]["speed"] != "'-u-v+1" || rows[0]["status"] != "ok" || rows[12]["status"] != "failed" || !strings.Contains(rows[12]["error"], "ends too soon") || !strings.Contains(errs, "failed") {
		t.Errorf("%v and %v", rows[0], rows[12])
	}
	if sheet, err := png.Decode(bytes.NewReader(contents(t, "o", "sweep.png"))); err != nil || sheet.Bounds().Dx() < 6*240 {
		t.Error("no contact sheet", err)
	}
}

func TestAnInterruptedSweepResumes(t *testing.T) {
	t.Chdir(t.TempDir())
	const command = "sweep crossing --set domain.cell=0.02 --vary seed=1:12:12 --threads 1 --out "
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		for _, err := os.Stat("o/sweep.csv"); err != nil; _, err = os.Stat("o/sweep.csv") {
			time.Sleep(time.Millisecond)
		}
		cancel()
	}()
	if status, _, _ := throng(ctx, strings.Fields(command+"o")...); status != 130 || len(sweepRows(t, "o")) == 12 {
		t.Fatal("status", status)
	}
	first := contents(t, "o/runs/00001.json")
	succeed(t, command+"o")
	succeed(t, command+"whole")
	if !bytes.Equal(first, contents(t, "o/runs/00001.json")) || !reflect.DeepEqual(sweepRows(t, "o"), sweepRows(t, "whole")) {
		t.Error("a run was repeated, or the tables differ")
	}
	if status, _, errs := throng(t.Context(), strings.Fields(smallSweep+" --out o")...); status != 1 || !strings.Contains(errs, "another") {
		t.Errorf("another sweep in the same folder: status %d, %s", status, errs)
	}
}

func TestShardsUnderGNUParallelMergeIntoTheWhole(t *testing.T) {
	need(t, "parallel")
	program, err := os.Executable()
	t.Chdir(t.TempDir())
	cmd := exec.CommandContext(t.Context(), "parallel", slices.Concat([]string{"-q", program}, strings.Fields(smallSweep+" --threads 1 --shard {}/4 --out part{} ::: 1 2 3 4"))...)
	cmd.Env = append(os.Environ(), "THRONG_AS_COMMAND=1", "HOME="+t.TempDir())
	if out, failed := cmd.CombinedOutput(); err != nil || failed != nil {
		t.Fatal(err, failed, string(out))
	}
	if _, errs := succeed(t, "merge part1 part2 --out merged"); len(sweepRows(t, "part3")) != 1 || !strings.Contains(errs, "missing") {
		t.Error("a shard's own row, and a warning:", errs)
	}
	succeed(t, "merge part1 part2 part3 part4 --out merged")
	succeed(t, smallSweep+" --out whole")
	if !reflect.DeepEqual(sweepRows(t, "merged"), sweepRows(t, "whole")) || !bytes.Equal(contents(t, "merged/sweep.png"), contents(t, "whole/sweep.png")) {
		t.Error("the merged sweep differs")
	}
}

func TestAMovieHasASteadyRateAndLeavesTheRunAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"crossing --set domain.cell=0.05 --until 0.6", "room --set domain.cell=0.4 --until 5", "dissolving-jam --until 4", "head-on --set domain.cell=1 --until 2"} {
		succeed(t, "run "+name+" --out plain")
		succeed(t, "run "+name+" --out filmed --record m.GIF --width 400")
		movie, err := gif.DecodeAll(bytes.NewReader(contents(t, "m.GIF")))
		if err != nil || !bytes.Equal(contents(t, "plain/density.npy"), contents(t, "filmed/density.npy")) {
			t.Fatal(name, "was changed", err)
		}
		screen, changes := image.NewRGBA(movie.Image[0].Rect), 0
		for _, frame := range movie.Image {
			before := slices.Clone(screen.Pix)
			draw.Draw(screen, screen.Rect, frame, image.Point{}, draw.Over)
			if !slices.Equal(before, screen.Pix) {
				changes++
			}
		}
		if changes != 21 || len(movie.Image) != 21 || slices.Max(movie.Delay) != 5 || screen.Rect.Dx() != 400 || !screen.Opaque() {
			t.Errorf("%s: %d frames for a second, %d of them new", name, len(movie.Image), changes)
		}
	}
}

func TestMP4(t *testing.T) {
	need(t, "ffmpeg")
	t.Chdir(t.TempDir())
	const command = "run crossing --set domain.cell=0.05 --until 1.2 --width 333 --record=-y:$(x).mp4"
	succeed(t, command)
	out, err := exec.CommandContext(t.Context(), "ffprobe", strings.Fields("-v error -show_entries stream=nb_frames,r_frame_rate -of csv=p=0 ./-y:$(x).mp4")...).Output()
	if err != nil || strings.TrimSpace(string(out)) != "20/1,41" {
		t.Errorf("%s, %v", out, err)
	}
	t.Setenv("PATH", "")
	if status, _, errs := throng(t.Context(), strings.Fields(command)...); status != 1 || !strings.Contains(errs, "needs ffmpeg") {
		t.Errorf("without ffmpeg: status %d, %s", status, errs)
	}
}

func TestLinksAndLessonsOnTheCommandLine(t *testing.T) {
	t.Chdir(t.TempDir())
	link, _ := succeed(t, "link lanes --set delta=0.0321 --site https://example.org/")
	lesson, _ := succeed(t, "lesson grids --print")
	if err := os.WriteFile("mine.toml", []byte(lesson), 0o600); err != nil {
		t.Fatal(err)
	}
	for command, want := range map[string]string{"check " + link: "0.0321", "check mine.toml": "Grids that move", "lesson": "bottleneck", "--version": "throng"} {
		if out, _ := succeed(t, command); !strings.Contains(out, want) {
			t.Errorf("%s gives %s", command, out)
		}
	}
}
