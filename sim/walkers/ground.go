package walkers

import (
	"throng/sim"
	"throng/sim/internal/doors"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/stencil"
)

// ground is the floor as the scheme sees it, laid out as the densities are.
type ground struct {
	open    [2]field.Ringed // the share of the face to the left of each cell, and of that below it
	inverse field.Ringed    // one over each cell's volume, or 0 in a wall
	mouths  [2][][]mouth    // in each row of x faces and of y faces
	zones   *slowZones      // or nil
}

// mouth is a face through which a group steps into an exit on the floor.
type mouth struct {
	group, col int
	from       int32   // the cell that they leave
	inward     float32 // the sign of their flux
	width      float32 // in cells
}

func newGround(g sim.Grid) ground {
	return ground{
		open: [2]field.Ringed{field.NewRinged(g), field.NewRinged(g)}, inverse: field.NewRinged(g),
		mouths: [2][][]mouth{make([][]mouth, g.Rows), make([][]mouth, g.Rows+1)},
	}
}

func (gr *ground) survey(w *engine.World) {
	g := w.Grid
	for j := range g.Rows {
		copy(gr.open[0].Flat(0, j), w.Open.X.Row(j))
		row := gr.inverse.Row(j)
		for i := range row {
			row[i] = 0
			if cell := int32(j*g.Cols + i); !w.Floor.Wall(cell) {
				row[i] = 1 / w.Floor.Volume(cell)
			}
		}
	}
	for j := range g.Rows + 1 {
		copy(gr.open[1].Flat(0, j), w.Open.Y.Row(j))
	}
	for axis, open := range gr.open {
		open.RingFaces(axis)
		clear(gr.mouths[axis])
	}
	gr.zones = surveySlowZones(gr.zones, w, gr.open)
	for group, exits := range w.Doors.Exits {
		gr.findMouths(w, group, exits)
	}
}

func (gr *ground) findMouths(w *engine.World, group int, exits []doors.Exit) {
	onward := map[int32]float32{}
	for _, e := range exits {
		if e.Kind != doors.Outer {
			onward[e.Cell] = e.Onward // a sink's is zero
		}
	}
	for _, e := range exits {
		if e.Kind != doors.Sink {
			continue
		}
		for side := range sim.Side(4) {
			from, passable := w.Floor.Step(e.Cell, side)
			share, inExit := onward[from]
			if !inExit {
				share = 1
			}
			if passable {
				gr.addMouth(w, mouth{group: group, from: from, width: share * breadth(w.Floor, e.Cell, side)}, e.Cell, side)
			}
		}
	}
}

// breadth is the share of a sink's side through which its exit can be reached. One that is drawn shallower than a
// cell empties the whole of it, but must not be any wider for that.
func breadth(f *floor.Floor, sink int32, side sim.Side) float32 {
	open := f.Opening(sink, side)
	if detail, inPart := f.Details[int(sink)]; inPart {
		var drawn stencil.Strip
		for depth := range stencil.Side {
			drawn |= stencil.Mask(detail.Door).Along(side, depth)
		}
		open &= drawn
	}
	return stencil.StripShare(open)
}

// addMouth places one on a side of a sink. A periodic floor has its first face again as its last.
func (gr *ground) addMouth(w *engine.World, m mouth, sink int32, side sim.Side) {
	g, axis, far := w.Grid, int(side/2), int(side%2)
	face := [2]int{int(sink) % g.Cols, int(sink) / g.Cols}
	m.inward = float32(1 - 2*far)
	face[axis] += far
	add := func() {
		m.col = face[0]
		gr.mouths[axis][face[1]] = append(gr.mouths[axis][face[1]], m)
	}
	add()
	if last := [2]int{g.Cols, g.Rows}[axis]; face[axis]%last == 0 {
		face[axis] = last - face[axis]
		add()
	}
}
