package render

import (
	"image"
	"image/color"
	"math"
)

// sprite is a small picture that is turned, scaled and tinted. Thousands cost far less than as many shapes.
type sprite struct {
	x, y   float32 // of its middle, in pixels
	dx, dy float32 // from there to its front
	tint   color.NRGBA
	tile   int32
}

// spriteSheet is a row of square tiles in grey. Each picture faces right, within a circle of a quarter of its tile's
// side, so that one triangle within the tile holds it.
type spriteSheet struct {
	bitmap Bitmap
	radius int // in pixels
}

// paint fills the sheet from a function that gives the lightness and the opacity at a place in a tile, in radii.
func (s *spriteSheet) paint(tiles, radius int, shade func(tile int, x, y float64) (light, opacity float64)) {
	s.radius = radius
	side := 4 * radius
	clear(s.bitmap.touch(tiles*side, side))
	for tile := range tiles {
		for j := radius; j < 3*radius; j++ {
			for i := radius; i < 3*radius; i++ {
				light, opacity := shade(tile, (float64(i)+0.5)/float64(radius)-2, (float64(j)+0.5)/float64(radius)-2)
				grey := uint8(255*light*opacity + 0.5)
				s.bitmap.pixels.SetRGBA(tile*side+i, j, color.RGBA{grey, grey, grey, uint8(255*opacity + 0.5)})
			}
		}
	}
}

// scatter records the sprites that build adds to c.sprites.
func (c *Canvas) scatter(sheet *spriteSheet, build func()) {
	first := len(c.sprites)
	build()
	if len(c.sprites) > first {
		c.commands = append(c.commands, command{clip: c.pixels(c.clip), sheet: sheet, sprites: [2]int{first, len(c.sprites)}})
	}
}

// rasterise blends sprites into an image, as a graphics card's linear filter does.
func (s *spriteSheet) rasterise(dst *image.RGBA, sprites []sprite) {
	radius := float32(s.radius)
	for _, p := range sprites {
		square := p.dx*p.dx + p.dy*p.dy
		reach := float32(math.Sqrt(float64(square))) + 1
		box := image.Rect(int(p.x-reach), int(p.y-reach), int(p.x+reach)+1, int(p.y+reach)+1).Intersect(dst.Rect)
		tint, opacity := [4]float32{float32(p.tint.R), float32(p.tint.G), float32(p.tint.B), 255}, float32(p.tint.A)/255/255
		for row := box.Min.Y; row < box.Max.Y; row++ {
			for col := box.Min.X; col < box.Max.X; col++ {
				x, y := float32(col)+0.5-p.x, float32(row)+0.5-p.y
				along, across := (x*p.dx+y*p.dy)/square, (y*p.dx-x*p.dy)/square
				if !(along*along+across*across < 1.5) {
					continue
				}
				grey, alpha := s.sample((float32(4*p.tile+2)+along)*radius, (2+across)*radius)
				shares := [4]float32{grey, grey, grey, alpha}
				pixel := dst.Pix[dst.PixOffset(col, row):][:4]
				for i, old := range pixel {
					pixel[i] = uint8(tint[i]*shares[i]*opacity + float32(old)*(1-alpha*opacity) + 0.5)
				}
			}
		}
	}
}

// sample reads the sheet between its pixels, away from its rim.
func (s *spriteSheet) sample(x, y float32) (grey, alpha float32) {
	pixels := s.bitmap.pixels
	col, row := int(x-0.5), int(y-0.5)
	x, y = x-0.5-float32(col), y-0.5-float32(row)
	first := pixels.PixOffset(col, row)
	weights := [4]float32{(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y}
	for i, offset := range [4]int{0, 4, pixels.Stride, pixels.Stride + 4} {
		grey += weights[i] * float32(pixels.Pix[first+offset])
		alpha += weights[i] * float32(pixels.Pix[first+offset+3])
	}
	return grey, alpha
}
