package inspector

import (
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// floorTab sets a scenario up.
type floorTab struct {
	work   Work
	window Window
}

func (t *floorTab) show(_ *panel.UI, _ render.Rect, _ *sim.Frame) {}
