// Package render turns frames into pictures. Everything is drawn on a [Canvas], which a [Screen]
// shows in the window and [Canvas.Image] rasterises for files, so the two cannot differ.
package render

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"throng/render/internal/mesh"
	"throng/render/internal/typeface"
	"throng/sim"
)

// Canvas records a picture, in logical units that it scales to pixels. Its zero value is ready for
// Reset. It is not safe for concurrent use.
type Canvas struct {
	size       image.Point
	scale      float64
	background color.NRGBA
	clip       Rect

	mesh     mesh.Mesh
	sprites  []sprite
	commands []command
	faces    typeface.Set
	path     []sim.Point
	svg      *svg
}

// command draws some triangles, some sprites, a line of text or a bitmap.
type command struct {
	clip image.Rectangle

	vertices, indices [2]int // ranges in the mesh

	sheet   *spriteSheet
	sprites [2]int // a range in the canvas's

	text  string
	face  *typeface.Face
	color color.NRGBA

	bitmap *Bitmap
	smooth bool
	at     Rect // in pixels: the bitmap's place, or the start of the text's baseline
}

// Bitmap is an image that a screen keeps on the graphics card until it is touched.
type Bitmap struct {
	pixels  *image.RGBA
	version int
}

// NewBitmap wraps an image that will not change.
func NewBitmap(pixels *image.RGBA) *Bitmap { return &Bitmap{pixels: pixels} }

// ToRGBA copies an image into the form that a Bitmap wraps.
func ToRGBA(picture image.Image) *image.RGBA {
	pixels := image.NewRGBA(picture.Bounds())
	draw.Draw(pixels, pixels.Rect, picture, pixels.Rect.Min, draw.Src)
	return pixels
}

// touch returns the pixels for rewriting, at the given size.
func (b *Bitmap) touch(width, height int) []uint8 {
	b.version++
	if b.pixels == nil || b.pixels.Rect.Size() != image.Pt(width, height) {
		b.pixels = image.NewRGBA(image.Rect(0, 0, width, height))
	}
	return b.pixels.Pix
}

// Reset starts a picture of the given size in pixels, with scale pixels to a logical unit.
func (c *Canvas) Reset(width, height int, scale float64, background color.NRGBA) {
	c.size, c.scale, c.background = image.Pt(width, height), scale, background
	c.mesh.Vertices, c.mesh.Indices, c.commands = c.mesh.Vertices[:0], c.mesh.Indices[:0], c.commands[:0]
	c.sprites, c.clip = c.sprites[:0], c.Bounds()
}

// Bounds is the whole canvas.
func (c *Canvas) Bounds() Rect {
	return Rect{W: float64(c.size.X) / c.scale, H: float64(c.size.Y) / c.scale}
}

// Visible is the part that can now be drawn on.
func (c *Canvas) Visible() Rect { return c.clip }

// Within runs draw with drawing limited to a rectangle.
func (c *Canvas) Within(r Rect, draw func()) {
	outer := c.clip
	c.clip = outer.Intersect(r)
	c.svg.within(r, draw)
	c.clip = outer
}

// pixels snaps a rectangle to whole pixels.
func (c *Canvas) pixels(r Rect) image.Rectangle {
	snap := func(x float64) int { return int(math.Round(min(max(x*c.scale, -1e7), 1e7))) }
	return image.Rect(snap(r.X), snap(r.Y), snap(r.X+r.W), snap(r.Y+r.H))
}

// shape records the triangles that build adds, joining them to the last command if it can.
func (c *Canvas) shape(build func()) {
	clip, vertices, indices := c.pixels(c.clip), len(c.mesh.Vertices), len(c.mesh.Indices)
	build()
	if n := len(c.commands); n == 0 || c.commands[n-1].clip != clip || c.commands[n-1].vertices[1] == 0 {
		c.commands = append(c.commands, command{clip: clip, vertices: [2]int{vertices}, indices: [2]int{indices}})
	}
	last := &c.commands[len(c.commands)-1]
	last.vertices[1], last.indices[1] = len(c.mesh.Vertices), len(c.mesh.Indices)
}

func (c *Canvas) scaled(points []sim.Point) []sim.Point {
	c.path = c.path[:0]
	for _, p := range points {
		c.path = append(c.path, pt(p.X*c.scale, p.Y*c.scale))
	}
	return c.path
}

// outline is a rounded rectangle in pixels, moved inwards from the pixel grid by inset.
func (c *Canvas) outline(r Rect, radius, inset float64) []sim.Point {
	p := c.pixels(r)
	return c.rounded(Rect{float64(p.Min.X), float64(p.Min.Y), float64(p.Dx()), float64(p.Dy())}.Inset(inset, inset), radius*c.scale-inset)
}

func (c *Canvas) rounded(r Rect, radius float64) []sim.Point {
	radius = max(min(radius, r.W/2, r.H/2), 0)
	steps := min(int(math.Ceil(1.5*math.Sqrt(radius))), 40)
	c.path = c.path[:0]
	for corner, at := range [4][2]float64{{1, 1}, {0, 1}, {0, 0}, {1, 0}} {
		centre := r.Inset(radius, radius).At(at[0], at[1])
		for i := 0; i <= steps; i++ {
			sin, cos := math.Sincos((float64(corner) + float64(i)/float64(max(steps, 1))) * math.Pi / 2)
			c.path = append(c.path, pt(centre.X+radius*cos, centre.Y+radius*sin))
		}
	}
	return c.path
}

// Fill paints a rectangle, with corners of the given radius.
func (c *Canvas) Fill(r Rect, radius float64, paint color.NRGBA) {
	c.svg.rect(r, radius, 0, paint)
	c.shape(func() {
		if radius == 0 {
			c.mesh.Flat(c.outline(r, 0, 0), paint)
		} else {
			c.mesh.Convex(c.outline(r, radius, 0), paint)
		}
	})
}

// Border paints a line just inside a rectangle.
func (c *Canvas) Border(r Rect, radius, width float64, paint color.NRGBA) {
	c.svg.rect(r, radius, width, paint)
	width = max(1, math.Round(width*c.scale))
	c.shape(func() { c.mesh.Stroke(c.outline(r, radius, width/2), true, width, paint) })
}

func (c *Canvas) circle(centre sim.Point, radius float64) []sim.Point {
	radius *= c.scale
	return c.rounded(Rect{centre.X*c.scale - radius, centre.Y*c.scale - radius, 2 * radius, 2 * radius}, radius)
}

// Disc paints a filled circle.
func (c *Canvas) Disc(centre sim.Point, radius float64, paint color.NRGBA) {
	c.svg.circle(centre, radius, 0, paint)
	c.shape(func() { c.mesh.Convex(c.circle(centre, radius), paint) })
}

// Ring paints a circle's outline.
func (c *Canvas) Ring(centre sim.Point, radius, width float64, paint color.NRGBA) {
	c.svg.circle(centre, radius, width, paint)
	c.shape(func() { c.mesh.Stroke(c.circle(centre, radius), true, width*c.scale, paint) })
}

// Polygon paints a convex polygon.
func (c *Canvas) Polygon(paint color.NRGBA, points ...sim.Point) {
	c.svg.path(points, 0, paint)
	c.shape(func() { c.mesh.Convex(c.scaled(points), paint) })
}

// Line paints a line through the points.
func (c *Canvas) Line(width float64, paint color.NRGBA, points ...sim.Point) {
	c.svg.path(points, width, paint)
	if len(points) >= 2 {
		c.shape(func() { c.mesh.Stroke(c.scaled(points), false, width*c.scale, paint) })
	}
}

// Arrow paints a line with a head at its end.
func (c *Canvas) Arrow(from, to sim.Point, width float64, paint color.NRGBA) {
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	if length < 1 {
		return
	}
	head := min(2.5+2*width, 0.6*length) / length
	dx, dy := (to.X-from.X)*head, (to.Y-from.Y)*head
	neck := pt(to.X-dx, to.Y-dy)
	c.Line(width, paint, from, neck)
	c.Polygon(paint, to, pt(neck.X-0.55*dy, neck.Y+0.55*dx), pt(neck.X+0.55*dy, neck.Y-0.55*dx))
}

// Bitmap paints an image into a rectangle, smoothly or as square cells.
func (c *Canvas) Bitmap(b *Bitmap, r Rect, smooth bool) {
	c.svg.bitmap(b, r)
	at := Rect{r.X * c.scale, r.Y * c.scale, r.W * c.scale, r.H * c.scale}
	c.commands = append(c.commands, command{clip: c.pixels(c.clip), bitmap: b, smooth: smooth, at: at})
}
