// Package palette holds the colours of the floor, and its colour maps in a form for each theme. A map's lightness
// moves steadily away from the floor's, so it reads in grey and to colour-blind viewers too.
package palette

import "image/color"

// Hex is the opaque colour 0xRRGGBB.
func Hex(rgb uint32) color.NRGBA {
	return color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}
}

// The colours of things on the floor in a dark theme.
const (
	Floor    = 0x0b0e14
	Wall     = 0xdfe5ee
	Exit     = 0x0f8a47 // the green of a safety sign, far darker than any group's colour
	Elliptic = 0xb57bff
	Overflow = 0xff4fd8
	Alarm    = 0xff5252
)

// The floor and its walls in a light theme.
const (
	LightFloor = 0xffffff
	LightWall  = 0x2b3342
	LightExit  = 0x075229
)

// Group is a group's colour: orange, blue, then a green and a pink that stay distinct from those.
func Group(index int) uint32 { return [...]uint32{0xff9626, 0x2e9bff, 0x7df5b0, 0xf0549e}[index] }
