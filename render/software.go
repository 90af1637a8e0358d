package render

import (
	"image"

	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/math/f64"
	"golang.org/x/image/math/fixed"

	"throng/render/internal/mesh"
)

// Image rasterises the picture without a display.
func (c *Canvas) Image() *image.RGBA {
	whole := image.NewRGBA(image.Rectangle{Max: c.size})
	draw.Draw(whole, whole.Rect, image.NewUniform(c.background), image.Point{}, draw.Src)
	for _, cmd := range c.commands {
		switch dst := whole.SubImage(cmd.clip).(*image.RGBA); {
		case cmd.face != nil:
			pen := font.Drawer{Dst: dst, Src: image.NewUniform(cmd.color), Face: cmd.face, Dot: fixed.P(int(cmd.at.X), int(cmd.at.Y))}
			pen.DrawString(cmd.text)
		case cmd.bitmap != nil:
			src, filter := cmd.bitmap.pixels, draw.NearestNeighbor
			if cmd.smooth {
				filter = draw.ApproxBiLinear
			}
			place := f64.Aff3{cmd.at.W / float64(src.Rect.Dx()), 0, cmd.at.X, 0, cmd.at.H / float64(src.Rect.Dy()), cmd.at.Y}
			filter.Transform(dst, place, src, src.Rect, draw.Over, nil)
		case cmd.sheet != nil:
			cmd.sheet.rasterise(dst, c.sprites[cmd.sprites[0]:cmd.sprites[1]])
		default:
			mesh.Rasterise(dst, c.mesh.Vertices, c.mesh.Indices[cmd.indices[0]:cmd.indices[1]])
		}
	}
	return whole
}
