package sim_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

const history = `
model = "walkers"
domain = { x = [0, 10], y = [0, 10], cell = 0.5 }
paint = [
	{ kind = "wall", id = "gate", circle = [1, 1, 1] },
	{ kind = "wall", points = [[0, 5], [1, 5]], width = 1 },
	{ kind = "line", name = "count", points = [[5, 0], [5, 9]], at = 0.5 },
	{ kind = "wall", points = [[7, 7], [8, 7]], width = 1, at = 1 },
	{ kind = "wall", points = [[8, 7], [8, 9]], width = 1, at = 1.5 },
	{ kind = "wall", id = "gate", circle = [2, 1, 1], at = 2 },
	{ kind = "floor", id = "gate", at = 3 },
	{ kind = "floor", name = "count", at = 3.5 },
	{ kind = "wall", id = "gate", circle = [3, 1, 1], at = 5 },
]
`

func TestObjectsAreAsTheyStandAtATime(t *testing.T) {
	s := simtest.Parse(t, history)
	for at, want := range map[float64]string{
		0:   "gate [1 1 1] here 0-3; 2 points here 0-+Inf; 2 points away 0.5-3.5; 3 points away 1-+Inf; ",
		2.5: "2 points here 0-+Inf; 2 points here 0.5-3.5; 3 points here 1-+Inf; gate [2 1 1] here 0-3; ",
		4:   "2 points here 0-+Inf; 2 points away 0.5-3.5; 3 points here 1-+Inf; gate [3 1 1] away 5-+Inf; ",
	} {
		var got strings.Builder
		for _, o := range s.Objects(at) {
			what, where := fmt.Sprint(len(o.Paint.Shape.Points), " points"), "away"
			if o.ID != "" {
				what = fmt.Sprint(o.ID, " ", o.Paint.Shape.Numbers)
			}
			if o.Present {
				where = "here"
			}
			fmt.Fprintf(&got, "%s %s %g-%g; ", what, where, o.Comes, o.Goes)
		}
		if got.String() != want {
			t.Errorf("at %g: %s\nwant %s", at, &got, want)
		}
	}
}

func TestTakingAwayWhatIsNotThereIsSaid(t *testing.T) {
	s := simtest.Parse(t, strings.Replace(history, `"floor", id = "gate"`, `"floor", id = "gaet"`, 1))
	if f := simtest.At(t, simtest.Start(t, s, live.Options{}), 4); len(f.Remarks) != 1 || !strings.Contains(f.Remarks[0].Text, `"gaet"`) {
		t.Error(f.Remarks)
	}
}

// Saved scenarios hold these IDs.
func TestAPlansPartsKeepTheirIDsAtAnyScale(t *testing.T) {
	path := filepath.Join(t.TempDir(), "hall.wkt")
	const hall = "GEOMETRYCOLLECTION (POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0), (4 4, 6.1 4, 6.1 6, 4 4)), LINESTRING (10 0, 10 7))"
	if err := os.WriteFile(path, []byte(hall), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := scenarios.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	moved := s.Plan.Parts()[0]
	moved.Shape.Text = "POLYGON ((14 4, 16 4, 16 6, 14 6, 14 4))"
	s.Edits = []sim.Edit{{Paint: &moved}}
	for _, scale := range []float64{1, 0.3048, 1.7} {
		source := s.Plan.PlanSource
		source.Scale = scale
		scaled, err := scenarios.Replan(s, source, scale/4)
		if err != nil {
			t.Fatal(err)
		}
		var ids []string
		for _, part := range scaled.Plan.Parts() {
			ids = append(ids, part.ID)
		}
		if got := strings.Join(ids, " "); got != "plan:wall:57e11ccc97d2 plan:line:a5915de87c0f" {
			t.Errorf("at a scale of %g: %s", scale, got)
		}
		area := simtest.Start(t, scaled, live.Options{}).Summary().FloorArea / (scale * scale)
		if math.Abs(area-196) > 0.2 { // the line is a dot thick
			t.Errorf("at a scale of %g, the floor with its pillar replaced measures %g", scale, area)
		}
	}
}
