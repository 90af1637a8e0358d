package inspector

import (
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Objects is what the Selected tab can ask of the open work.
type Objects interface{}

type selectedTab struct {
	work        Work
	instruments *work.Instruments
}

func (t *selectedTab) show(_ *panel.UI, _ render.Rect, _ *sim.Frame) {}
