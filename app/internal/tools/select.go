package tools

import (
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/sim"
)

// Select picks, moves and resizes what is on the floor.
const Select ID = "select"

// Objects is what selecting can ask of the open work.
type Objects interface {
	Objects() *work.Objects
}

// pickReach is how near, on the canvas, the pointer must be to an object or a handle. It suits a finger too.
const pickReach = 8

// mover is the state of picking. The Door tool shares it, for doors alone.
type mover struct {
	move   *move     // nil unless an object is held
	missed bool      // the press found nothing, and is the chosen tool's
	spot   sim.Point // of the last click, on the canvas: another one there picks what lies under its object
}

func selectTool(*kit) tool {
	return tool{
		id: Select, name: "Select", key: 'h', icon: selectIcon, drag: func(scene, *drag) {},
		tip: "Click a thing to see its numbers, or drag it or its handles. Arrows nudge it, Ctrl+D copies it and Delete removes it.",
	}
}

// picks reports whether the chosen tool takes hold of an item.
func (b *Box) picks(item work.Item) bool {
	return b.chosen.id == Select || b.chosen.id == Door && isDoor(item)
}

// isDoor takes one in an edge too.
func isDoor(item work.Item) bool {
	p := item.Paint
	return item.Present && (shapes.IsDoor(p) || p.Kind == sim.PaintExit && p.Shape.Kind == sim.ShapeEdge && len(p.Shape.Numbers) == 2)
}

// moveObject lets the pointer pick an object and drag it, and reports whether it is doing so.
func (b *Box) moveObject(s scene, touch panel.Touch) bool {
	m, d := &b.mover, &b.drag
	if b.chosen.id != Select && b.chosen.id != Door {
		if touch.Pressed {
			s.objects.Deselect()
		}
		return false
	}
	switch {
	case touch.Pressed && !d.erasing:
		m.move = b.grab(s, d.start)
		m.missed = m.move == nil
	case touch.Pressed:
		m.move, m.missed = nil, true
	case !touch.Held:
		m.move = nil
		return touch.Hover && b.hover(s) || b.chosen.id == Select
	}
	if m.missed || m.move == nil {
		return b.chosen.id == Select
	}
	s.ui.Cursor = panel.CursorMove
	m.move.follow(s, d)
	if d.released && !m.move.begun {
		b.clicked(s, d.start, m.move)
	}
	if d.released {
		b.kit.window.ShowSelected()
		m.move = nil
	}
	return true
}

// under lists what the chosen tool could pick at a point. A door in an edge can be taken by its tag, outside the floor.
func (b *Box) under(s scene, at sim.Point) []work.Item {
	reach := pickReach / s.picture.Camera.Scale()
	items, edge := s.objects.At(s.Frame, at, reach), onFloor(s.Frame.Grid, at)
	if shapes.Distance(at, edge) > reach {
		items = slices.DeleteFunc(s.objects.At(s.Frame, edge, reach), func(item work.Item) bool { return item.Paint.Shape.Kind != sim.ShapeEdge })
	}
	return slices.DeleteFunc(items, func(item work.Item) bool { return !b.picks(item) })
}

// handleAt is the handle of the selected object under the pointer, or nil. The middle of a small object counts as
// the object, and a door comes before the handle of a crowd that fills its room.
func (b *Box) handleAt(s scene, item work.Item) (found *shapes.Handle) {
	pointer := s.ui.In.Pointer
	if item.Paint.Kind == sim.PaintCrowd && slices.ContainsFunc(b.under(s, s.picture.Camera.ToFloor(pointer)), isDoor) {
		return nil
	}
	nearest := min(pickReach, shapes.Distance(s.toCanvas(item.Figure.Bounds().Centre()), pointer))
	for _, handle := range handles(s, item) {
		if away := shapes.Distance(s.toCanvas(handle.At), pointer); away < nearest {
			found, nearest = &handle, away
		}
	}
	return found
}

func handles(s scene, item work.Item) []shapes.Handle {
	return shapes.Handles(item.Paint, item.Figure, s.Frame.Grid, min(s.snapStep(), s.Frame.Grid.Cell))
}

// grab selects what a press means, and takes hold of it. It is nil if there is nothing.
func (b *Box) grab(s scene, at sim.Point) *move {
	objects := s.objects
	items := b.under(s, at)
	if selected, ok := objects.Selected(s.Frame); ok && b.picks(selected) {
		if handle := b.handleAt(s, selected); handle != nil {
			return &move{objects: objects, item: selected, handle: handle}
		}
		sameSpot := shapes.Distance(b.mover.spot, s.ui.In.Pointer) < pickReach
		if sameSpot && slices.ContainsFunc(items, selected.Selection().Is) {
			return &move{objects: objects, item: selected, again: true}
		}
	}
	if len(items) == 0 {
		objects.Deselect()
		return nil
	}
	objects.Select(items[0])
	return &move{objects: objects, item: items[0]}
}

// clicked goes on to the next object down, if the click is the second on one spot.
func (b *Box) clicked(s scene, at sim.Point, m *move) {
	b.mover.spot = s.ui.In.Pointer
	if items := b.under(s, at); m.again && len(items) > 0 {
		s.objects.Select(items[(slices.IndexFunc(items, m.item.Selection().Is)+1)%len(items)])
	}
}

// hover outlines what a press would pick, and reports whether there is anything.
func (b *Box) hover(s scene) bool {
	selected, isSelected := s.objects.Selected(s.Frame)
	if isSelected && b.picks(selected) && b.handleAt(s, selected) != nil {
		s.ui.Cursor = panel.CursorCross
		return true
	}
	items := b.under(s, s.picture.Camera.ToFloor(s.ui.In.Pointer))
	if len(items) == 0 {
		return false
	}
	s.ui.Cursor = panel.CursorMove
	if !isSelected || !selected.Selection().Is(items[0]) {
		outline(s, items[0].Figure, faint)
	}
	return true
}

// takeKeys nudges, copies, deletes or lets go of the selected object.
func (b *Box) takeKeys(s scene, item work.Item) {
	objects, in := s.objects, &s.ui.In
	if s.ui.Blocked || s.ui.Typing() || b.mover.move != nil {
		return
	}
	var by sim.Point
	for _, key := range in.Keys {
		switch key {
		case panel.KeyEscape:
			objects.Deselect()
		case "d":
			if err := objects.Copy(s.Frame, item); err != nil {
				s.refuse(err)
			}
		case panel.KeyDelete, panel.KeyBackspace:
			if b.picks(item) {
				objects.Delete(s.Frame, item)
			}
		case panel.KeyLeft:
			by.X--
		case panel.KeyRight:
			by.X++
		case panel.KeyDown:
			by.Y--
		case panel.KeyUp:
			by.Y++
		default:
		}
	}
	step := s.snapStep()
	if in.Shift {
		step *= 10
	}
	if by != (sim.Point{}) && b.picks(item) && item.Paint.Shape.Kind != sim.Everywhere {
		nudge(s, objects, item, sim.Point{X: step * by.X, Y: step * by.Y})
	}
}

func selectIcon(p panel.Pen) {
	p.Loop(-5.5, -8.5, 7, 2, 1.5, 2.8, 4.2, 8, 1.6, 9.2, -1.2, 4, -5.5, 7.5)
}
