package render

import (
	"image/color"
	"math"

	"throng/render/internal/cover"
)

// pigment is a colour as a bitmap holds it, multiplied by its opacity.
type pigment [4]uint8

func pigmentOf(paint color.NRGBA) pigment {
	return pigment{paint.R, paint.G, paint.B, 255}.times(paint.A)
}

// times multiplies it by share/255.
func (p pigment) times(share uint8) pigment {
	s := uint32(share) * 257
	return pigment{
		uint8((uint32(p[0])*s + 0x8000) >> 16), uint8((uint32(p[1])*s + 0x8000) >> 16),
		uint8((uint32(p[2])*s + 0x8000) >> 16), uint8((uint32(p[3])*s + 0x8000) >> 16),
	}
}

func (p pigment) plus(q pigment) pigment {
	sum := func(a, b uint8) uint8 { return uint8(min(int(a)+int(b), 255)) }
	return pigment{sum(p[0], q[0]), sum(p[1], q[1]), sum(p[2], q[2]), sum(p[3], q[3])}
}

// over lays it on some pixels.
func (p pigment) over(pixels []uint8) {
	if p[3] == 255 && len(pixels) > 32 {
		cover.Fill(pixels, p[:]...)
		return
	}
	for ; len(pixels) > 0; pixels = pixels[4:] {
		p.overPixel(pixels)
	}
}

// overPixel lays it on the first.
func (p pigment) overPixel(pixels []uint8) {
	if under := (*pigment)(pixels); under[3] == 0 || p[3] == 255 {
		*under = p
	} else {
		*under = p.plus(under.times(255 - p[3]))
	}
}

// pattern is the rows of a square tile.
type pattern [][]pigment

// newPattern has ink where a depth, in pixels, is positive, and ground elsewhere.
func newPattern(size int, ink, ground color.NRGBA, depth func(x, y int) float64) pattern {
	tile := make(pattern, size)
	for y := range tile {
		for x := range size {
			share := uint8(255 * min(max(depth(x, y)+0.5, 0), 1))
			tile[y] = append(tile[y], pigmentOf(ink).times(share).plus(pigmentOf(ground).times(255-share)))
		}
	}
	return tile
}

// hatched has slanted lines, which rise or fall to the right.
func hatched(size int, falling bool, ink, ground color.NRGBA) pattern {
	return newPattern(size, ink, ground, func(x, y int) float64 {
		if falling {
			y = size - y
		}
		return float64(size)/10 - math.Abs(float64((x+y)%size-size/2))/math.Sqrt2
	})
}

// dotted has a dot in one of four places, so that the dots of several patterns do not hide each other.
func dotted(size, place int, ink, ground color.NRGBA) pattern {
	return newPattern(size, ink, ground, func(x, y int) float64 {
		x, y = (x+size/2*(place%2))%size, (y+size/2*((place+1)/2%2))%size
		return float64(size)/5 - math.Hypot(float64(x-size/2), float64(y-size/2))
	})
}
