package cli_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"codeberg.org/sbinet/npyio/npy"

	"throng/app/internal/cli"
	"throng/scenarios"
	"throng/sim"
)

func throng(ctx context.Context, args ...string) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	status = cli.Main(args, cli.Env{Context: ctx, Stdout: &out, Stderr: &errs, Window: func(context.Context, cli.Opening) error {
		return cli.ErrNoDisplay
	}})
	return status, out.String(), errs.String()
}

func contents(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEveryListedScenarioChecks(t *testing.T) {
	_, list, _ := throng(t.Context(), "list")
	if lines := strings.Count(list, "\n"); lines != len(scenarios.Gallery()) {
		t.Errorf("%d lines in\n%s", lines, list)
	}
	for line := range strings.Lines(list) {
		if status, out, errs := throng(t.Context(), "check", strings.Fields(line)[0]); status != 0 || errs != "" || !strings.Contains(out, "valid") {
			t.Errorf("%s: status %d, %s", line, status, errs)
		}
	}
}

func TestRunWritesItsResults(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "out")
	status, out, errs := throng(t.Context(), "run", "../../../scenarios/testdata/format-1.toml", "--until", "0.4", "--json", "--out", dir, "--set", "seed=2")
	var keys map[string]json.RawMessage
	var summary sim.Summary
	if status != 0 || json.Unmarshal([]byte(out), &keys) != nil || json.Unmarshal(contents(t, dir, "summary.json"), &summary) != nil {
		t.Fatalf("status %d: %s%s", status, out, errs)
	}
	for key := range strings.FieldsSeq("model time steps cells seconds kernel floor_area max_density cleared_at people lines") {
		if keys[key] == nil {
			t.Errorf("the summary lacks %s", key)
		}
	}
	array := func(name string) (values []float32) {
		r, err := npy.NewReader(bytes.NewReader(contents(t, dir, name+".npy")))
		if err != nil || r.Read(&values) != nil || !slices.Equal(r.Header.Descr.Shape, []int{20, 40}) || !strings.Contains(r.Header.Descr.Type, "<f4") {
			t.Fatal(name, err, r.Header)
		}
		return values
	}
	people, east, west := 0.0, array("group-east"), array("group-west")
	for cell, density := range array("density") {
		people += float64(density) * 0.01
		if density != east[cell]+west[cell] {
			t.Fatal("the groups do not add up")
		}
	}
	if wall := array("wall"); wall[12*40+24] != 1 || wall[7*40+24] != 0 || len(array("speed")) != summary.Cells {
		t.Error("row 0 is not at the lowest y")
	}
	if off := people - summary.People.Present; summary.Time != 0.4 || off*off > 1e-12 {
		t.Errorf("%g people in density.npy, and %+v", people, summary)
	}
	rows, err := csv.NewReader(bytes.NewReader(contents(t, dir, "series.csv"))).ReadAll()
	if err != nil || rows[len(rows)-1][0] != "0.4" || !slices.Contains(rows[0], "line_=gate") {
		t.Error(err, rows[0])
	}
	if _, err := png.Decode(bytes.NewReader(contents(t, dir, "picture.png"))); err != nil {
		t.Error(err)
	}
	again := t.TempDir()
	throng(t.Context(), "run", filepath.Join(dir, "scenario.toml"), "--out", again, "--threads", "1")
	if !bytes.Equal(contents(t, again, "density.npy"), contents(t, dir, "density.npy")) {
		t.Error("scenario.toml does not repeat the run")
	}
}

func TestAnInterruptedRunKeepsWhatItHas(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dir := t.TempDir()
	if status, _, errs := throng(ctx, "run", "crossing", "--out", dir); status != 130 || !strings.Contains(errs, "interrupted") || len(contents(t, dir, "density.npy")) < 4*256*256 {
		t.Errorf("status %d: %s", status, errs)
	}
}

func TestWithoutADisplayItRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	if status, _, errs := throng(t.Context(), "--set", "domain.cell=0.05"); status != 0 || !strings.Contains(errs, "no display") || len(contents(t, "throng-out", "picture.png")) == 0 {
		t.Errorf("status %d: %s", status, errs)
	}
}

func TestBenchPrintsTheCost(t *testing.T) {
	if status, out, errs := throng(t.Context(), "bench", "--seconds", "0.01"); status != 0 || !strings.Contains(out, "512 × 512") || !strings.Contains(out, "portable") {
		t.Errorf("status %d: %s%s", status, out, errs)
	}
}

func TestMistakesGetOneLine(t *testing.T) {
	for command, want := range map[string]string{
		"run crosing": `did you mean "crossing"`, "rnu crossing": `did you mean "run"`, "run absent.toml": "absent.toml", "run": "scenario",
		"run crossing --until=-1": "--until", "run crossing --threads=-2": "--threads", "check crossing --set speed=1-": "--set speed=1-",
		"run crossing --out cli_test.go": "cli_test.go", "check .": "folder",
		"sweep lanes --out x --vary epsilom=1,2": `did you mean "epsilon"`, "sweep lanes --out x --vary delta=0:1": "FROM:TO:COUNT", "sweep lanes --out x --vary delta": "NAME=",
		"sweep lanes --out x --vary delta=1 --shard 0/2": "--shard", "sweep lanes --out x --vary delta=0:1:200 --vary seed=1:99:99": "10000 runs", "merge . --out x": "no sweep",
		"run lanes --record a.avi": ".gif or .mp4", "run lanes --record a.gif --until 1e6": "limit", "lesson lane": `did you mean "lanes"`, "check x#s=AAAA": "damaged",
	} {
		status, out, errs := throng(t.Context(), strings.Fields(command)...)
		if status == 0 || out != "" || strings.Count(errs, "\n") != 1 || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d, %q, %q; want %q", command, status, out, errs, want)
		}
	}
}

func TestCompareSetsTheFlowsSideBySide(t *testing.T) {
	t.Chdir(t.TempDir())
	text := "id;frame;x;y\n"
	for person := range 20 { // one passes the gate every second
		text += fmt.Sprintf("%d;0;0,1;%d\n%[1]d;%[3]d;0,1;5\n%[1]d;%[4]d;0,1;-150\n", person, 100+25*person, 10*person+9, 10*person+10)
	}
	if err := os.WriteFile("walk.csv", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	command := strings.Fields("compare gate walk.csv --set domain.cell=0.25 --json --out out --first-frame --unit cm --fps 10")
	for flag, count := range map[string]int{"--unit": len(command) - 4, "--fps": len(command) - 2} {
		if status, _, errs := throng(t.Context(), command[:count]...); status != 1 || !strings.Contains(errs, flag) {
			t.Errorf("without %s: status %d, %s", flag, status, errs)
		}
	}
	var got struct {
		Lines map[string]struct {
			Measured, Simulated sim.LineSummary
			Error               float64 `json:"flow_error"`
		}
	}
	status, out, errs := throng(t.Context(), command...)
	if status != 0 || json.Unmarshal([]byte(out), &got) != nil || len(contents(t, "out", "compare.svg")) == 0 {
		t.Fatalf("status %d: %s%s", status, out, errs)
	}
	if gate := got.Lines["gate"]; gate.Measured.Count != 20 || math.Abs(gate.Measured.Flow-1)+math.Abs(gate.Error+1-gate.Simulated.Flow) > 1e-9 || math.Abs(gate.Simulated.Count-20) > 0.5 {
		t.Errorf("%+v", gate)
	}
}

func TestAChangeOfModelIsToldOnce(t *testing.T) {
	sweep := []string{"sweep", "--vary", "dodge=1,2", "--until", "0.1", "--out", t.TempDir()}
	for _, command := range [][]string{{"check"}, {"run", "--until", "0.1"}, {"link"}, sweep} {
		status, _, errs := throng(t.Context(), append(command, "foyer", "--set", "sight=0.5", "--set", "model=walkers")...)
		if status != 0 || strings.Count(errs, "converted from share of floor to people/m²") != 1 {
			t.Errorf("%s: status %d, %s", command[0], status, errs)
		}
	}
}
