package render

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"

	"throng/render/internal/typeface"
)

// Screen shows canvases through Ebiten, keeping their bitmaps and glyphs on the graphics card. Its
// zero value is ready.
type Screen struct {
	white    *ebiten.Image
	textures map[*Bitmap]*texture
	faces    map[*typeface.Face]*text.GoXFace
	vertices []ebiten.Vertex
	indices  []uint32
}

type texture struct {
	*ebiten.Image
	version int
	used    bool
}

// Show draws a canvas.
func (s *Screen) Show(dst *ebiten.Image, c *Canvas) {
	if s.white == nil {
		s.white = ebiten.NewImage(3, 3)
		s.white.Fill(color.White)
		s.textures, s.faces = map[*Bitmap]*texture{}, map[*typeface.Face]*text.GoXFace{}
	}
	dst.Fill(c.background)
	target, clip := dst, dst.Bounds()
	for i := range c.commands {
		cmd := &c.commands[i]
		if cmd.clip.Empty() {
			continue
		}
		if cmd.clip != clip {
			target, clip = dst.SubImage(cmd.clip).(*ebiten.Image), cmd.clip
		}
		switch {
		case cmd.face != nil:
			s.text(target, cmd)
		case cmd.bitmap != nil:
			s.bitmap(target, cmd)
		default:
			s.triangles(target, c, cmd)
		}
	}
	for bitmap, t := range s.textures {
		if !t.used {
			t.Deallocate()
			delete(s.textures, bitmap)
		}
		t.used = false
	}
}

func (s *Screen) text(dst *ebiten.Image, cmd *command) {
	face := s.faces[cmd.face]
	if face == nil {
		if len(s.faces) > 100 {
			clear(s.faces)
		}
		face = text.NewGoXFace(cmd.face)
		s.faces[cmd.face] = face
	}
	var options text.DrawOptions
	options.GeoM.Translate(cmd.at.X, cmd.at.Y-face.Metrics().HAscent)
	options.ColorScale.ScaleWithColor(cmd.color)
	text.Draw(dst, cmd.text, face, &options)
}

func (s *Screen) bitmap(dst *ebiten.Image, cmd *command) {
	pixels, t := cmd.bitmap.pixels, s.textures[cmd.bitmap]
	if t == nil || t.Bounds() != pixels.Rect {
		if t != nil {
			t.Deallocate()
		}
		// On an atlas of its own, rewriting it does not make the card wait for the glyphs beside it.
		t = &texture{Image: ebiten.NewImageWithOptions(pixels.Rect, &ebiten.NewImageOptions{Unmanaged: true}), version: -1}
		s.textures[cmd.bitmap] = t
	}
	t.used = true
	if t.version != cmd.bitmap.version {
		t.WritePixels(pixels.Pix)
		t.version = cmd.bitmap.version
	}
	options := ebiten.DrawImageOptions{DisableMipmaps: true}
	if cmd.smooth {
		options.Filter = ebiten.FilterLinear
	}
	options.GeoM.Scale(cmd.at.W/float64(pixels.Rect.Dx()), cmd.at.H/float64(pixels.Rect.Dy()))
	options.GeoM.Translate(cmd.at.X, cmd.at.Y)
	dst.DrawImage(t.Image, &options)
}

func (s *Screen) triangles(dst *ebiten.Image, c *Canvas, cmd *command) {
	s.vertices, s.indices = s.vertices[:0], s.indices[:0]
	for _, v := range c.mesh.Vertices[cmd.vertices[0]:cmd.vertices[1]] {
		const unit = 1.0 / 255
		s.vertices = append(s.vertices, ebiten.Vertex{
			DstX: v.X, DstY: v.Y, SrcX: 1.5, SrcY: 1.5,
			ColorR: unit * float32(v.Color.R), ColorG: unit * float32(v.Color.G), ColorB: unit * float32(v.Color.B), ColorA: unit * float32(v.Color.A),
		})
	}
	for _, index := range c.mesh.Indices[cmd.indices[0]:cmd.indices[1]] {
		s.indices = append(s.indices, index-uint32(cmd.vertices[0]))
	}
	dst.DrawTriangles32(s.vertices, s.indices, s.white.SubImage(image.Rect(1, 1, 2, 2)).(*ebiten.Image), nil)
}
