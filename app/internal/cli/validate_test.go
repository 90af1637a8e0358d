package cli_test

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestValidateHonoursSet(t *testing.T) {
	status, out, errs := throng(t.Context(), "validate", "--json", "--model", "pressure", "--only", "ring-one-way-3", "--set", "speed=0.4")
	var report struct {
		Figures []struct {
			Case, Model                string
			Measured, Simulated, Error float64
			Hit                        bool
		}
	}
	if err := json.Unmarshal([]byte(out), &report); status != 0 || err != nil || len(report.Figures) != 1 {
		t.Fatalf("status %d, %v, %s%s", status, err, out, errs)
	}
	f := report.Figures[0]
	if f.Case != "ring-one-way-3" || f.Model != "pressure" || f.Measured != 0.32 || f.Simulated != 0.4 || math.Abs(f.Error-0.25) > 1e-9 || f.Hit {
		t.Errorf("%+v", f)
	}
}

func TestValidateNamesWhatIsWrong(t *testing.T) {
	for args, want := range map[string]string{
		"--model presure":                      `did you mean "pressure"?`,
		"--model twophase":                     "no metres and seconds",
		"--only nothing":                       `no case has "nothing"`,
		"--model pressure --only two-way":      "pressure cannot take",
		"--set c0=1":                           "--model picks one",
		"--model pressure --set c0=-1":         "--set c0=-1",
		"--model pressure --set model=mixture": "--set model",
	} {
		status, out, errs := throng(t.Context(), append([]string{"validate"}, strings.Fields(args)...)...)
		if status != 1 || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d, %s%s", args, status, out, errs)
		}
	}
}

func TestValidateReplacesOnlyItsOwnPage(t *testing.T) {
	dir := t.TempDir()
	args := []string{"validate", "--model", "mixture", "--only", "door-thin", "--out", dir}
	for range 2 {
		status, out, errs := throng(t.Context(), args...)
		page := string(contents(t, dir, "validation.md"))
		if status != 0 || !strings.Contains(out, "1.83 to 2.65") || !strings.Contains(page, out) || !strings.Contains(page, `--only "door-thin"`) {
			t.Fatalf("status %d, %s%s%s", status, out, errs, page)
		}
	}
	if len(contents(t, dir, "validation.png")) == 0 {
		t.Error("the plot is empty")
	}

	before := string(contents(t, dir, "validation.md"))
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	if status, _, errs := throng(interrupted, args...); status != 130 || string(contents(t, dir, "validation.md")) != before {
		t.Errorf("when interrupted: status %d, %s", status, errs)
	}

	if err := os.WriteFile(filepath.Join(dir, "validation.md"), []byte("mine"), 0o644); err != nil {
		t.Fatal(err)
	}
	if status, _, errs := throng(t.Context(), args...); status != 1 || string(contents(t, dir, "validation.md")) != "mine" {
		t.Errorf("over a user's file: status %d, %s", status, errs)
	}
}
