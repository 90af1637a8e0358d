package sides_test

import (
	"strings"
	"testing"

	"throng/app/internal/sides"
	"throng/app/internal/work"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

const hall = `format = 1
model = "walkers"
domain = { x = [0, 10], y = [0, 6], cell = 1 }
group = [{ name = "class" }, { name = "staff", heading = [1, 0] }]
paint = [
  { kind = "exit", edge = "right", span = [2, 3.2] },
  { kind = "wall", rect = [7, 0, 7.5, 1] },
  { kind = "crowd", group = "class", rect = [1, 1, 6, 5], people = 30 },
  { kind = "inlet", group = "staff", edge = "left", span = [1, 3], flow = 1 },
  # more
]
`

func start(t *testing.T, text string, overrides ...string) *sim.Frame {
	t.Helper()
	s, err := scenarios.Read("hall.toml", strings.NewReader(text), overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return firstFrame(t, s)
}

func firstFrame(t *testing.T, s *sim.Scenario) *sim.Frame {
	t.Helper()
	run, err := live.Start(s, live.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	return run.Frame()
}

func TestSidesAreNamedByWhatDiffers(t *testing.T) {
	const pillar, wall = `{ kind = "wall", circle = [8, 3, 0.4] },`, `{ kind = "wall", rect = [7, 5, 7.5, 6] },`
	for _, c := range []struct{ old, new, set, a, b string }{
		{a: "A", b: "B"},
		{old: "# more", new: `{ kind = "line", name = "l", points = [[7, 0], [7, 6]] },`, a: "A", b: "B"},
		{old: "# more", new: pillar, a: "A:  no pillar", b: "B:  with a pillar"},
		{old: "# more", new: wall + wall, a: "A", b: "B:  2 more walls"},
		{old: "# more", new: `{ kind = "floor", rect = [7, 0, 8, 1] },`, a: "A", b: "B:  partly erased"},
		{old: "[2, 3.2]", new: "[2, 4]", a: "A:  exit 1.2 m", b: "B:  exit 2 m"},
		{old: "[2, 3.2]", new: "[4, 5.2]", a: "A:  exit at (10, 2.6)", b: "B:  exit at (10, 4.6)"},
		{old: "people = 30", new: "people = 80", a: "A:  30 people", b: "B:  80 people"},
		{old: "flow = 1", new: "flow = 2.5", a: "A:  inlet 1 people/s", b: "B:  inlet 2.5 people/s"},
		{old: "[1, 0]", new: "[0, 1]", a: "A:  staff heading 0°", b: "B:  staff heading 90°"},
		{old: `name = "class"`, new: `name = "class", speed = "0.8"`, a: "A", b: "B:  class’s V = 0.8"},
		{old: "[1, 0] }", new: `[1, 0] }, { name = "guests" }`, a: "A:  2 groups", b: "B:  3 groups"},
		{old: "[0, 10]", new: "[0, 12]", a: "A:  10 × 6 m", b: "B:  12 × 6 m"},
		{old: "cell = 1", new: `cell = 0.5, edges = { top = "open" }`, a: "A:  cell 1 m,  top walled", b: "B:  cell 0.5 m,  top open"},
		{set: "seed=7", a: "A:  seed 1", b: "B:  seed 7"},
		{set: "model=twophase", a: "A:  Walkers who look ahead", b: "B:  Two streams"},
	} {
		b := start(t, strings.Replace(hall, c.old, c.new, 1), strings.Fields(c.set)...)
		names := new(sides.Namer).Name(work.Moment{Frame: start(t, hall), Status: live.Status{Other: b}})
		if a, b := names.Full(work.A), names.Full(work.B); a != c.a || b != c.b {
			t.Errorf("%s%s: %q and %q, not %q and %q", c.new, c.set, a, b, c.a, c.b)
		}
	}
}

func TestAPartOfAPlanIsNamedLikeAnyObject(t *testing.T) {
	const plan = "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0), (2 2, 3 2, 3 3, 2 3, 2 2), (6 2, 7 2, 7 3, 6 3, 6 2))"
	a, err := scenarios.Read("hall.wkt", strings.NewReader(plan), "domain.cell=0.5")
	if err != nil {
		t.Fatal(err)
	}
	b := a.Clone()
	b.Edits = append(b.Edits, sim.Edit{Paint: &sim.Paint{Kind: sim.PaintFloor, ID: a.Plan.Parts()[0].ID}})
	names := new(sides.Namer).Name(work.Moment{Frame: firstFrame(t, a), Status: live.Status{Other: firstFrame(t, b)}})
	if a, b := names.Full(work.A), names.Full(work.B); a != "A:  1 more wall" || b != "B" {
		t.Errorf("they are %q and %q", a, b)
	}
}
