package mesh

import (
	"image"
	"math"
)

// Rasterise blends triangles into an image, sampling each pixel at its centre as a graphics card does.
func Rasterise(dst *image.RGBA, vertices []Vertex, indices []uint32) {
	for ; len(indices) >= 3; indices = indices[3:] {
		a, b, c := vertices[indices[0]], vertices[indices[1]], vertices[indices[2]]
		if a.Y > b.Y {
			a, b = b, a
		}
		if b.Y > c.Y {
			b, c = c, b
		}
		if a.Y > b.Y {
			a, b = b, a
		}
		triangle(dst, a, b, c)
	}
}

// firstPixel is the first whose centre is at or past x, within a range.
func firstPixel(x float64, lo, hi int) int {
	return int(min(max(math.Ceil(x-0.5), float64(lo)), float64(hi)))
}

// along gives x and the colour where an edge meets a row.
func along(from, to Vertex, y float64) (x float64, paint [4]float64) {
	t := (y - float64(from.Y)) / float64(to.Y-from.Y)
	mix := func(a, b uint8) float64 { return float64(a) + t*(float64(b)-float64(a)) }
	a, b := from.Color, to.Color
	return float64(from.X) + t*float64(to.X-from.X), [4]float64{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), mix(a.A, b.A)}
}

// triangle fills one whose corners are in order from the top.
func triangle(dst *image.RGBA, a, b, c Vertex) {
	bounds := dst.Rect
	for row := firstPixel(float64(a.Y), bounds.Min.Y, bounds.Max.Y); row < firstPixel(float64(c.Y), bounds.Min.Y, bounds.Max.Y); row++ {
		y := float64(row) + 0.5
		x0, paint0 := along(a, c, y)
		from, to := b, c
		if y < float64(b.Y) {
			from, to = a, b
		}
		x1, paint1 := along(from, to, y)
		end := firstPixel(max(x0, x1), bounds.Min.X, bounds.Max.X)
		for col := firstPixel(min(x0, x1), bounds.Min.X, bounds.Max.X); col < end; col++ {
			var paint [4]int
			for i, t := 0, (float64(col)+0.5-x0)/(x1-x0); i < len(paint); i++ {
				paint[i] = int(paint0[i] + (paint1[i]-paint0[i])*t + 0.5)
			}
			alpha, pixel := paint[3], dst.Pix[dst.PixOffset(col, row):][:4]
			paint[3] = 255
			for i, old := range pixel {
				pixel[i] = uint8((paint[i]*alpha + int(old)*(255-alpha) + 127) / 255)
			}
		}
	}
}
