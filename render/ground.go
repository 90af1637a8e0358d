package render

import (
	"image"
	"math"
	"slices"

	"throng/render/internal/cover"
	"throng/sim"
)

// ground is the picture of walls, inlets, exits and painted layers, drawn from their shapes pixel for pixel with the
// canvas. Only the part that a paint changes, or that a pan brings into view, is drawn again.
type ground struct {
	bitmap Bitmap
	walls  *image.Alpha // the share of each of its pixels that is wall, and of those in a margin
	seams  seams

	look    groundLook
	view    cover.View
	place   Rect // on the canvas
	floor   *sim.Floor
	drawing *sim.Drawing
	cutOff  []bool

	raster cover.Raster
	spare  []uint8 // for the masks of all but the walls
}

// groundLook is all by whose change the whole ground is outdated.
type groundLook struct {
	grid    sim.Grid
	size    image.Point
	pixel   sim.Point // its size on the floor
	scale   float64
	inks    inks
	planned bool // thick walls and the land outside are pale within their rim
	faint   bool // walls give way to a backdrop
}

// pixels turns a length on the canvas into whole pixels.
func (l groundLook) pixels(length float64) int { return max(int(math.Round(length*l.scale)), 1) }

// margin is how far a mask reaches beyond what is drawn from it, so that rims can be found.
func (l groundLook) margin() int { return l.pixels(wallRim) }

// update makes the ground that of a frame, as a camera shows it.
func (g *ground) update(c *Canvas, camera *Camera, f *sim.Frame, k inks, faint bool) {
	box := c.pixels(camera.Shown())
	g.place = Rect{float64(box.Min.X) / c.scale, float64(box.Min.Y) / c.scale, float64(box.Dx()) / c.scale, float64(box.Dy()) / c.scale}
	view := cover.View{Corner: camera.ToFloor(g.place.At(0, 0)), Pixel: pt(1/(camera.Scale()*c.scale), 1/(camera.scaleY()*c.scale))}
	if f.Grid.Rows == 1 { // the height of the picture is time, so all its rows show the middle of the cells
		view.Corner.Y, view.Pixel.Y = f.Grid.Centre(0).Y, view.Pixel.Y*1e-6
	}
	look := groundLook{f.Grid, box.Size(), view.Pixel, c.scale, k, f.Scenario.Plan != nil, faint}
	outdated := g.outdated(f, look, view)
	g.floor, g.drawing, g.cutOff = f.Floor, f.Drawing, f.CutOff
	for _, part := range outdated {
		g.redraw(f, part.Intersect(image.Rectangle{Max: look.size}))
	}
}

// draw shows it, if there is anything on the floor.
func (g *ground) draw(c *Canvas) {
	d := g.drawing
	hasCoats := func(door sim.DoorDrawing) bool { return len(door.Coats) > 0 }
	bare := d != nil && len(d.Walls)+len(d.Layers) == 0 && !slices.ContainsFunc(d.Doors, hasCoats)
	if !bare && g.place.area() > 0 {
		c.Bitmap(&g.bitmap, g.place, false)
	}
}

// outdated takes on a look and a view, keeps what it can of the picture, and lists the rest.
func (g *ground) outdated(f *sim.Frame, look groundLook, view cover.View) []image.Rectangle {
	whole := image.Rectangle{Max: look.size}
	x, y := view.ToPixels(g.view.Corner)
	shift := image.Pt(int(math.Round(x)), int(math.Round(y)))
	kept := whole.Add(shift).Intersect(whole)
	inStep := math.Abs(x-float64(shift.X))+math.Abs(y-float64(shift.Y)) < 1e-3
	changed, known := g.changes(f, view)
	alike := g.look == look
	g.look, g.view = look, view
	if !alike || !inStep || !known || kept.Empty() {
		if around := whole.Inset(-look.margin()); g.walls == nil || g.walls.Rect != around {
			g.walls = image.NewAlpha(around)
		}
		return []image.Rectangle{whole}
	}
	if shift != (image.Point{}) {
		scroll(g.bitmap.touch(look.size.X, look.size.Y), 4*look.size.X, 4*shift.X, shift.Y)
		scroll(g.walls.Pix, g.walls.Stride, shift.X, shift.Y)
	}
	return []image.Rectangle{
		image.Rect(0, 0, look.size.X, kept.Min.Y), image.Rect(0, kept.Max.Y, look.size.X, look.size.Y),
		image.Rect(0, kept.Min.Y, kept.Min.X, kept.Max.Y), image.Rect(kept.Max.X, kept.Min.Y, look.size.X, kept.Max.Y), changed,
	}
}

// scroll moves the rows of a picture. What comes in at its sides is rubbish.
func scroll(pixels []uint8, stride, right, down int) {
	if by := down*stride + right; by > 0 {
		copy(pixels[by:], pixels)
	} else {
		copy(pixels, pixels[-by:])
	}
}

// changes is the box around all in which a frame's floor differs from the one drawn, if that can be told.
func (g *ground) changes(f *sim.Frame, view cover.View) (box image.Rectangle, known bool) {
	const reach = 3 // cells, over which a paint may change what the model makes of others
	old, now := g.drawing, f.Drawing
	if g.floor == f.Floor && old == now {
		return box, true
	}
	if old == nil || now == nil || len(old.Doors) != len(now.Doors) || len(old.Layers) != len(now.Layers) || len(g.cutOff) != len(f.CutOff) {
		return box, false
	}
	compare := func(a, b []sim.Coat) {
		for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
			a, b = a[1:], b[1:]
		}
		for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
			a, b = a[:len(a)-1], b[:len(b)-1]
		}
		for _, coat := range slices.Concat(a, b) {
			box = box.Union(view.Bounds(coat.Region))
		}
	}
	compare(old.Walls, now.Walls)
	for i := range now.Doors {
		compare(old.Doors[i].Coats, now.Doors[i].Coats)
	}
	for i := range now.Layers {
		compare(old.Layers[i], now.Layers[i])
	}
	for cell, cutOff := range f.CutOff {
		if cutOff != g.cutOff[cell] {
			box = box.Union(wholeCell(image.Pt(cell%f.Grid.Cols, cell/f.Grid.Cols)).pixels(f.Grid, view).Inset(-1))
		}
	}
	if box.Empty() {
		return box, true
	}
	return box.Inset(-2*g.look.margin() - int(reach*f.Grid.Cell/view.Pixel.X)), true
}

// redraw draws a part of the picture afresh.
func (g *ground) redraw(f *sim.Frame, box image.Rectangle) {
	if box.Empty() {
		return
	}
	g.bitmap.touch(g.look.size.X, g.look.size.Y)
	p := groundPainter{ground: g, frame: f, box: box}
	p.clear()
	p.traceWalls()
	g.seams.update(f, g.view, g.walls, box)
	if f.Drawing != nil {
		p.layers()
	}
	p.cutOffFloor()
	if f.Drawing != nil {
		p.doors()
	}
	p.wholeCells()
	p.paintWalls()
}
