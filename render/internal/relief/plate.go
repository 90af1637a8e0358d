package relief

import (
	"cmp"
	"image/color"
	"slices"

	"throng/sim"
)

// The plate reaches beyond the floor by a rim, and has a thickness, both in canvas units.
const (
	Rim       = 7
	Thickness = 7
)

// Block is a piece of outer wall, or a doorstep, on the rim.
type Block struct {
	Side     sim.Side
	From, To float64 // along the side
	Door     color.NRGBA
}

// Paint draws the plate of a grid, the blocks on its rim, the field and its walls. A block without a door is wall.
// It calls drape when it is time for the lines on the field, which the nearer blocks must hide.
func (p *Painter) Paint(g sim.Grid, blocks []Block, drape func()) {
	rim, size := Rim/p.Projection.Scale, g.Size()
	low, high := g.Origin, sim.Point{X: g.Origin.X + size.X, Y: g.Origin.Y + size.Y}
	p.box(sim.Point{X: low.X - rim, Y: low.Y - rim}, sim.Point{X: high.X + rim, Y: high.Y + rim}, -Thickness/p.Projection.Rise, 0, p.Inks.Plate)
	farX, farY := sim.Right, sim.Top
	if p.pixels.faces(outwards(farX)) {
		farX = sim.Left
	}
	if p.pixels.faces(outwards(farY)) {
		farY = sim.Bottom
	}
	p.blocks(blocks, farY, low, high)
	p.blocks(blocks, farX, low, high)
	p.tiles()
	p.skirt(farX ^ 1)
	p.skirt(farY ^ 1)
	drape()
	p.blocks(blocks, farX^1, low, high)
	p.blocks(blocks, farY^1, low, high)
}

// blocks draws those of one side of the floor between two corners. The walls at the bottom and top fill the corners.
func (p *Painter) blocks(blocks []Block, side sim.Side, low, high sim.Point) {
	const doorstep = WallHeight / 5
	rim, away := Rim/p.Projection.Scale, p.pixels.sin
	if side <= sim.Right {
		away = p.pixels.cos
	}
	slices.SortFunc(blocks, func(a, b Block) int { return cmp.Compare(b.From*away, a.From*away) })
	for _, b := range blocks {
		if b.Side != side {
			continue
		}
		height, paint := doorstep, b.Door
		if b.Door.A == 0 {
			height, paint = WallHeight, p.Inks.Wall
		}
		across := [...]float64{sim.Left: low.X - rim, sim.Right: high.X, sim.Bottom: low.Y - rim, sim.Top: high.Y}[side]
		from, to := sim.Point{X: across, Y: b.From}, sim.Point{X: across + rim, Y: b.To}
		if side >= sim.Bottom {
			from, to = sim.Point{X: b.From, Y: across}, sim.Point{X: b.To, Y: across + rim}
			if b.From <= low.X {
				from.X -= rim
			}
			if b.To >= high.X {
				to.X += rim
			}
		}
		p.box(from, to, 0, height, paint)
	}
}

// box draws one with smooth edges, between two corners and two heights.
func (p *Painter) box(low, high sim.Point, bottom, top float64, paint color.NRGBA) {
	corners := [4]sim.Point{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}}
	var feet, lid [4]sim.Point
	for i, corner := range corners {
		feet[i], lid[i] = p.pixels.ToCanvas(corner, bottom), p.pixels.ToCanvas(corner, top)
	}
	for i, side := range [4]sim.Side{sim.Bottom, sim.Right, sim.Top, sim.Left} {
		if next := (i + 1) % 4; p.pixels.faces(outwards(side)) {
			p.mesh.Convex([]sim.Point{feet[i], feet[next], lid[next], lid[i]}, p.pixels.upright(paint, outwards(side)))
		}
	}
	p.mesh.Convex(lid[:], paint)
}
