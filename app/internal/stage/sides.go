package stage

import (
	"throng/app/internal/panel"
	"throng/app/internal/sides"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// nameHeight is the room that each floor of a comparison needs for its name.
const nameHeight = 28

// sideChrome is the width and height that all around each floor of a comparison takes.
func sideChrome() sim.Point {
	around := render.SnugMargins()
	return sim.Point{X: around.X, Y: around.Y + nameHeight}
}

// otherSide is the floor that is not being edited.
type otherSide struct {
	side    work.Side
	room    render.Rect // where it was last drawn; empty if there was none
	picture render.FloorPicture
}

// ChoosePointedSide chooses the other side if a button or the wheel has just been used on it, and reports
// whether it did. It comes before the pass takes its moment, so that the stroke lands on that side.
func (s *Stage) ChoosePointedSide(ui *panel.UI) bool {
	used := ui.In.AnyPressed() || ui.In.Wheel != 0
	if !used || !ui.Over(s.other.room) {
		return false
	}
	s.work.Choose(s.other.side)
	return true
}

// sideBySide is the scale at which two floors fit an area, and whether they then stand beside each other.
func sideBySide(size sim.Point, width, height float64) (scale float64, beside bool) {
	around := sideChrome()
	across := min((width/2-around.X)/size.X, (height-around.Y)/size.Y)
	down := min((width-around.X)/size.X, (height/2-around.Y)/size.Y)
	return max(across, down), across >= down
}

// bothNeed is how much of an area two floors fill.
func bothNeed(size sim.Point, width, height float64) sim.Point {
	scale, beside := sideBySide(size, width, height)
	one := sim.Point{X: scale*size.X + sideChrome().X, Y: scale*size.Y + sideChrome().Y}
	if beside {
		return sim.Point{X: 2 * one.X, Y: one.Y}
	}
	return sim.Point{X: one.X, Y: 2 * one.Y}
}

// commonSize is that of a floor that would hold either side's. It is the same whichever is chosen, so nothing moves
// under the pointer that chooses.
func commonSize(m work.Moment) sim.Point {
	a, b := m.Frame.Grid.Size(), m.Other.Grid.Size()
	return sim.Point{X: max(a.X, b.X), Y: max(a.Y, b.Y)}
}

// IsLine reports whether a moment has a floor one cell high, which is shown with its history and takes any height.
func IsLine(m work.Moment) bool {
	return m.Frame.Grid.Rows == 1 || m.IsSplit() && m.Other.Grid.Rows == 1
}

// halve gives each side its room, with its name on top.
func halve(area render.Rect, m work.Moment) (rooms [2]render.Rect) {
	size := commonSize(m)
	scale, beside := sideBySide(size, area.W, area.H)
	if IsLine(m) {
		return [2]render.Rect{area.Cut(sim.Left, area.W/2), area}
	}
	if beside { // keep each name by its floor
		area = area.Inset(0, max(area.H-sideChrome().Y-scale*size.Y, 0)/2)
		rooms[work.A] = area.Cut(sim.Left, area.W/2)
	} else {
		rooms[work.A] = area.Cut(sim.Top, area.H/2)
	}
	rooms[work.B] = area
	return rooms
}

// keepFigures leaves each side its own when the other is chosen.
func (s *Stage) keepFigures(m work.Moment) {
	if m.IsSplit() && s.other.room != (render.Rect{}) && m.Chosen() == s.other.side {
		s.picture.TradeFigures(&s.other.picture)
	}
}

// showSides draws a comparison's names and its other floor, and returns the room for the chosen one.
func (s *Stage) showSides(ui *panel.UI, area render.Rect, m work.Moment) render.Rect {
	s.keepFigures(m)
	if !m.IsSplit() {
		s.other.room = render.Rect{}
		return area
	}
	rooms, other, names := halve(area, m), &s.other, s.namer.Name(m)
	other.side = m.Chosen().Other()
	other.room = rooms[other.side]
	for _, side := range m.Sides() {
		row := rooms[side].Cut(sim.Top, nameHeight).Inset(panel.Gutter, 2)
		ui.Room.Clear = append(ui.Room.Clear, row)
		face := nameFace(ui, names, side, row.W)
		face.Look = panel.When(side == m.Chosen())
		if ui.Button(panel.ID("side/"+side.String()), row, face) {
			s.work.Choose(side)
		}
	}
	other.picture.Match(&s.picture)
	other.picture.SetView(s.Shown(m.Other), m.Other.Current)
	other.picture.Beside = m.Frame
	other.picture.Draw(&ui.Canvas, rooms[other.side], m.Other, ui.Theme)
	keepClear(ui, &other.picture, rooms[other.side], m.Other)
	return rooms[m.Chosen()]
}

// nameFace has as many of a side's phrases as fit a width, and the rest in its tooltip.
func nameFace(ui *panel.UI, names sides.Names, side work.Side, width float64) panel.Face {
	face := panel.Face{Label: names.Full(side)}
	for phrases := len(names[side]) - 1; phrases >= 0 && ui.ButtonWidth(face) > width; phrases-- {
		face.Label, face.Tip = names.Label(side, max(phrases, 1)), names.Full(side)
	}
	return face
}
