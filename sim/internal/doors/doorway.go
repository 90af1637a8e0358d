package doors

import (
	"cmp"
	"maps"
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
)

// Doorway is what a user sees as one inlet or one exit, however many paints and groups it is made of.
type Doorway struct {
	Place
	Groups uint8   // a bit for each that it serves
	Cells  []int32 // in order; replaced rather than changed
}

// Place is the side of the domain that a door lies in. Its zero value is the floor.
type Place struct {
	InEdge bool
	Side   sim.Side
}

func placeOf(door floor.Door) Place {
	if door.AtEdge() {
		return Place{true, door.Paint.Shape.Side}
	}
	return Place{}
}

// shared counts the cells that two doorways in one place have in common.
func (w Doorway) shared(other Doorway) (cells int) {
	a, b := w.Cells, other.Cells
	if w.Place != other.Place || a[0] > b[len(b)-1] || b[0] > a[len(a)-1] {
		return 0
	}
	for len(a) > 0 && len(b) > 0 {
		switch cmp.Compare(a[0], b[0]) {
		case -1:
			a = a[1:]
		case 1:
			b = b[1:]
		default:
			a, b, cells = a[1:], b[1:], cells+1
		}
	}
	return cells
}

func (w Doorway) equals(other Doorway) bool {
	return w.Place == other.Place && w.Groups == other.Groups && slices.Equal(w.Cells, other.Cells)
}

// doorCells gathers the cells of one group's inlets, or of its exits, each with the fields that await its doorway's index.
type doorCells map[Place]map[int32][]*int

func (c doorCells) add(place Place, cell int32, doorway *int) {
	if c[place] == nil {
		c[place] = map[int32][]*int{}
	}
	c[place][cell] = append(c[place][cell], doorway)
}

// number adds the connected pieces to a list of doorways. With share, a piece that mostly coincides with
// another group's joins it.
func (c doorCells) number(ways []Doorway, g sim.Grid, group int, share bool) []Doorway {
	others := len(ways)
	for _, place := range [...]Place{{true, sim.Left}, {true, sim.Right}, {true, sim.Bottom}, {true, sim.Top}, {}} {
		for _, cells := range floor.Pieces(g, slices.Sorted(maps.Keys(c[place]))) {
			piece := Doorway{place, 1 << group, cells}
			index := slices.IndexFunc(ways[:others], func(w Doorway) bool {
				return share && 2*w.shared(piece) > max(len(w.Cells), len(cells))
			})
			if index < 0 {
				index, ways = len(ways), append(ways, piece)
			} else {
				both := slices.Concat(ways[index].Cells, cells)
				slices.Sort(both)
				ways[index] = Doorway{place, ways[index].Groups | piece.Groups, slices.Compact(both)}
			}
			for _, cell := range cells {
				for _, doorway := range c[place][cell] {
					*doorway = index
				}
			}
		}
	}
	return ways
}

func (d *Doors) findWaysOut(g sim.Grid) {
	d.WaysOut = nil
	for group, exits := range d.Exits {
		cells := doorCells{}
		for i, e := range exits {
			cells.add(e.place, e.Cell, &exits[i].Way)
		}
		d.WaysOut = cells.number(d.WaysOut, g, group, true)
	}
}

func (d *Doors) findWaysIn(g sim.Grid) {
	d.WaysIn = nil
	for group := range d.Exits {
		cells := doorCells{}
		for _, in := range d.Inlets {
			for i := 0; i < len(in.Cells) && in.Group == group; i++ {
				cells.add(in.place, in.Cells[i], &in.Ways[i])
			}
		}
		d.WaysIn = cells.number(d.WaysIn, g, group, false)
	}
}
