package tools

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"throng/app/internal/charts"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/sim"
)

// Line draws counting lines.
const Line ID = "line"

type line struct{ *kit }

func lineTool(k *kit) tool {
	return tool{
		id: Line, name: "Line", key: 'l', icon: lineIcon, suits: painting(sim.PaintLine), chart: charts.Lines, drag: line{k}.drag,
		tip: "Drag a line that counts who crosses it. The right button erases one.",
	}
}

func (l line) drag(s scene, d *drag) {
	switch segment := d.segment(); {
	case d.erasing && d.released:
		l.erase(s, d.at)
	case d.erasing || !d.far:
	case d.released:
		l.place(s.Frame, segment)
	default:
		s.picture.Mark(&s.ui.Canvas, "", white(), s.toCanvas(segment.From), s.toCanvas(segment.To))
	}
}

func (l line) erase(s scene, at sim.Point) {
	for _, drawn := range s.Frame.Floor.Lines {
		if len(drawn.Points) > 0 && distanceTo(drawn.Points, at)*s.picture.Camera.Scale() < dragSlack {
			l.work.Begin()
			l.work.Edit(sim.Edit{Paint: &sim.Paint{Kind: sim.PaintFloor, Name: drawn.Name}})
		}
	}
}

func (l line) place(f *sim.Frame, segment work.Segment) {
	points := []sim.Point{segment.From, segment.To}
	if crossedBackwards(f, segment.From, segment.To) {
		slices.Reverse(points)
	}
	paint := sim.Paint{Kind: sim.PaintLine, Name: unusedLineName(f.Floor), Shape: sim.Shape{Kind: sim.ShapeStroke, Points: points}}
	l.work.Begin()
	l.work.Edit(sim.Edit{Paint: &paint})
	l.window.ShowChart(charts.Lines)
}

func unusedLineName(floor *sim.Floor) string {
	for n := 1; ; n++ {
		name := fmt.Sprint("line ", n)
		if !slices.ContainsFunc(floor.Lines, func(l sim.Line) bool { return l.Name == name }) {
			return name
		}
	}
}

// crossedBackwards reports whether the crowd near a line flows to its left, which would count as negative.
func crossedBackwards(f *sim.Frame, a, b sim.Point) bool {
	flow, rightwards := &f.Flow, 0.0
	for _, samples := range flow.Groups {
		for i, flux := range samples {
			col, row := i%flow.Cols*flow.Stride+flow.Stride/2, i/flow.Cols*flow.Stride+flow.Stride/2
			away := distanceTo([]sim.Point{a, b}, f.Grid.Centre(row*f.Grid.Cols+col))/f.Grid.Cell + float64(flow.Stride)
			rightwards += (flux.X*(b.Y-a.Y) - flux.Y*(b.X-a.X)) / (away * away * away)
		}
	}
	return rightwards < 0
}

func distanceTo(path []sim.Point, p sim.Point) float64 {
	var line orb.LineString
	for _, point := range path {
		line = append(line, orb.Point{point.X, point.Y})
	}
	return planar.DistanceFrom(line, orb.Point{p.X, p.Y})
}

func lineIcon(p panel.Pen) {
	p.Line(0, -7, 0, 7)
	p.Dot(0, -7.5, 2)
	p.Dot(0, 7.5, 2)
	p.Line(-8, 0, 5, 0)
	p.Fill(9, 0, 4, -3.2, 4, 3.2)
}
