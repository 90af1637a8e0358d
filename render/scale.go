package render

import (
	"math"

	"throng/render/internal/palette"
	"throng/sim"
)

// ColorScale is how a picture turned values into colours when it was last drawn. It is valid as long as the frames are.
type ColorScale struct{ picture *FloorPicture }

// ColorScale is that of a picture which has been drawn.
func (p *FloorPicture) ColorScale() ColorScale { return ColorScale{p} }

// Range is the values at the ends of the colour map.
func (s ColorScale) Range() [2]float64 {
	view := &s.picture.shades.view
	return [2]float64{view.low, view.high}
}

// Fitted is a range of round numbers that just holds the values on the floor, and on the one beside it. There is
// none if those are all alike.
func (s ColorScale) Fitted() (ends [2]float64, found bool) {
	kept := &s.picture.shades
	values := extentOf(kept.sides(&kept.view.sampler, s.picture.Beside))
	if length := values.high - values.low; !(length > max(1e-4*values.high, -1e-4*values.low, 1e-20)) {
		return ends, false
	}
	step := roundStep((values.high - values.low) / 40)
	multiple := func(count float64) float64 { // without the product's rounding error, or −0
		x, _ := sim.Value(Format(count*step, 9)).Float()
		return min(max(x, -1e30), 1e30)
	}
	const slack = 1e-3 // of a step, for the fields' rounding errors
	return [2]float64{multiple(math.Floor(values.low/step + slack)), multiple(math.Ceil(values.high/step - slack))}, true
}

// DrawMap shows the colours that the view would have in the named map, or with no name in its own.
func (s ColorScale) DrawMap(c *Canvas, r Rect, name string) {
	const steps = 32
	kept := &s.picture.shades
	recipe, bands := kept.view.recipeFor(name), 1
	if recipe.Map == palette.Glow && kept.view.view.ID.Kind == MixedView {
		bands = len(kept.view.frame.Groups)
	}
	for band := range bands {
		ramp := kept.ramps.Of(recipe)
		for i := range steps {
			piece := Rect{r.X + r.W*float64(i)/steps, r.Y + r.H*float64(band)/float64(bands), r.W / steps, r.H / float64(bands)}
			c.Fill(piece, 0, ramp[i*(len(ramp)-1)/(steps-1)])
		}
		recipe.Group++
	}
}
