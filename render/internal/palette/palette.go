// Package palette holds the colour maps. Their lightness rises evenly, so equal steps in a value look
// equal, in grey and to colour-blind viewers too. Only a [Glow] has a bend.
package palette

import (
	"image/color"

	"github.com/lucasb-eyer/go-colorful"
)

// Hex is the opaque colour 0xRRGGBB.
func Hex(rgb uint32) color.NRGBA {
	return color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}
}

// The colours of things on the floor, which is dark in every theme.
const (
	Floor    = 0x0b0e14
	Wall     = 0xdfe5ee
	Exit     = 0x4ade80
	Elliptic = 0xb57bff
	Overflow = 0xff4fd8
	Flash    = 0xffb066
	Alarm    = 0xff5252
)

// The floor and its walls in a light theme.
const (
	LightFloor = 0xffffff
	LightWall  = 0x2b3342
)

// Group is a group's colour: orange, blue, then a green and a pink that stay distinct from those.
func Group(index int) uint32 { return [...]uint32{0xff9626, 0x2e9bff, 0x7df5b0, 0xf0549e}[index] }

// Ramp is a colour map from its lowest value to its highest.
type Ramp [256]color.NRGBA

// Index is where a value from 0 to 1 falls in a ramp. NaN gives 0.
func Index(t float32) uint8 {
	if t > 0 {
		return uint8(min(uint32(t*255+0.5), 255))
	}
	return 0
}

// Through makes the ramp that passes through the colours, spacing them by their lightness.
func Through(stops ...uint32) *Ramp {
	var colours []colorful.Color
	var lightness []float64
	for _, stop := range stops {
		c, _ := colorful.MakeColor(Hex(stop))
		l, _, _ := c.OkLab()
		colours, lightness = append(colours, c), append(lightness, l)
	}
	var ramp Ramp
	last, at := len(stops)-1, 0
	for i := range ramp {
		want := lightness[0] + (lightness[last]-lightness[0])*float64(i)/255
		for at < last-1 && want > lightness[at+1] {
			at++
		}
		part := (want - lightness[at]) / (lightness[at+1] - lightness[at])
		r, g, b := colours[at].BlendOkLab(colours[at+1], part).Clamped().RGB255()
		ramp[i] = color.NRGBA{r, g, b, 255}
	}
	return &ramp
}

// Glow runs from the floor's colour to a group's, which it reaches at a share of the way, and then pales.
func Glow(group uint32, share float64) *Ramp {
	const palest = 0.85
	rising, ramp := Through(Floor, group), new(Ramp)
	paling := Through(group, 0xffffff)
	for i := range ramp {
		if at := float64(i) / 255; at <= share {
			ramp[i] = rising[Index(float32(at/share))]
		} else {
			ramp[i] = paling[Index(float32(palest*(at-share)/(1-share)))]
		}
	}
	return ramp
}

// Heat runs from the floor's colour through purple and orange to pale yellow, after the inferno map
// of Smith and van der Walt (2015).
func Heat() *Ramp { return Through(Floor, 0x420a68, 0x932667, 0xdd513a, 0xfca50a, 0xfcffa4) }

// Deep runs from the floor's colour through blue and teal to pale green, after the mako map of Waskom
// (2021). It leaves the warm colours free for what is laid over it.
func Deep() *Ramp { return Through(Floor, 0x2a2a5e, 0x36569a, 0x3488a6, 0x49c1ad, 0xd2f2dc) }

// Flare runs from dark red to pale yellow.
func Flare() *Ramp { return Through(0x9b1020, 0xe5391b, 0xff9a1f, 0xfff3a0) }

// Sea runs from purple through teal to yellow, after their viridis map.
func Sea() *Ramp { return Through(0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xfde725) }

// Mist runs from the floor's colour to white.
func Mist() *Ramp { return Through(Floor, 0x3f5f6b, 0xeef7f4) }
