package floor

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"throng/sim"
	"throng/sim/internal/formula"
)

// LayLevel paints a layer on some cells. A soft paint fades to bare floor over the outer half of its radius,
// and only ever strengthens the layer, so that the pieces of a stroke join without seams.
func (f *Floor) LayLevel(layer sim.Layer, cells []int32, p *sim.Paint, constants formula.Constants) {
	levels, bare := f.ownLevels(layer), float32(layer.Bare)
	lowest, highest := min(layer.Bare, layer.Strongest), max(layer.Bare, layer.Strongest)
	level := formula.MustParse(string(cmp.Or(p.Level, sim.Number(layer.Default)))).Function(constants, "x", "y")
	spine, radius := spineOf(p.Shape)
	for _, cell := range cells {
		at := f.Middle(cell)
		value := bare // where the formula gives no number
		if x := level(at.X, at.Y, 0); !math.IsNaN(x) {
			value = float32(min(max(x, lowest), highest))
		}
		if p.Soft {
			away := planar.DistanceFrom(spine, orb.Point{at.X, at.Y})
			inside := min(max(2-2*away/max(radius, f.Grid.Cell), 0), 1)
			value = bare + (value-bare)*float32(inside*inside*(3-2*inside))
		}
		if !p.Soft || layer.Strength(value) > layer.Strength(levels[cell]) {
			levels[cell] = value
		}
	}
}

// ownLevels is Levels, but makes them for a layer that has not been painted yet.
func (f *Floor) ownLevels(layer sim.Layer) []float32 {
	if f.Levels(layer.Kind) == nil {
		bare := slices.Repeat([]float32{float32(layer.Bare)}, len(f.Cells))
		f.setLayers(append(f.Layers, sim.PaintedLayer{Layer: layer, Levels: bare}))
	}
	return f.Levels(layer.Kind)
}

func (f *Floor) cloneLayers() []sim.PaintedLayer {
	layers := slices.Clone(f.Layers)
	for i := range layers {
		layers[i].Levels = slices.Clone(layers[i].Levels)
	}
	return layers
}

// setLayers also keeps the exported shorthand for one of them true.
func (f *Floor) setLayers(layers []sim.PaintedLayer) {
	f.Layers = layers
	f.Panic = f.Levels(sim.PaintPanic)
}

// EraseLayers leaves some cells bare of every layer.
func (f *Floor) EraseLayers(cells []int32) {
	for _, layer := range f.Layers {
		for _, cell := range cells {
			layer.Levels[cell] = float32(layer.Bare)
		}
	}
}

// spineOf gives a stroke or a circle as the points within a radius of a line.
func spineOf(s sim.Shape) (spine orb.LineString, radius float64) {
	if s.Kind == sim.ShapeCircle {
		s.Points, s.Width = []sim.Point{{X: s.Numbers[0], Y: s.Numbers[1]}}, 2*s.Numbers[2]
	}
	for _, p := range s.Points {
		spine = append(spine, orb.Point{p.X, p.Y})
	}
	if len(spine) == 1 {
		spine = append(spine, spine[0])
	}
	return spine, s.Width / 2
}
