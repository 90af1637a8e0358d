package render

import (
	"image"
	"image/color"
	"slices"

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
	counting []uint32 // 0, 1, 2 and so on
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
		case cmd.sheet != nil:
			s.sprites(target, cmd.sheet, c.sprites[cmd.sprites[0]:cmd.sprites[1]])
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

// texture is a bitmap on the graphics card.
func (s *Screen) texture(bitmap *Bitmap) *ebiten.Image {
	pixels, t := bitmap.pixels, s.textures[bitmap]
	if t == nil || t.Bounds() != pixels.Rect {
		if t != nil {
			t.Deallocate()
		}
		// On an atlas of its own, rewriting it does not make the card wait for the glyphs beside it.
		t = &texture{Image: ebiten.NewImageWithOptions(pixels.Rect, &ebiten.NewImageOptions{Unmanaged: true}), version: -1}
		s.textures[bitmap] = t
	}
	t.used = true
	if t.version != bitmap.version {
		t.WritePixels(pixels.Pix)
		t.version = bitmap.version
	}
	return t.Image
}

func (s *Screen) bitmap(dst *ebiten.Image, cmd *command) {
	pixels := cmd.bitmap.pixels
	options := ebiten.DrawImageOptions{DisableMipmaps: true}
	if cmd.smooth {
		options.Filter = ebiten.FilterLinear
	}
	options.GeoM.Scale(cmd.at.W/float64(pixels.Rect.Dx()), cmd.at.H/float64(pixels.Rect.Dy()))
	options.GeoM.Translate(cmd.at.X, cmd.at.Y)
	dst.DrawImage(s.texture(cmd.bitmap), &options)
}

func (s *Screen) sprites(dst *ebiten.Image, sheet *spriteSheet, sprites []sprite) {
	s.meshSprites(sheet, sprites)
	options := ebiten.DrawTrianglesOptions{Filter: ebiten.FilterLinear, DisableMipmaps: true}
	dst.DrawTriangles32(s.vertices, s.counting[:len(s.vertices)], s.texture(&sheet.bitmap), &options)
}

// meshSprites gives each the triangle round its circle: 2 radii ahead, and 1 behind and √3 to either side.
func (s *Screen) meshSprites(sheet *spriteSheet, sprites []sprite) {
	const unit, root3 = 1.0 / 255, 1.7321
	count, radius := 3*len(sprites), float32(sheet.radius)
	s.vertices = slices.Grow(s.vertices[:0], count)[:count]
	for len(s.counting) < count {
		s.counting = append(s.counting, uint32(len(s.counting)))
	}
	for i := range sprites {
		p, corners := &sprites[i], (*[3]ebiten.Vertex)(s.vertices[3*i:])
		red, green, blue, alpha := unit*float32(p.tint.R), unit*float32(p.tint.G), unit*float32(p.tint.B), unit*float32(p.tint.A)
		middle := float32(4*p.tile+2) * radius
		set := func(v *ebiten.Vertex, ahead, aside float32) {
			v.DstX, v.DstY = p.x+ahead*p.dx-aside*p.dy, p.y+ahead*p.dy+aside*p.dx
			v.SrcX, v.SrcY = middle+ahead*radius, (2+aside)*radius
			v.ColorR, v.ColorG, v.ColorB, v.ColorA = red, green, blue, alpha
		}
		set(&corners[0], 2, 0)
		set(&corners[1], -1, root3)
		set(&corners[2], -1, -root3)
	}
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
