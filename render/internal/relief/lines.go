package relief

import (
	"image/color"
	"math"

	"throng/sim"
)

// stroke draws a line through points in pixels, with a width in canvas units.
func (p *Painter) stroke(width float64, ink color.NRGBA, points ...sim.Point) {
	if len(points) >= 2 {
		p.mesh.Stroke(points, false, width*p.zoom, ink)
	}
}

// onField is where a place is drawn in pixels, and whether the field can be seen there.
func (p *Painter) onField(place sim.Point) (at sim.Point, seen bool) {
	spot := p.Lattice.locate(place)
	height := p.field(spot)
	return p.pixels.ToCanvas(place, height), !p.walls.hold(spot) && !p.hides(spot, height)
}

// Drape lays a line through some places on the field, as far as that can be seen.
func (p *Painter) Drape(width float64, ink color.NRGBA, places ...sim.Point) {
	const mostSteps = 4000
	stride := min(p.Lattice.step, 6/p.Projection.Scale)
	flush := func() {
		p.stroke(width, ink, p.path...)
		p.path = p.path[:0]
	}
	for i := 1; i < len(places); i++ {
		from, to := places[i-1], places[i]
		steps := clamp(math.Ceil(math.Hypot(to.X-from.X, to.Y-from.Y)/stride), 1, mostSteps)
		for step := float64(min(i-1, 1)); step <= steps; step++ {
			place := between(from, to, step/steps)
			if at, seen := p.onField(place); seen && p.Lattice.covers(place) {
				p.lead(at)
			} else {
				flush()
			}
		}
	}
	flush()
}

// lead takes the path on to a point, and drops the one before if the path runs straight through that.
func (p *Painter) lead(to sim.Point) {
	if n := len(p.path); n >= 2 {
		a, b := p.path[n-2], p.path[n-1]
		straight := math.Abs((b.X-a.X)*(to.Y-b.Y)-(b.Y-a.Y)*(to.X-b.X)) < 0.05
		if straight && (b.X-a.X)*(to.X-b.X)+(b.Y-a.Y)*(to.Y-b.Y) >= 0 {
			p.path = p.path[:n-1]
		}
	}
	p.path = append(p.path, to)
}

// Net drapes lines along x and y, at the multiples of a length. They show the shape of slopes that the light leaves even.
func (p *Painter) Net(spacing float64, ink color.NRGBA) {
	low, high := p.Lattice.low, p.Lattice.high
	for i := math.Floor(low.X/spacing) + 1; i*spacing < high.X; i++ {
		p.Drape(1, ink, sim.Point{X: i * spacing, Y: low.Y}, sim.Point{X: i * spacing, Y: high.Y})
	}
	for j := math.Floor(low.Y/spacing) + 1; j*spacing < high.Y; j++ {
		p.Drape(1, ink, sim.Point{X: low.X, Y: j * spacing}, sim.Point{X: high.X, Y: j * spacing})
	}
}
