package stage

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// The room that each floor of a comparison needs for its name, and for that and its legend.
const nameHeight, sideChrome = 28, 28 + 56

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
	across := min((width/2-panel.Gutter)/size.X, (height-sideChrome)/size.Y)
	down := min((width-panel.Gutter)/size.X, (height/2-sideChrome)/size.Y)
	return max(across, down), across >= down
}

// halve gives each side its room.
func halve(area render.Rect, grid sim.Grid) [2]render.Rect {
	scale, beside := sideBySide(grid.Size(), area.W, area.H)
	if beside && grid.Rows > 1 { // keep each name by its floor
		area = area.Inset(0, max(area.H-sideChrome-scale*grid.Size().Y, 0)/2)
	}
	var first render.Rect
	if beside || grid.Rows == 1 {
		first = area.Cut(sim.Left, area.W/2)
	} else {
		first = area.Cut(sim.Top, area.H/2)
	}
	return [2]render.Rect{first, area}
}

// showSides draws a comparison's names and its other floor, and returns the room for the chosen one.
func (s *Stage) showSides(ui *panel.UI, area render.Rect, m work.Moment) render.Rect {
	if !m.IsSplit() {
		s.other.room = render.Rect{}
		return area
	}
	rooms, other := halve(area, m.Frame.Grid), &s.other
	other.side = m.Chosen().Other()
	other.room = rooms[other.side]
	for _, side := range m.Sides() {
		row := rooms[side].Cut(sim.Top, nameHeight).Inset(margin, 2)
		face := panel.Face{Label: sideName(m, side), Look: panel.When(side == m.Chosen())}
		if ui.Button(panel.ID("side/"+side.String()), row, face) {
			s.work.Choose(side)
		}
	}
	other.picture.Match(&s.picture)
	other.picture.Beside = m.Frame
	other.picture.Draw(&ui.Canvas, rooms[other.side], m.Other, ui.Theme)
	return rooms[m.Chosen()]
}

// sideName also says what sets a side apart from the other.
func sideName(m work.Moment, side work.Side) string {
	f, other := m.Of(side), m.Of(side.Other())
	var differences []string
	for _, param := range work.Params(f.Current) {
		if value := f.Current.Value(param.Key); !work.SameValue(value, other.Current.Value(param.Key)) {
			differences = append(differences, work.DescribeSetting(f.Current, sim.Setting{Key: param.Key, Value: value}))
		}
	}
	if !slices.Equal(f.Floor.Cells, other.Floor.Cells) || !maps.Equal(f.Floor.Details, other.Floor.Details) {
		differences = append(differences, fmt.Sprintf("%.1f%% wall", 100*wallShare(f.Floor)))
	}
	if len(differences) == 0 {
		return side.String()
	}
	return side.String() + ":  " + strings.Join(differences, ",  ")
}

// wallShare is the part of a floor that was drawn as wall.
func wallShare(floor *sim.Floor) float64 {
	cells := 0.0
	for _, flags := range floor.Cells {
		cells += float64(flags & sim.CellWall)
	}
	for cell, detail := range floor.Details {
		cells -= float64(floor.Cells[cell] & sim.CellWall)
		for _, row := range detail.Wall {
			cells += float64(bits.OnesCount16(row)) / float64(len(detail.Wall)*len(detail.Wall))
		}
	}
	return cells / float64(len(floor.Cells))
}
