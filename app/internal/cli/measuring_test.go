package cli_test

import (
	"os"
	"strings"
	"testing"
)

func TestCommandsReportAreasAndBothDirections(t *testing.T) {
	t.Chdir(t.TempDir())
	const ring = `format = 1
		model = "twophase"
		until = 1
		domain = { x = [0, 1], y = [0, 1], cell = 0.125, edges = "periodic" }
		group = [{ name = "u", heading = [1, 0] }, { name = "v", heading = [-1, 0] }]
		paint = [{ kind = "crowd", group = "u", density = 0.375 }, { kind = "crowd", group = "v", density = 0.125 },
			{ kind = "line", name = "l", points = [[0.5, 0], [0.5, 1]] }, { kind = "area", name = "a", rect = [0, 0, 0.5, 0.5] }]`
	if err := os.WriteFile("ring.toml", []byte(ring), 0o600); err != nil {
		t.Fatal(err)
	}
	for command, want := range map[string]string{
		"check ring.toml":         "0.25 of floor",
		"run ring.toml":           "forward 0.1875, flow 0.1875; backward 0.0625, flow 0.0625",
		"run ring.toml --out run": "density 0.5, speed 0.5, level of service F",
		"run ring.toml --json":    `"level_of_service": "F"`,
	} {
		if out, _ := succeed(t, command); !strings.Contains(out, want) {
			t.Errorf("%s does not say %q:\n%s", command, want, out)
		}
	}
	succeed(t, "sweep ring.toml --vary seed=1,2 --out sweep")
	for path, want := range map[string]string{
		"run/series.csv":  "line_l,forward_l,backward_l,density_a,speed_a",
		"sweep/sweep.csv": "backward_l_count,backward_l_flow,area_a_density,area_a_speed,area_a_level_of_service",
	} {
		if table := string(contents(t, path)); !strings.Contains(table, want) {
			t.Errorf("%s lacks %s:\n%.400s", path, want, table)
		}
	}
}
