// Package relief draws a field over a floor as a lit surface, out of which the walls are cut.
//
// The projection is parallel, so the tiles of a lattice are in order from back to front when they are taken row by row
// from the far corner, and no depth buffer is needed. Lines are laid on afterwards, wherever the surface does not hide
// them. Places are in the floor's units, and heights in shares of the height scale.
package relief

import (
	"math"

	"throng/sim"
)

const (
	// Ceiling is the greatest height: a value may run a little over the end of its scale.
	Ceiling = 1.1
	// WallHeight is low, so that walls hide little.
	WallHeight = 0.09
)

// Projection maps places above the floor to the canvas.
type Projection struct {
	Centre sim.Point // a place on the floor,
	At     sim.Point // and where it is drawn
	Scale  float64   // canvas units to a floor unit, from left to right
	Rise   float64   // canvas units to a height of 1

	sin, cos     float64 // of the turn
	squash, lift float64 // what is left of lengths away from the eye, and of heights
}

// Fit shows all of a floor, up to a height, as large as fits a room around the canvas's origin. The floor is turned
// anticlockwise, and seen from an elevation between 0 and 90, both in degrees. Its middle is at the floor's origin.
func Fit(floor, room sim.Point, height, turn, elevation float64) Projection {
	var p Projection
	p.sin, p.cos = math.Sincos(turn * math.Pi / 180)
	p.squash, p.lift = math.Sincos(elevation * math.Pi / 180)
	diagonal := math.Hypot(floor.X, floor.Y)
	tall := max(min(0.24*diagonal, 1.2*min(floor.X, floor.Y)), 0.08*diagonal)
	extent := p.extent(floor)
	p.Scale = min(max(room.X, 1)/extent.X, max(room.Y, 1)/(extent.Y+height*tall*p.lift))
	p.Rise = p.Scale * tall * p.lift
	p.At.Y = height * p.Rise / 2
	return p
}

// extent is the size of the box around a floor's picture, at a scale of 1.
func (p *Projection) extent(floor sim.Point) sim.Point {
	sin, cos := math.Abs(p.sin), math.Abs(p.cos)
	return sim.Point{X: cos*floor.X + sin*floor.Y, Y: (sin*floor.X + cos*floor.Y) * p.squash}
}

// ToCanvas is where a place at a height is drawn.
func (p *Projection) ToCanvas(place sim.Point, height float64) sim.Point {
	x, y := place.X-p.Centre.X, place.Y-p.Centre.Y
	return sim.Point{
		X: p.At.X + p.Scale*(p.cos*x-p.sin*y),
		Y: p.At.Y - p.Scale*p.squash*(p.sin*x+p.cos*y) - p.Rise*height,
	}
}

// ToFloor is the place that is drawn at a point of the canvas, if it has a given height.
func (p *Projection) ToFloor(at sim.Point, height float64) sim.Point {
	way := p.Along(sim.Point{X: at.X - p.At.X, Y: at.Y + p.Rise*height - p.At.Y})
	return sim.Point{X: p.Centre.X + way.X, Y: p.Centre.Y + way.Y}
}

// Along is the level vector that is drawn as a given one.
func (p *Projection) Along(drawn sim.Point) sim.Point {
	return p.onFloor(drawn.X/p.Scale, -drawn.Y/(p.Scale*p.squash))
}

// Way is how a level vector is drawn, at a scale of 1.
func (p *Projection) Way(vector sim.Point) sim.Point {
	return sim.Point{X: p.cos*vector.X - p.sin*vector.Y, Y: -p.squash * (p.sin*vector.X + p.cos*vector.Y)}
}

// onFloor is the vector that leads some way to the right and some way from the eye.
func (p *Projection) onFloor(right, away float64) sim.Point {
	return sim.Point{X: p.cos*right + p.sin*away, Y: p.cos*away - p.sin*right}
}

// faces reports whether an upright face with a given outward direction is turned to the eye.
func (p *Projection) faces(outwards sim.Point) bool { return p.sin*outwards.X+p.cos*outwards.Y < 0 }

// tall is the length in floor units that a height of 1 stands for.
func (p *Projection) tall() float64 { return p.Rise / (p.Scale * p.lift) }

// sight is the ray from any place to the eye.
func (p *Projection) sight() ray { return ray{p.onFloor(0, -1), p.Scale * p.squash / p.Rise} }

// ray leads upwards from a place.
type ray struct {
	way   sim.Point // on the floor, of length 1
	climb float64   // height for each floor unit
}
