package tools

import (
	"throng/app/internal/charts"
	"throng/app/internal/panel"
)

// Probe picks a spot to plot over time.
const Probe ID = "probe"

type probe struct{ *kit }

func probeTool(k *kit) tool {
	return tool{
		id: Probe, name: "Probe", key: 'o', icon: probeIcon, chart: charts.Probe, drag: probe{k}.drag, marks: probe{k}.marks,
		tip: "Click a spot to plot its values over time. The right button removes the probe.",
	}
}

func (p probe) drag(s scene, d *drag) {
	placed := p.instruments.Probe
	if !d.erasing && placed != nil && *placed == d.at { // its history goes on
		return
	}
	p.instruments.Probe = nil
	if _, inside := s.Frame.Grid.Locate(d.at); inside && !d.erasing {
		p.instruments.Probe = new(d.at)
	}
	p.window.ShowChart(charts.Probe)
}

func (p probe) marks(s scene) {
	if at := p.instruments.Probe; at != nil {
		s.picture.Mark(&s.ui.Canvas, "probe", s.instrumentInk(), s.toCanvas(*at))
	}
}

func probeIcon(p panel.Pen) {
	p.Line(panel.Arc(0, -3, 5.5, 140, 400)...)
	p.Line(-4.2, 0.5, 0, 8.5, 4.2, 0.5)
	p.Dot(0, -3, 1.8)
}
