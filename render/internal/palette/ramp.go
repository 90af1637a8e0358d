package palette

import (
	"image/color"
	"math"

	"github.com/lucasb-eyer/go-colorful"
)

// Ramp is a colour map from its lowest value to its highest. It is fine enough to show no bands where it is steep.
type Ramp [top + 1]color.NRGBA

const top = 1023

// Index is where a value from 0 to 1 falls in a ramp. Values beyond give its ends, and NaN gives 0.
func Index(t float32) int {
	switch {
	case t >= 1:
		return top
	case t > 0:
		return int(t*top + 0.5)
	}
	return 0
}

// leg is some colours whose lightness only rises or only falls.
type leg []uint32

// path is a leg's colours in OkLab.
type path []struct{ l, a, b float64 }

func (l leg) path() path {
	p := make(path, len(l))
	for i, stop := range l {
		p[i].l, p[i].a, p[i].b = precise(Hex(stop)).OkLab()
	}
	return p
}

// at is the colour whose lightness lies a share of the way from the first's to the last's.
func (p path) at(share float64) color.NRGBA {
	want := p[0].l + share*(p[len(p)-1].l-p[0].l)
	for len(p) > 2 && (want-p[0].l)/(p[1].l-p[0].l) > 1 {
		p = p[1:]
	}
	from, to := p[0], p[1]
	part := (want - from.l) / (to.l - from.l)
	r, g, b := colorful.OkLab(want, from.a+part*(to.a-from.a), from.b+part*(to.b-from.b)).Clamped().RGB255()
	return color.NRGBA{r, g, b, 255}
}

func precise(c color.NRGBA) colorful.Color {
	return colorful.Color{R: float64(c.R) / 255, G: float64(c.G) / 255, B: float64(c.B) / 255}
}

// Lightness is a colour's in OkLab: 0 for black, and 1 for white.
func Lightness(c color.NRGBA) float64 {
	l, _, _ := precise(c).OkLab()
	return l
}

// knot says how far along its legs a ramp is at a share of its range. The first leg ends at 1, and the second at 2.
type knot struct{ share, along float64 }

// paced makes the ramp that goes along the legs, evenly from knot to knot. Those span the shares from 0 to 1.
func paced(legs []leg, knots ...knot) *Ramp {
	var paths []path
	for _, l := range legs {
		paths = append(paths, l.path())
	}
	var ramp Ramp
	for i := range ramp {
		share := float64(i) / top
		for len(knots) > 2 && share > knots[1].share {
			knots = knots[1:]
		}
		from, to := knots[0], knots[1]
		along := from.along + (to.along-from.along)*(share-from.share)/(to.share-from.share)
		at := min(math.Floor(along), float64(len(legs)-1))
		ramp[i] = paths[int(at)].at(along - at)
	}
	return &ramp
}

func even(l leg) *Ramp { return paced([]leg{l}, knot{0, 0}, knot{1, 1}) }
