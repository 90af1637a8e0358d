package tools

import (
	"slices"

	"throng/app/internal/charts"
	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/sim"
)

// Line draws counting lines.
const Line ID = "line"

type line struct {
	*kit
	forAll bool // groups
}

func lineTool(k *kit) tool {
	l := &line{kit: k, forAll: true}
	return tool{
		id: Line, name: "Line", key: 'l', icon: lineIcon, suits: painting(sim.PaintLine), chart: charts.Lines, drag: l.drag, options: l.options,
		tip:         "Drag a line that counts who crosses it, each way. The right button erases one.",
		groupChosen: func() { l.forAll = false },
		hover:       scene.drawStart,
	}
}

func (l *line) options(r rail) { r.groupsOrAll(&l.forAll) }

func (l *line) drag(s scene, d *drag) {
	from := s.snap(d.start)
	switch segment := (work.Segment{From: from, To: s.snapFrom(from, d.at)}); {
	case d.erasing && d.released:
		l.eraseNamed(linesAt(s, d.at))
	case d.erasing:
	case !d.released:
		s.drawFigure(shapes.Figure{Paths: [][]sim.Point{{from, segment.To}}}, s.ink(), offeredTint)
		s.drawSnap(segment.To)
		s.drawCaption(length(s.Frame, segment.Length(), 4))
	case d.far && segment.To != from:
		l.place(s.Frame, segment)
	default:
		s.ui.Tell("%s", straight.howTo())
	}
}

func (l *line) place(f *sim.Frame, segment work.Segment) {
	points := []sim.Point{segment.From, segment.To}
	paint := sim.Paint{Kind: sim.PaintLine, Name: work.UnusedName(f.Floor, "line"), Shape: sim.Shape{Kind: sim.ShapeStroke, Points: points}}
	counted := f.Flow.Groups
	if !l.forAll && len(f.Groups) > 1 {
		paint.Group = f.Current.Groups[l.group].Name
		if l.group < len(counted) {
			counted = counted[l.group : l.group+1]
		}
	}
	if crossedBackwards(f, counted, segment.From, segment.To) {
		slices.Reverse(points)
	}
	l.work.Add(paint)
	l.window.ShowChart(charts.Lines)
}

// crossedBackwards reports whether some groups near a line flow to its left, which would count as negative.
func crossedBackwards(f *sim.Frame, groups [][]sim.Point, a, b sim.Point) bool {
	flow, rightwards := &f.Flow, 0.0
	for _, samples := range groups {
		for i, flux := range samples {
			col, row := i%flow.Cols*flow.Stride+flow.Stride/2, i/flow.Cols*flow.Stride+flow.Stride/2
			away := pathOf(a, b).Distance(f.Grid.Centre(row*f.Grid.Cols+col))/f.Grid.Cell + float64(flow.Stride)
			rightwards += (flux.X*(b.Y-a.Y) - flux.Y*(b.X-a.X)) / (away * away * away)
		}
	}
	return rightwards < 0
}

func lineIcon(p panel.Pen) {
	p.Line(0, -7, 0, 7)
	p.Dot(0, -7.5, 2)
	p.Dot(0, 7.5, 2)
	p.Line(-8, 0, 5, 0)
	p.Fill(9, 0, 4, -3.2, 4, 3.2)
}
