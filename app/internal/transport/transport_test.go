package transport

import (
	"slices"
	"testing"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/scenarios"
	"throng/sim/live"
)

func TestALaggingSolverIsGivenTheRateThatItKeeps(t *testing.T) {
	for name, want := range map[string]string{"room": "slowed to 2.5×", "crossing": "slowed to 0.3"} { // whose paces are 5 and 0.6
		scenario, err := scenarios.Builtin(name, "domain.cell=0.5")
		if err != nil {
			t.Fatal(err)
		}
		run, err := live.Start(scenario, live.Options{})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(run.Close)
		m := work.Moment{Frame: run.Frame(), Status: live.Status{Speed: 2, Kept: 0.25}}
		for _, width := range []int{800, 1280} {
			var ui panel.UI
			ui.Begin(panel.Input{Width: width, Height: Height, Scale: 1}, 1)
			Bar{}.Show(&ui, ui.Canvas.Bounds(), m, 60, 84)
			if !slices.ContainsFunc(ui.Canvas.Labels(), func(l render.Label) bool { return l.Text == want }) {
				t.Errorf("%s, %d wide: no %q in %v", name, width, want, ui.Canvas.Labels())
			}
		}
	}
}
