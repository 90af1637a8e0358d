package render

import (
	"image/color"
	"math"

	"throng/render/internal/palette"
	"throng/sim"
)

// FloorPicture draws frames as seen from above. Its zero value shows the usual view of the whole floor.
type FloorPicture struct {
	Camera   Camera
	View     int  // index into Views
	Arrows   bool // each group's flow
	Elliptic bool // tint the cells whose state is elliptic

	bare   bool // without a legend
	ramps  ramps
	cells  Bitmap
	ground ground
	bars   [sim.MaxGroups]Bitmap
}

// legendHeight is the room under the floor for the scale and the colour bar.
const legendHeight = 44

// Draw paints the floor, its scale and its colour bar into an area.
func (p *FloorPicture) Draw(c *Canvas, area Rect, f *sim.Frame, theme Theme) {
	area.Cut(sim.Bottom, legendHeight)
	p.Camera.look(area.Inset(doorDepth, doorDepth), f.Grid)
	views := Views(f.Current)
	view := views[min(p.View, len(views)-1)]
	shown, w := p.Camera.Shown(), p.Camera.window(c.scale)
	place := p.Camera.cells(w.col, w.row, w.cols*w.stride, w.rows*w.stride)

	p.colour(f, view, w)
	c.Within(shown, func() {
		c.Bitmap(&p.cells, place, true)
		if p.ground.update(f, w) {
			c.Bitmap(&p.ground.bitmap, place, false)
		}
		if p.Arrows {
			p.arrows(c, f)
		}
	})
	c.Within(shown.Inset(-doorDepth, -doorDepth), func() {
		p.edges(c, f, theme)
		p.marks(c, f)
	})
	if p.bare {
		return
	}
	width := min(max(shown.W, 460), area.W-2*doorDepth)
	p.legend(c, Rect{area.At(0.5, 0).X - width/2, shown.Y + shown.H + doorDepth, width, legendHeight}, f, view, theme)
}

// colour fills the bitmap of cells, whose top row has the highest y.
func (p *FloorPicture) colour(f *sim.Frame, view View, w window) {
	pixels := p.cells.touch(w.cols, w.rows)
	ramp, scale := p.ramps.of(view.kind, view.index), float32(1/view.Max)
	tint := p.Elliptic && f.Phase != nil
	for j := range w.rows {
		start, out := w.sample(w.row, j, f.Grid.Rows)*f.Grid.Cols, pixels[4*(w.rows-1-j)*w.cols:]
		for i := range w.cols {
			cell := start + w.sample(w.col, i, f.Grid.Cols)
			var paint color.NRGBA
			if view.kind == mixed {
				paint = p.mix(f, cell, scale)
			} else if value := view.Value(f, cell) * scale; value > overflow && view.kind != field {
				paint = palette.Hex(palette.Overflow)
			} else {
				paint = ramp[palette.Index(value)]
			}
			if tint && f.Phase.Elliptic[cell] {
				paint = blend(paint, palette.Hex(palette.Elliptic), 150)
			}
			*(*[4]uint8)(out[4*i:]) = [4]uint8{paint.R, paint.G, paint.B, 255}
		}
	}
}

// overflow is the share of a full floor from which a density gets a colour of its own.
const overflow = 1.005

// mix adds up the light that each group gives to the dark floor.
func (p *FloorPicture) mix(f *sim.Frame, cell int, scale float32) color.NRGBA {
	floor := palette.Hex(palette.Floor)
	extra := len(f.Groups) - 1
	r, g, b := -extra*int(floor.R), -extra*int(floor.G), -extra*int(floor.B)
	for group, density := range f.Groups {
		light := p.ramps.groups[group][palette.Index(density[cell]*scale)]
		r, g, b = r+int(light.R), g+int(light.G), b+int(light.B)
	}
	return color.NRGBA{uint8(min(r, 255)), uint8(min(g, 255)), uint8(min(b, 255)), 255}
}

// blend moves a colour towards another by amount/255.
func blend(from, to color.NRGBA, amount int) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8((int(a)*(255-amount) + int(b)*amount) / 255) }
	return color.NRGBA{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B), channel(from.A, to.A)}
}

// arrows draws each group's flux. The longest stands for a quarter of a full floor at speed 1.
func (p *FloorPicture) arrows(c *Canvas, f *sim.Frame) {
	const spacing = 28
	flow, shown := &f.Flow, p.Camera.Shown()
	gap := float64(flow.Stride) * f.Grid.Cell * p.Camera.Scale()
	skip := max(1, int(math.Round(spacing/gap)))
	reach, strongest := min(0.45*gap*float64(skip), spacing), f.Current.Model.Spec().Density.Max/4
	for g, samples := range flow.Groups {
		paint := color.NRGBA{255, 255, 255, 230}
		if len(flow.Groups) > 1 {
			paint = blend(GroupColor(g), paint, 140)
		}
		for j := skip / 2; j < flow.Rows; j += skip {
			for i := skip / 2; i < flow.Cols; i += skip {
				at := p.Camera.ToCanvas(f.Grid.Centre((j*flow.Stride+flow.Stride/2)*f.Grid.Cols + i*flow.Stride + flow.Stride/2))
				flux := samples[j*flow.Cols+i]
				size := math.Hypot(flux.X, flux.Y)
				if size > strongest/40 && shown.Contains(at) {
					half := reach * math.Sqrt(min(size/strongest, 1)) / size
					c.Arrow(pt(at.X-half*flux.X, at.Y+half*flux.Y), pt(at.X+half*flux.X, at.Y-half*flux.Y), 1.3, paint)
				}
			}
		}
	}
}

// marks draws the counting lines and the groups' targets.
func (p *FloorPicture) marks(c *Canvas, f *sim.Frame) {
	white, dark := palette.Hex(0xffffff), Fade(palette.Hex(palette.Floor), 0.8)
	for _, line := range f.Floor.Lines {
		var points []sim.Point
		for _, point := range line.Points {
			points = append(points, p.Camera.ToCanvas(point))
		}
		c.Line(4, dark, points...)
		c.Line(1.5, white, points...)
		style, end := Style{Size: 11, Color: white, Align: 0.5}, points[len(points)-1]
		width, room := c.Width(line.Name, style)+10, p.Camera.Shown()
		label := Rect{min(max(end.X-width/2, room.X), room.X+room.W-width), min(max(end.Y-9, room.Y), room.Y+room.H-18), width, 18}
		if c.Visible().Contains(end) {
			c.Fill(label, 4, dark)
			c.Text(line.Name, label.At(0.5, 0.5), style)
		}
	}
	for g, group := range f.Current.Groups {
		if target := group.Course.Target; target != nil {
			at := p.Camera.ToCanvas(*target)
			c.Ring(at, 6, 4.5, dark)
			c.Ring(at, 6, 2, GroupColor(g))
			c.Disc(at, 2, white)
		}
	}
}
