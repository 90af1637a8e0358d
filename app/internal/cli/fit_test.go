package cli_test

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"throng/app/internal/compare/comparetest"
	"throng/sim"
)

// compared is what compare and fit print as JSON.
type compared struct {
	Values map[string]float64
	Error  float64
	Before float64 `json:"error_before"`
	Lines  map[string]struct {
		Measured, Simulated sim.LineSummary
		Forward             float64 `json:"forward_flow_error"`
		Backward            float64 `json:"backward_flow_error"`
	}
	Areas map[string]struct {
		Measured, Simulated sim.AreaSummary
		SpeedError          float64 `json:"speed_error"`
	}
}

func compareJSON(t *testing.T, args ...string) (got compared, stderr string) {
	t.Helper()
	status, out, errs := throng(t.Context(), append(args, "--json")...)
	if status != 0 || json.Unmarshal([]byte(out), &got) != nil {
		t.Fatalf("status %d: %s%s", status, out, errs)
	}
	return got, errs
}

// setUpCorridor writes hall.toml, and walk.csv with people who walk at 0.8 m/s.
func setUpCorridor(t *testing.T, scenario string, more ...comparetest.Stream) {
	t.Helper()
	t.Chdir(t.TempDir())
	tracks := comparetest.Stream{From: 0, To: 10, Speed: 0.8, Flow: 1, People: 20}.Tracks()
	for _, stream := range more {
		tracks = slices.Concat(tracks, stream.Tracks())
	}
	for name, text := range map[string]string{"hall.toml": scenario, "walk.csv": comparetest.CSV(tracks)} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestCompareTakesEachDirectionApart(t *testing.T) {
	inlet := func(side, group, flow string) string {
		return "[[paint]]\nkind = \"inlet\"\nedge = \"" + side + "\"\ngroup = \"" + group + "\"\nflow = " + flow + "\n"
	}
	scenario := comparetest.TwoWay + inlet("left", "east", "0.05") + inlet("right", "west", "0.05") + comparetest.FirstLine
	setUpCorridor(t, scenario, comparetest.Stream{From: 10, To: 0, Speed: 0.8, Flow: 0.5, People: 10})
	got, errs := compareJSON(t, "compare", "hall.toml", "walk.csv")
	line := got.Lines["first"]
	if line.Measured.Forward.Count != 20 || line.Measured.Backward.Count != 10 || !strings.Contains(errs, "converted") {
		t.Errorf("%+v, %s", line, errs)
	}
	const inflow = 0.05 * 5.4
	if math.Abs(line.Forward-(inflow/1-1))+math.Abs(line.Backward-(inflow/0.5-1)) > 0.1 {
		t.Errorf("errors of %g and %g", line.Forward, line.Backward)
	}
	if _, out, _ := throng(t.Context(), "compare", "hall.toml", "walk.csv"); !strings.Contains(out, "first backward ←  10 ") {
		t.Error(out)
	}
}

func TestAFittedScenarioIsSavedAndComparesAsItsFitSaid(t *testing.T) {
	setUpCorridor(t, comparetest.OneWay+comparetest.Area)
	if err := os.Rename("hall.toml", "scenario.toml"); err != nil {
		t.Fatal(err)
	}
	fitted, errs := compareJSON(t, "fit", "scenario.toml", "walk.csv", "--vary", "speed=0.4:2", "--out", ".")
	if math.Abs(fitted.Values["speed"]-0.8) > 0.03 || fitted.Error > fitted.Before/4 || !strings.Contains(errs, "replaces the formula") {
		t.Errorf("%+v, %s", fitted, errs)
	}
	if string(contents(t, "scenario.toml")) != comparetest.OneWay+comparetest.Area || !strings.Contains(string(contents(t, "compare.csv")), "middle speed, measured") {
		t.Error("the input must stay, and the plot have the area")
	}
	again, _ := compareJSON(t, "compare", "scenario-2.toml", "walk.csv")
	if area := again.Areas["middle"]; area != fitted.Areas["middle"] || math.Abs(area.Measured.Speed-0.8) > 0.01 {
		t.Errorf("%+v, after %+v", area, fitted.Areas)
	}
	if _, out, _ := throng(t.Context(), "compare", "scenario.toml", "walk.csv"); !strings.Contains(out, "middle speed (m/s)") || strings.Contains(out, "flow") {
		t.Error(out)
	}
}

func TestFitSaysWhatIsWrong(t *testing.T) {
	setUpCorridor(t, comparetest.OneWay+comparetest.Area)
	for flags, want := range map[string]string{
		"--vary v0":         "write KEY=FROM:TO",
		"--vary v0=1:2:5":   "write KEY=FROM:TO",
		"--vary v0=1:inf":   "finite",
		"--vary v0=2:1":     "from a lower to a higher",
		"--vary v0=1:9":     "--vary v0: must be from 0.1 to 3, not 9",
		"--vary sped=1:2":   `did you mean "speed"`,
		"--vary sweeps=1:3": "is a choice",
		"--vary speed=1:2 --vary speed.factor=1:2":  "speed is varied twice",
		"--vary v0=1:2 --unit cm":                   "no measured person",
		"--vary v0=1:2 --threads=-1":                "--threads",
		"--vary v0=1:2 --set v0=7":                  "--set",
		"--vary v0=1:2 --out walk.csv/not-a-folder": "walk.csv",
	} {
		status, out, errs := throng(t.Context(), strings.Fields("fit hall.toml walk.csv "+flags)...)
		if status != 1 || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d, %s%s", flags, status, out, errs)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if status, out, errs := throng(ctx, strings.Fields("fit hall.toml walk.csv --vary v0=1:2")...); status != 130 || out != "" {
		t.Errorf("interrupted at once: status %d, %s%s", status, out, errs)
	}
}
