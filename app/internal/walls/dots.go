// Package walls reads a frame's walls as they were drawn, whether by hand or in a plan, and finds where a door can go.
package walls

import (
	"math"

	"throng/sim"
)

// Side is the number of dots along a cell.
const Side = len(sim.Detail{}.Wall)

// Dots says where a frame has wall, to a sixteenth of a cell.
type Dots struct {
	grid  sim.Grid
	floor *sim.Floor

	// read keeps the cells that were read last, since a search goes to and fro among few.
	read [251]struct {
		cell  int
		valid bool
		rows  [Side]uint16
	}
}

// Of reads a frame's walls.
func Of(f *sim.Frame) *Dots { return &Dots{grid: f.Grid, floor: f.Floor} }

// InCell is a cell's rows of dots, as in a [sim.Detail]. They hold until the next call.
func (d *Dots) InCell(cell int) *[Side]uint16 {
	kept := &d.read[uint(cell)%uint(len(d.read))]
	if kept.valid && kept.cell == cell {
		return &kept.rows
	}
	detail, inPart := d.floor.Details[cell]
	kept.cell, kept.valid, kept.rows = cell, true, detail.Wall
	if !inPart && d.floor.Cells[cell]&sim.CellWall != 0 {
		for row := range kept.rows {
			kept.rows[row] = math.MaxUint16
		}
	}
	return &kept.rows
}

// At reports whether there is wall at a point. There is none outside the domain.
func (d *Dots) At(p sim.Point) bool { return d.wall(d.toDots(p)) }

func (d *Dots) wall(p vec) bool {
	if !d.inside(p) {
		return false
	}
	x, y := int(p.x), int(p.y)
	return d.InCell(y/Side*d.grid.Cols + x/Side)[y%Side]>>(x%Side)&1 != 0
}

// solid is wall that has grown by half a dot, so that steps of a dot miss no hairline.
func (d *Dots) solid(p vec) bool {
	const half = 0.49
	return d.wall(vec{p.x - half, p.y - half}) || d.wall(vec{p.x + half, p.y - half}) ||
		d.wall(vec{p.x - half, p.y + half}) || d.wall(vec{p.x + half, p.y + half})
}

func (d *Dots) inside(p vec) bool {
	return p.x >= 0 && p.y >= 0 && p.x < float64(d.grid.Cols*Side) && p.y < float64(d.grid.Rows*Side)
}

// dot is the size of one, in the floor's units.
func (d *Dots) dot() float64 { return d.grid.Cell / float64(Side) }

func (d *Dots) toDots(p sim.Point) vec {
	return vec{(p.X - d.grid.Origin.X) / d.dot(), (p.Y - d.grid.Origin.Y) / d.dot()}
}

func (d *Dots) toFloor(p vec) sim.Point {
	return sim.Point{X: d.grid.Origin.X + p.x*d.dot(), Y: d.grid.Origin.Y + p.y*d.dot()}
}

// vec is a place or a way, in dots from the grid's origin.
type vec struct{ x, y float64 }

func heading(angle float64) vec {
	sin, cos := math.Sincos(angle)
	return vec{cos, sin}
}

// on is the place some way further.
func (v vec) on(way vec, length float64) vec { return vec{v.x + length*way.x, v.y + length*way.y} }

func (v vec) minus(w vec) vec      { return vec{v.x - w.x, v.y - w.y} }
func (v vec) dot(w vec) float64    { return v.x*w.x + v.y*w.y }
func (v vec) length() float64      { return math.Hypot(v.x, v.y) }
func (v vec) turnedLeft() vec      { return vec{-v.y, v.x} }
func (v vec) times(by float64) vec { return vec{v.x * by, v.y * by} }
