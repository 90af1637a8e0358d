package studio

import (
	"fmt"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// sideChrome is the room that each floor of a split needs for its name and its legend.
const sideChrome = 28 + 56

func sideName(side int) string { return "AB"[side : side+1] }

func (s *Studio) toggleSplit() {
	if s.status.Other == nil {
		s.tell("Click a side to choose it. Paint and sliders act on the chosen one.")
	} else {
		s.tell("Side %s is kept. Undo brings the other back.", sideName(s.status.Side))
	}
	s.session.Split()
}

// onBothSides does something for the chosen side, and then as if the other one were chosen.
func (w *work) onBothSides(do func()) {
	if do(); w.status.Other != nil {
		swap := func() { w.frame, w.status.Other, w.status.Side = w.status.Other, w.frame, 1-w.status.Side }
		swap()
		do()
		swap()
	}
}

// shared is a plot with the curves of both sides, if there are two.
func (w *work) shared(plot func() render.Plot) render.Plot {
	var plots [2]render.Plot
	if w.onBothSides(func() { plots[w.status.Side] = plot() }); w.status.Other == nil {
		return plots[0]
	}
	return render.Versus(plots[0], plots[1])
}

// sideBySide is the scale at which two floors fit an area, and whether they then stand beside each other.
func sideBySide(size sim.Point, width, height float64) (scale float64, beside bool) {
	across, down := min((width/2-gutter)/size.X, (height-sideChrome)/size.Y), min((width-gutter)/size.X, (height/2-sideChrome)/size.Y)
	return max(across, down), across >= down
}

// showSides draws both names and the other floor, and returns the room for the chosen one.
func (s *Studio) showSides(area render.Rect) render.Rect {
	ui, cut, half := &s.ui, sim.Top, area.H/2
	size := s.frame.Grid.Size()
	scale, beside := sideBySide(size, area.W, area.H)
	if beside || s.frame.Grid.Rows == 1 {
		cut, half = sim.Left, area.W/2
	}
	if beside && s.frame.Grid.Rows > 1 { // keep each name by its floor
		area = area.Inset(0, max(area.H-sideChrome-scale*size.Y, 0)/2)
	}
	rooms := [2]render.Rect{area.Cut(cut, half), area}
	choose := func(side int) {
		s.session.Choose(side)
		s.drafts, s.followed = nil, followed{}
		s.sync()
	}
	if other := 1 - s.status.Side; ui.Over(rooms[other]) && (ui.In.Pressed != [3]bool{} || ui.In.Wheel != 0) {
		if choose(other); s.status.Other == nil { // the split had been undone
			return rooms[0]
		}
	}
	chosen := s.status.Side
	s.onBothSides(func() {
		side := s.status.Side
		row := rooms[side].Cut(sim.Top, 28).Inset(gutter/2, 2)
		if ui.Button(panel.ID("side/"+sideName(side)), row, panel.Face{Label: sideName(side) + differences(s.frame, s.status.Other), Look: panel.When(side == chosen)}) {
			s.later = func() { choose(side) }
		}
	})
	s.twin.Match(&s.picture)
	s.twin.Beside, s.picture.Beside = s.frame, s.status.Other
	s.twin.Draw(&ui.Canvas, rooms[1-chosen], s.status.Other, ui.Theme)
	return rooms[chosen]
}

// differences says what sets one side apart from the other.
func differences(f, other *sim.Frame) string {
	var parts []string
	for _, param := range controlsOf(f.Current) {
		if value := f.Current.Value(param.Key); !sameValue(value, other.Current.Value(param.Key)) {
			parts = append(parts, describeSetting(f.Current, sim.Setting{Key: param.Key, Value: value}))
		}
	}
	if !slices.Equal(f.Floor.Cells, other.Floor.Cells) {
		walls := 0
		for _, cell := range f.Floor.Cells {
			walls += int(cell & sim.CellWall)
		}
		parts = append(parts, fmt.Sprintf("%.1f%% wall", 100*float64(walls)/float64(f.Grid.Len())))
	}
	return strings.TrimSuffix(":  "+strings.Join(parts, ",  "), ":  ")
}

// ofSide adds the chosen side's name to the title of a plot that shows one side only.
func (w *work) ofSide(title string) string {
	if w.status.Other == nil {
		return title
	}
	return sideName(w.status.Side) + ": " + title
}
