package tools

import (
	"image/color"
	"math"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/render"
	"throng/sim"
)

// brush paints strokes for a tool.
type brush struct {
	work Work
	size *float64
	ink  func() color.NRGBA // nil for the scene's own
	// paints gives what a piece of a stroke lays down, all but its shape.
	paints func(f *sim.Frame, erasing bool) []sim.Paint
}

// newBrush makes one of the size that most tools share.
func newBrush(k *kit, paints func(f *sim.Frame, erasing bool) []sim.Paint) *brush {
	return &brush{work: k.work, size: &k.size, paints: paints}
}

func sizeRange(g sim.Grid) panel.Range {
	extent := math.Sqrt(g.Size().X * g.Size().Y)
	if g.Rows == 1 {
		extent = g.Size().X
	}
	return panel.Range{Min: g.Cell, Max: max(extent/3, 4*g.Cell), Log: true}
}

// roundSize keeps one digit.
func roundSize(size float64) float64 {
	size, _ = sim.Value(render.Format(size, 1)).Float()
	return size
}

func (b *brush) color(s scene) color.NRGBA {
	if b.ink == nil {
		return s.ink()
	}
	return b.ink()
}

// drag paints as the pointer moves, or with Shift one straight stroke when it is let go.
func (b *brush) drag(s scene, d *drag) {
	switch straight := s.ui.In.Shift; {
	case straight && !d.released:
		b.preview(s, d.last, level(d.last, d.at))
	case straight:
		b.stroke(s, d, level(d.last, d.at))
	case d.at != d.last || !d.acted:
		b.stroke(s, d, d.at)
	}
}

// stroke paints from the last point to a new one, so however fast the pointer moves there is no gap.
func (b *brush) stroke(s scene, d *drag, to sim.Point) {
	if !d.acted && !shapes.BoxOf(d.last, to).Grown(*b.size/2).Meets(shapes.Whole(s.Frame.Grid)) {
		d.last = to
		return
	}
	if !d.acted {
		b.work.Begin()
	}
	for _, p := range b.paints(s.Frame, d.erasing) {
		p.Shape = stroke(*b.size, d.last, to)
		s.tellOfBreach(&p)
		b.work.Edit(sim.Edit{Paint: &p})
	}
	d.acted, d.last = true, to
}

func (b *brush) preview(s scene, from, to sim.Point) {
	width := *b.size * s.picture.Camera.Scale()
	s.ui.Canvas.Line(width, render.Fade(b.color(s), 0.45), s.toCanvas(from), s.toCanvas(to))
	s.ui.Canvas.Ring(s.toCanvas(from), width/2, 1.3, b.color(s))
}

func (b *brush) sizeOption(r rail) {
	g := r.frame.Grid
	size := quantity{name: "Size", unit: r.box.kit.spec.LengthUnit, tip: "The brush's width. [ and ] change it too."}
	r.number(size, b.size, sizeRange(g), panel.Range{Min: g.Cell / 100, Max: max(g.Size().X, g.Size().Y, sizeRange(g).Max)})
}

func (b *brush) drawRing(s scene) {
	radius := *b.size / 2 * s.picture.Camera.Scale()
	s.ui.Canvas.Ring(s.ui.In.Pointer, radius, 3, s.halo())
	s.ui.Canvas.Ring(s.ui.In.Pointer, radius, 1.3, b.color(s))
}
