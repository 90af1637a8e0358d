package render

import (
	"image/color"

	"throng/render/internal/relief"
	"throng/sim"
)

const (
	// densityStorey is the share of a relief's height that is the density's, while the pressure stands on top of it.
	densityStorey = 0.36
	// plateauStorey is the height of a view that is often near its top all over the floor, and would hide too much.
	plateauStorey = 0.42
)

// reliefPicture draws a view as a lit surface.
type reliefPicture struct {
	slant   slant
	painter relief.Painter
	summits summits
	zones   reliefZones
}

// storey is a part of a relief's height, which one quantity fills.
type storey struct {
	*shade       // nil for a pressure while there is none
	name         string
	bottom, size float32
}

// storeysOf gives the view's and, on top of a density, the pressure's. That has its room before there is any pressure, so
// that the crowd does not shrink when it starts to push.
func storeysOf(s *shade, beside *sim.Frame) []storey {
	f := s.frame
	own := storey{s, withUnit(s.view.Name, s.view.Unit), 0, 1}
	if s.view.ID.Kind == MixedView {
		own.name = withUnit(f.Current.Model.Spec().Density.Name, s.view.Unit)
	}
	if !s.flaring {
		shares := f.Current.Model.Spec().Shares && (beside == nil || beside.Current.Model.Spec().Shares)
		if shares && s.view.isDensity() || s.view.Kind == sim.SpeedField || s.view.Kind == sim.PotentialField {
			own.size = plateauStorey
		}
		return []storey{own}
	}
	pressure := f.Current.Model.Spec().Fields[Overlay(f.Current)]
	own.size = densityStorey
	return []storey{own, {s.flare, "+ " + withUnit(pressure.Name, pressure.Unit), densityStorey, 1 - densityStorey}}
}

// draw paints a picture's relief, with all that is marked on it, into an area, and its legend under that.
func (r *reliefPicture) draw(c *Canvas, p *FloorPicture, area Rect, f *sim.Frame, theme Theme) {
	s := p.shade(f)
	storeys := storeysOf(s, p.Beside)
	r.slant.angle, r.slant.room = p.Relief.Limited(), area.Inset(2*relief.Rim, 2*relief.Rim)
	highest := storeys[len(storeys)-1]
	r.slant.top = float64(highest.bottom + highest.size)
	if !p.bare {
		r.slant.room.Cut(sim.Left, min(heightScaleWidth, area.W/6))
	}
	p.Camera.slant = &r.slant
	p.Camera.share(f.Grid, p.Beside)
	p.Camera.look(area, f.Grid)
	r.slant.Lay(f.Floor, f.Grid, relief.Cover(f.Grid, p.Camera.cellsInRelief()))
	r.zones.update(f, r.slant.Lattice, p.inks)
	r.sample(f, storeys)
	r.slant.Finish(p.inks.floor)
	c.Within(area, func() {
		c.shape(func() {
			r.painter.Begin(&r.slant.Surface, &c.mesh, c.scale)
			r.paint(s, &p.contours, p.inks, theme)
		})
		r.mark(c, p, f, s.view)
		t := tags{room: area, around: area, inks: p.inks}
		if !p.bare {
			t.taken = r.slant.heightScale(c, area, f.Grid, storeys, theme)
			r.tag(c, p, f, &t)
		}
		p.tags = t.taken
	})
	if !p.bare {
		width := min(max(r.slant.room.W, legendWidth), area.W-2*doorDepth)
		p.legend(c, Rect{area.At(0.5, 0).X - width/2, area.Y + area.H, width, legendHeight}, s, theme)
	}
}

// sample gives the surface's nodes their heights and colours.
func (r *reliefPicture) sample(f *sim.Frame, storeys []storey) {
	l, s := &r.slant.Lattice, storeys[0].shade
	first := l.Cells.Min.X
	for j := range l.Rows {
		r.summits.scan(f, l, j, storeys)
		for i := range l.Cols {
			node, block := j*l.Cols+i, l.Block(i, j)
			if height, col, row := r.summits.in(block.Min.X-first, block.Max.X-first); height >= 0 {
				r.slant.Set(node, height, r.zones.tinted(s.cellColour(row*f.Grid.Cols+first+col), node))
			}
		}
	}
}

// paint draws the surface, and the lines that lie on it.
func (r *reliefPicture) paint(s *shade, lines *contours, k inks, theme Theme) {
	painter, f := &r.painter, s.frame
	painter.Inks = relief.Inks{Plate: blend(k.floor, theme.Muted, 70), Wall: blend(k.floor, k.wall, 195), Outline: k.wall}
	if f.Scenario.Plan != nil { // or all the land around a building would glare
		painter.Inks.Wall = blend(k.floor, k.wall, 80)
	}
	painter.Paint(f.Grid, rimBlocks(f, k), func() { r.drape(s, lines, k) })
}

// drape lays the contours, or else a net, on the surface, and then the outlines of what is marked there.
func (r *reliefPicture) drape(s *shade, lines *contours, k inks) {
	const netSpacing = 44 // on the canvas, at least
	painter, f := &r.painter, s.frame
	if s.levels != nil {
		lines.follow(s, latticeWindow(r.slant.Lattice), r.slant.Projection.Scale, func(line []sim.Point, ink color.NRGBA) {
			painter.Drape(contourWidth, ink, line...)
		})
	} else {
		painter.Net(roundStep(netSpacing/r.slant.Projection.Scale), Fade(k.mark, 0.11))
	}
	r.zones.outline(painter)
	drapeMarks(painter, f, k)
}

// latticeWindow has a sample for each of a lattice's nodes.
func latticeWindow(l relief.Lattice) window {
	return window{col: l.Cells.Min.X - l.Stride, row: l.Cells.Min.Y - l.Stride, cols: l.Cols, rows: l.Rows, stride: l.Stride}
}
