package tools

import (
	"image/color"
	"math"

	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// emphasis is how an outline is drawn.
type emphasis int

const (
	faint emphasis = iota
	strong
	refused
)

func (e emphasis) ink(theme render.Theme) color.NRGBA {
	switch e {
	case faint:
		return render.Fade(theme.Accent, 0.7)
	case refused:
		return theme.Error
	}
	return theme.Accent
}

// drawSelection outlines the selected object, with its handles, and those that are yet to come. It takes its keys too.
func (b *Box) drawSelection(s scene) {
	objects := s.objects
	selected, isSelected := objects.Selected(s.Frame)
	if b.chosen.id == Select {
		drawComing(s, objects.List(s.Frame))
	}
	if !isSelected {
		return
	}
	b.takeKeys(s, selected)
	if m := b.mover.move; m != nil && m.begun {
		return
	}
	if !b.picks(selected) {
		return
	}
	outline(s, selected.Figure, strong)
	for _, handle := range handles(s, selected) {
		at := s.toCanvas(handle.At)
		knob := render.Rect{X: at.X - 4, Y: at.Y - 4, W: 8, H: 8}
		s.ui.Canvas.Fill(knob.Inset(-1.2, -1.2), 3, s.ui.Theme.Sunken)
		s.ui.Canvas.Fill(knob, 2, strong.ink(s.ui.Theme))
	}
}

func drawComing(s scene, items []work.Item) {
	const mostLabels = 6
	labels := map[float64]bool{}
	for _, item := range items {
		if item.Present || item.Gone(s.Frame.Time) {
			continue
		}
		outline(s, item.Figure, faint)
		if !labels[item.Comes] && len(labels) < mostLabels {
			labels[item.Comes] = true
			labelFigure(s, item.Figure, "comes at "+work.DescribeTime(s.Frame.Scenario, item.Comes))
		}
	}
}

func outline(s scene, figure shapes.Figure, e emphasis) {
	tint := 0.0
	if len(figure.Paths) > 0 { // a stroke has no other border
		tint = 0.3
	}
	s.drawFigure(figure, e.ink(s.ui.Theme), tint)
}

// labelFigure writes above a figure, or as near to that as the floor's view allows.
func labelFigure(s scene, figure shapes.Figure, text string) {
	at, c := s.ui.In.Pointer, &s.ui.Canvas
	if !figure.Empty() {
		box := figure.Bounds().Grown(figure.Radius)
		at = s.toCanvas(sim.Point{X: box.Centre().X, Y: box.High.Y})
	}
	style, room := render.Style{Size: 11.5, Color: strong.ink(s.ui.Theme), Align: 0.5}, s.picture.Camera.Shown().Inset(4, 4)
	tag := render.Rect{W: c.Width(text, style) + 12, H: 20}
	tag.X, tag.Y = math.Max(math.Min(at.X-tag.W/2, room.X+room.W-tag.W), room.X), math.Max(math.Min(at.Y-30, room.Y+room.H-tag.H), room.Y)
	s.drawPlate(tag)
	c.Text(text, tag.At(0.5, 0.5), style)
}

// describeMove gives the size of what is being resized, or else the place of its middle.
func describeMove(s scene, p *sim.Paint, figure shapes.Figure, resizing bool) string {
	unit := s.Frame.Current.Model.Spec().LengthUnit
	if resizing || figure.Empty() {
		return shapes.Size(p.Shape, s.Frame.Grid, unit)
	}
	middle := figure.Bounds().Centre()
	return placeOf(work.Tidy(middle, s.Frame.Grid.Cell))
}
