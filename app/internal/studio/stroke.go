package studio

import (
	"image/color"
	"math"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// useTool follows the pointer on the floor.
func (s *Studio) useTool(t panel.Touch) {
	in, b, camera := &s.ui.In, &s.brush, &s.picture.Camera
	at := tidy(camera.ToFloor(in.Pointer), s.frame.Grid.Cell)
	if t.Pressed {
		b.button, b.start, b.last, b.marked = panel.LeftButton, at, at, false
		if in.Pressed[panel.MiddleButton] || in.Alt {
			b.button, b.last = panel.MiddleButton, in.Pointer
		} else if in.Pressed[panel.RightButton] {
			b.button = panel.RightButton
		}
	}
	released := in.Down == [3]bool{}
	switch {
	case t.Held && b.button == panel.MiddleButton:
		camera.Pan(sim.Point{X: in.Pointer.X - b.last.X, Y: in.Pointer.Y - b.last.Y})
		b.last, s.ui.Cursor = in.Pointer, panel.CursorMove
		return
	case !t.Held:
	case b.place != nil:
		b.place(s, at, released)
	case in.Shift && !released:
		s.previewStroke(b.last, level(b.last, at))
	case in.Shift:
		s.stroke(level(b.last, at))
	case at != b.last || !b.marked:
		s.stroke(at)
	}
	if t.Hover || t.Held {
		s.ui.Cursor = panel.CursorCross
		if radius := *b.width() / 2 * camera.Scale(); b.place == nil {
			s.ui.Canvas.Ring(in.Pointer, radius, 3, color.NRGBA{A: 130})
			s.ui.Canvas.Ring(in.Pointer, radius, 1.3, b.ink())
		}
	}
}

// tidy rounds a point to about a hundredth of a cell, which keeps saved files readable.
func tidy(p sim.Point, cell float64) sim.Point {
	scale := math.Pow(10, max(math.Ceil(-math.Log10(cell/50)), 0))
	return sim.Point{X: math.Round(p.X*scale) / scale, Y: math.Round(p.Y*scale) / scale}
}

// level snaps a line that is within a few degrees of an axis.
func level(from, to sim.Point) sim.Point {
	if dx, dy := math.Abs(to.X-from.X), math.Abs(to.Y-from.Y); dy < dx/16 {
		to.Y = from.Y
	} else if dx < dy/16 {
		to.X = from.X
	}
	return to
}

func (b *brush) ink() color.NRGBA {
	if b.paint == sim.PaintCrowd || b.paint == sim.PaintInlet {
		return render.GroupColor(b.group)
	}
	return color.NRGBA{255, 255, 255, 255}
}

func (s *Studio) previewStroke(from, to sim.Point) {
	camera, ink := &s.picture.Camera, s.brush.ink()
	a, b := camera.ToCanvas(from), camera.ToCanvas(to)
	s.ui.Canvas.Line(*s.brush.width()*camera.Scale(), render.Fade(ink, 0.45), a, b)
	s.ui.Canvas.Ring(a, *s.brush.width()*camera.Scale()/2, 1.3, ink)
}

// stroke paints from the last point to a new one, so however fast the pointer moves there is no gap.
func (s *Studio) stroke(to sim.Point) {
	b, groups := &s.brush, s.frame.Current.Groups
	p := sim.Paint{Kind: b.paint, Shape: sim.Shape{Kind: sim.ShapeStroke, Points: []sim.Point{b.last, to}, Width: *b.width()}}
	send := func(p sim.Paint) {
		s.edit(!b.marked, sim.Edit{Paint: &p})
		b.marked, b.last = true, to
	}
	erasing := b.button == panel.RightButton
	switch {
	case erasing && b.paint == sim.PaintCrowd, b.paint == sim.PaintFloor && b.erasesPeople:
		for _, group := range groups {
			p.Kind, p.Group, p.Density = sim.PaintCrowd, group.Name, "0"
			send(p)
		}
		return
	case erasing && b.paint == sim.PaintPanic: // its wide brush should not take walls with it
		p.Level = "0"
	case erasing:
		p.Kind = sim.PaintFloor
	case b.paint == sim.PaintCrowd, b.paint == sim.PaintInlet:
		// A perfectly even crowd would have nothing for a pattern to grow from.
		p.Group, p.Density, p.Noise, p.Grain = groups[b.group].Name, sim.Number(b.density), 0.05, 2*s.frame.Grid.Cell
	case b.paint == sim.PaintPanic:
		p.Level, p.Soft = sim.Number(b.level), b.soft
	case b.paint == sim.PaintExit && !b.sharedExit:
		p.Group = groups[b.group].Name
	}
	send(p)
}

// dragSlack is the length on the canvas below which a drag is a click.
const dragSlack = 12

func (s *Studio) dragged(to sim.Point) bool {
	return math.Hypot(to.X-s.brush.start.X, to.Y-s.brush.start.Y)*s.picture.Camera.Scale() >= dragSlack
}

// aim turns the chosen group along a drag, or on a click gives it a target.
func (s *Studio) aim(at sim.Point, released bool) {
	b, camera := &s.brush, &s.picture.Camera
	from, to := camera.ToCanvas(b.start), camera.ToCanvas(at)
	switch {
	case b.button != panel.LeftButton:
	case s.dragged(at):
		if degrees := panel.Bearing(from, to); !b.marked || degrees != panel.Bearing(from, camera.ToCanvas(b.last)) {
			s.steer(!b.marked, b.group, headingAt(degrees))
			b.marked, b.last = true, at
		}
		s.ui.Canvas.Arrow(from, to, 6, color.NRGBA{A: 170})
		s.ui.Canvas.Arrow(from, to, 3.5, render.GroupColor(b.group))
	case released && !b.marked:
		s.steer(true, b.group, sim.Course{Target: &at})
	}
}

// magnify is for a screen that has neither wheel nor pinch.
func (s *Studio) magnify(at sim.Point, released bool) {
	b, camera, pointer := &s.brush, &s.picture.Camera, s.ui.In.Pointer
	switch grabbed := camera.ToCanvas(b.start); {
	case b.marked || s.dragged(at):
		b.marked = true
		camera.Pan(sim.Point{X: pointer.X - grabbed.X, Y: pointer.Y - grabbed.Y})
	case released && b.button == panel.RightButton:
		camera.Zoom(pointer, 0.5)
	case released:
		camera.Zoom(pointer, 2)
	}
}
