package tools

import (
	"throng/app/internal/panel"
	"throng/sim"
)

// Scale marks a known length on a plan.
const Scale ID = "scale"

type scale struct{ *kit }

func scaleTool(k *kit) tool {
	return tool{
		id: Scale, name: "Scale", key: 'k', icon: scaleIcon, drag: scale{k}.drag, marks: scale{k}.marks,
		tip:   "Drag along something whose length you know, and type that length.",
		suits: func(f *sim.Frame) bool { return f.Scenario.Plan != nil },
	}
}

func (t scale) drag(_ scene, d *drag) {
	if !d.far {
		return
	}
	t.instruments.Ruler = new(d.segment())
	if d.released {
		t.window.AskLength(d.segment())
	}
}

func (t scale) marks(s scene) {
	if ruler := t.instruments.Ruler; ruler != nil {
		s.markSegment("known length", *ruler)
	}
}

func scaleIcon(p panel.Pen) {
	p.Loop(-9, -4, 9, -4, 9, 4, -9, 4)
	for _, x := range []float64{-4.5, 0, 4.5} {
		p.Line(x, -4, x, 0.5)
	}
}
