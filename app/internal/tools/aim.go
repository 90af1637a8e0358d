package tools

import (
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/sim"
)

// Aim gives a group a heading or a target.
const Aim ID = "aim"

type aim struct{ *kit }

func aimTool(k *kit) tool {
	return tool{
		id: Aim, name: "Aim", key: 'a', icon: aimIcon, drag: aim{k}.drag, options: func(r rail) { r.groups(false) },
		tip: "Drag to turn a group's heading, or click to give it a target.",
	}
}

func (a aim) drag(s scene, d *drag) {
	group := s.Frame.Current.Groups[a.group]
	from, to := s.toCanvas(d.start), s.toCanvas(d.at)
	switch {
	case d.erasing:
	case d.far:
		if !d.acted {
			a.work.Begin()
		}
		if degrees := panel.Bearing(from, to); !d.acted || degrees != panel.Bearing(from, s.toCanvas(d.last)) {
			a.work.Edit(work.Redirect(group, work.Heading(degrees)))
			d.acted, d.last = true, d.at
		}
		s.ui.Canvas.Arrow(from, to, 6, s.halo())
		s.ui.Canvas.Arrow(from, to, 3.5, a.groupInk())
	case d.released && !d.acted:
		a.work.Begin()
		a.work.Edit(work.Redirect(group, sim.Course{Target: new(d.at)}))
	}
}

func aimIcon(p panel.Pen) {
	p.Line(panel.Arc(0, 0, 8.5, 0, 360)...)
	p.Fill(4.5, -4.5, 0.3, 5, -0.8, 0.8)
	p.Fill(4.5, -4.5, -0.4, 1.2, -5, -0.3)
}
