package render

import (
	"image/color"
	"slices"

	"throng/render/internal/palette"
	"throng/sim"
)

// FloorPicture draws frames as seen from above. Its zero value shows the usual view of the whole floor.
type FloorPicture struct {
	Camera   Camera
	View     int        // index into Views
	Arrows   bool       // each group's flow
	Elliptic bool       // tint the cells whose state is elliptic
	Gridded  bool       // show a mesh's values on the grid instead
	Behind   float64    // draw a mesh as it was this long before the frame's time, to smooth its motion
	Streaks  bool       // tracers, in a model with a shared velocity
	NoLeaves bool       // leave out an adaptive grid's outlines
	Backdrop bool       // a plan's picture, in place of its walls' cells at full strength
	NoFlare  bool       // leave the pressure off the density
	Beside   *sim.Frame // one that is shown beside this, which the scales of length and colour must suit too

	Measured [][]sim.Point // each group's real people, to be shown as dots

	places   []sim.Point // of a mesh's vertices, in pixels
	tracers  tracers
	past     sim.Frame // the history of a single row, as rows
	backdrop backdrop
	gauges   [2]gauge // for the view and for the flare
	bare     bool     // without a legend
	ramps    ramps
	cells    Bitmap
	columns  []int // that its pixels read
	ground   ground
	seams    seams
	bars     [sim.MaxGroups]Bitmap
}

// Match makes the picture show what another does, with the same zoom and colour scales.
func (p *FloorPicture) Match(q *FloorPicture) {
	p.View, p.Arrows, p.Elliptic, p.Gridded, p.Streaks = q.View, q.Arrows, q.Elliptic, q.Gridded, q.Streaks
	p.NoLeaves, p.Backdrop, p.NoFlare, p.Camera, p.gauges = q.NoLeaves, q.Backdrop, q.NoFlare, q.Camera, q.gauges
}

// legendHeight is the room under the floor for the scale and the colour bar.
const legendHeight = 44

// Draw paints the floor, its scale and its colour bar into an area.
func (p *FloorPicture) Draw(c *Canvas, area Rect, f *sim.Frame, theme Theme) {
	area.Cut(sim.Bottom, legendHeight)
	if f.Grid.Rows == 1 && len(f.History) > 0 {
		p.drawLine(c, area, f, theme)
		return
	}
	port := area.Inset(doorDepth, doorDepth)
	if !p.bare {
		port = port.Inset(gutter(area, f))
	}
	p.Camera.share(f.Grid, p.Beside)
	p.Camera.look(port, f.Grid)
	view, flare := p.choose(f)
	shown, w := p.Camera.Shown(), p.Camera.window(c.scale)
	place := p.Camera.cells(w.col, w.row, w.cols*w.stride, w.rows*w.stride)

	parts := p.Camera.parts(f, w, c.scale)
	meshed := f.Has(sim.MeshOverlay) && !p.Gridded
	c.Within(shown, func() {
		if meshed {
			c.Fill(shown, 0, palette.Hex(palette.Floor))
			p.triangles(c, f, view)
		} else {
			p.colour(f, view, flare, w)
			c.Bitmap(&p.cells, place, true)
			p.seams.draw(c, &p.Camera, f, &p.cells, w, parts)
		}
		if p.ground.update(f, w, parts, p.Backdrop) {
			c.Bitmap(&p.ground.bitmap, place, false)
		}
		if view.Kind == sim.PotentialField {
			p.potential(c, f, view)
		}
		if f.Has(sim.LeavesOverlay) && !p.NoLeaves {
			p.leaves(c, f)
		}
		if f.Has(sim.StreaksOverlay) && (p.Streaks || view.Kind == sim.SpeedField) {
			p.tracers.draw(c, f, &p.Camera)
		}
		p.plan(c, f)
		if f.Has(sim.ExactPlot) {
			p.exactOutlines(c, f.Exact)
		}
		if p.Arrows && meshed {
			p.vertexArrows(c, f)
		} else if p.Arrows {
			p.arrows(c, f)
		}
	})
	// The legend follows the floor, as far below it as leaves a gutter.
	around := area
	around.H = min(area.H, shown.Y+shown.H+doorDepth+gutterHeight-area.Y)
	c.Within(around, func() { p.edges(c, f, theme) })
	c.Within(shown.Inset(-doorDepth, -doorDepth), func() {
		p.edgeDoors(c, f)
		for group, people := range p.Measured {
			p.peopleOf(c, group, people)
		}
		p.marks(c, f)
	})
	c.Within(around, func() { p.readings(c, around, f, theme) })
	if p.bare {
		return
	}
	width := min(max(shown.W, 460), area.W-2*doorDepth)
	p.legend(c, Rect{area.At(0.5, 0).X - width/2, around.Y + around.H, width, legendHeight}, f, view, flare, theme)
}

// Chosen is the view that the picture shows of a frame.
func (p *FloorPicture) Chosen(f *sim.Frame) View {
	views := Views(f.Current)
	return views[min(p.View, len(views)-1)]
}

// choose gives the view with the top of its scale, and the field to lay over it: one with Max 0 if none.
func (p *FloorPicture) choose(f *sim.Frame) (view, flare View) {
	view = p.Chosen(f)
	p.ramps.suit(f)
	other := f
	if p.Beside != nil && p.Beside.Current.Model.Spec().Name == f.Current.Model.Spec().Name {
		other = p.Beside
	}
	switch {
	case view.isDensity() && f.Has(sim.MeshOverlay): // these crowds thin out to a tenth of a jam
		view.Max = min(p.gauges[0].fit(view.Key, f.Groups[0], other.Groups[0]), f.Full)
	case view.isDensity():
		view.Max = f.Full
	case view.Max == 0:
		view.Max = p.gauges[0].fit(view.Key, f.Fields[view.ID.Index], other.Fields[view.ID.Index])
	}
	if !f.Has(sim.PressureOverlay) || view.ID.Kind != TotalView || p.NoFlare {
		return view, flare
	}
	if i := Overlay(f.Current); slices.ContainsFunc(f.Fields[i], func(x float32) bool { return x > 0 }) {
		flare = View{f.Current.Model.Spec().Fields[i], ViewID{FieldView, i}}
		flare.Max = p.gauges[1].fit(flare.Key, f.Fields[i], other.Fields[i])
	}
	return view, flare
}

// colour fills the bitmap of cells, whose top row has the highest y.
func (p *FloorPicture) colour(f *sim.Frame, view, flare View, w window) {
	pixels := p.cells.touch(w.cols, w.rows)
	ramp, scale := p.ramps.of(view), float32(1/view.Max)
	tint := p.Elliptic && f.Has(sim.EllipticOverlay)
	p.columns = p.columns[:0]
	for i := range w.cols {
		p.columns = append(p.columns, w.sample(w.col, i, f.Grid.Cols))
	}
	var volumes []float32
	if f.Floor != nil {
		volumes = f.Floor.Volumes
	}
	for j := range w.rows {
		start, out := w.sample(w.row, j, f.Grid.Rows)*f.Grid.Cols, pixels[4*(w.rows-1-j)*w.cols:]
		for i, col := range p.columns {
			cell := start + col
			var paint color.NRGBA
			if view.ID.Kind == MixedView && volumes == nil {
				paint = p.mix(f, cell, scale)
			} else if view.ID.Kind == MixedView {
				paint = p.mix(f, cell, scale/volumes[cell])
			} else if value := view.Value(f, cell) * scale; view.isDensity() && value > overflow*float32(f.Full)*scale {
				paint = palette.Hex(palette.Overflow)
			} else if value < 0 {
				paint = palette.Hex(palette.Floor)
			} else {
				paint = ramp[palette.Index(value)]
			}
			if flare.Max > 0 {
				if push := palette.Index(flare.Value(f, cell) / float32(flare.Max)); push > 0 {
					paint = blend(paint, p.ramps.flare[push], min(10*int(push), 255))
				}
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
	if p.ramps.bend < 1 {
		return p.mean(f, cell, scale)
	}
	floor := palette.Hex(palette.Floor)
	extra := len(f.Groups) - 1
	r, g, b := -extra*int(floor.R), -extra*int(floor.G), -extra*int(floor.B)
	for group, density := range f.Groups {
		light := p.ramps.groups[group][palette.Index(density[cell]*scale)]
		r, g, b = r+int(light.R), g+int(light.G), b+int(light.B)
	}
	return color.NRGBA{uint8(min(r, 255)), uint8(min(g, 255)), uint8(min(b, 255)), 255}
}

// mean is mix for ramps with a bend, whose lights would add up to white: it weighs each group's colour for the
// whole density by its share of that.
func (p *FloorPicture) mean(f *sim.Frame, cell int, scale float32) color.NRGBA {
	var total, r, g, b float32
	for _, density := range f.Groups {
		total += max(density[cell], 0)
	}
	index := palette.Index(total * scale)
	if index == 0 {
		return palette.Hex(palette.Floor)
	}
	for group, density := range f.Groups {
		light, share := p.ramps.groups[group][index], max(density[cell], 0)/total
		r, g, b = r+share*float32(light.R), g+share*float32(light.G), b+share*float32(light.B)
	}
	return color.NRGBA{uint8(r + 0.5), uint8(g + 0.5), uint8(b + 0.5), 255}
}

// blend moves a colour towards another by amount/255.
func blend(from, to color.NRGBA, amount int) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8((int(a)*(255-amount) + int(b)*amount) / 255) }
	return color.NRGBA{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B), channel(from.A, to.A)}
}
