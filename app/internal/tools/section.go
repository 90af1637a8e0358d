package tools

import (
	"throng/app/internal/charts"
	"throng/app/internal/panel"
)

// Section picks a line to plot the fields along.
const Section ID = "section"

type section struct{ *kit }

func sectionTool(k *kit) tool {
	return tool{
		id: Section, name: "Section", key: 's', icon: sectionIcon, chart: charts.Section, drag: section{k}.drag, marks: section{k}.marks,
		tip: "Drag a line to plot the fields along it. The right button removes it.",
	}
}

func (t section) drag(_ scene, d *drag) {
	t.window.ShowChart(charts.Section)
	if d.erasing {
		t.instruments.Section = nil
	} else if d.far {
		t.instruments.Section = new(d.segment())
	}
}

func (t section) marks(s scene) {
	if segment := t.instruments.Section; segment != nil {
		s.markSegment("section", *segment)
		s.ui.Canvas.Disc(s.toCanvas(segment.From), 3, s.instrumentInk())
	}
}

func sectionIcon(p panel.Pen) {
	p.Line(-9, 7, 9, 7)
	p.Line(-9, 2, -5, 1, -2, -7, 1, -2, 4, -4, 9, 2)
}
