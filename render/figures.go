package render

import (
	"image/color"

	"throng/render/internal/walk"
	"throng/sim"
)

// figures draws a crowd as people who walk.
type figures struct {
	crowd  walk.Crowd
	worth  worth
	shapes figureShapes
}

// placement says where a place on the floor, in cells, is drawn in pixels, with the pixels in a cell there. That is 0
// for a place that cannot be seen.
type placement func(at walk.Vector) (x, y, perCell float32)

// showsFigures reports whether the picture of a frame has them.
func (p *FloorPicture) showsFigures(f *sim.Frame) bool {
	return p.Figures.Shown == sim.On && f.Has(sim.PeopleOverlay)
}

// followFigures brings them to a frame, and words the legend's note.
func (p *FloorPicture) followFigures(f *sim.Frame) {
	p.figuresNote = ""
	if !p.showsFigures(f) {
		return
	}
	w := &p.figures.worth
	w.suit(f, p.Figures.Each)
	p.figures.crowd.Follow(f, walk.Wish{Amount: w.amount(), Width: w.width(f.Current.Model.Spec()), Trails: p.Figures.Trails})
	p.figuresNote = "= " + w.describe(f) + ". Figures illustrate a continuum"
}

// figuresFromAbove draws them on the flat floor.
func (p *FloorPicture) figuresFromAbove(c *Canvas, f *sim.Frame, view View) {
	origin := p.Camera.ToCanvas(f.Grid.Origin)
	left, bottom, perCell := float32(origin.X*c.scale), float32(origin.Y*c.scale), float32(f.Grid.Cell*p.Camera.Scale()*c.scale)
	place := func(at walk.Vector) (x, y, size float32) { return left + at.X*perCell, bottom - at.Y*perCell, perCell }
	p.drawFigures(c, f, view, place, float64(perCell))
}

// drawFigures draws those of the groups in view, where a cell usually has some pixels.
func (p *FloorPicture) drawFigures(c *Canvas, f *sim.Frame, view View, place placement, usual float64) {
	const smallest, overWidth = 2.1, 0.62 // the radius of a figure's picture: in canvas units, and over its shoulders' width
	if !p.showsFigures(f) {
		return
	}
	fs := &p.figures
	radius := max(overWidth*fs.worth.width(f.Current.Model.Spec())/f.Grid.Cell*usual, smallest*c.scale)
	sheet := fs.shapes.suit(radius, p.inks.light)
	var back float32
	if elapsed := fs.crowd.Elapsed(); elapsed > 0 {
		back = float32(min(max(p.Behind/elapsed, 0), 1))
	}
	clip, reach, grow := c.pixels(c.clip), float32(2*radius), float32(radius/usual)
	left, right := float32(clip.Min.X)-reach, float32(clip.Max.X)+reach
	top, bottom := float32(clip.Min.Y)-reach, float32(clip.Max.Y)+reach

	for g := range fs.crowd.Groups {
		if p.Figures.Trails && view.shows(g) {
			p.drawTrails(c, f, g, back, place, radius)
		}
	}
	c.scatter(sheet, func() {
		for g, walking := range fs.crowd.Groups {
			if !view.shows(g) {
				continue
			}
			tint := p.figureColor(g)
			for _, list := range [2][]walk.Figure{fs.crowd.Leaving[g], walking} {
				for i := range list {
					figure := &list[i]
					at := figure.At
					if back > 0 {
						at = fs.crowd.Between(figure, back)
					}
					x, y, size := place(at)
					if size == 0 || x < left || x > right || y < top || y > bottom {
						continue
					}
					size, tint.A = size*grow, uint8(255*figure.Presence)
					c.sprites = append(c.sprites, sprite{
						x: x, y: y, dx: size * figure.Facing.X, dy: -size * figure.Facing.Y, tint: tint, tile: int32(figure.Gait*gaitPhases) % gaitPhases,
					})
				}
			}
		}
	})
}

// shows reports whether a group's people belong in the view.
func (v View) shows(group int) bool { return v.ID.Kind != GroupView || v.ID.Index == group }

// figureColor is a little paler than the group's, to stand out from a crowd of that.
func (p *FloorPicture) figureColor(group int) color.NRGBA {
	return blend(GroupColor(group), color.NRGBA{255, 255, 255, 255}, 40)
}

// drawTrails draws lines that fade with their age, so that the longer ones belong to the quicker people.
func (p *FloorPicture) drawTrails(c *Canvas, f *sim.Frame, group int, back float32, place placement, radius float64) {
	fs := &p.figures
	life, now := fs.crowd.TrailLife(), f.Time-float64(back)*fs.crowd.Elapsed()
	ink, width := p.figureColor(group), max(0.22*radius, c.scale)
	if p.inks.light {
		ink = blend(GroupColor(group), p.inks.mark, 70)
	}
	c.shape(func() {
		for i := range fs.crowd.Groups[group] {
			figure := &fs.crowd.Groups[group][i]
			if figure.Trail == nil {
				continue
			}
			x, y, seen := place(fs.crowd.Between(figure, back))
			from, strength := pt(float64(x), float64(y)), 0.7
			for k := figure.Trail.Count - 1; k >= 0 && strength > 0 && seen > 0; k-- {
				age := now - figure.Trail.Times[k]
				if age <= 0 {
					continue
				}
				x, y, seen = place(figure.Trail.Places[k])
				to, weaker := pt(float64(x), float64(y)), 0.7*(1-age/life)
				if seen > 0 {
					c.mesh.Streak(from, to, width, Fade(ink, strength), Fade(ink, weaker))
					c.svg.path([]sim.Point{pt(from.X/c.scale, from.Y/c.scale), pt(to.X/c.scale, to.Y/c.scale)}, width/c.scale, Fade(ink, (strength+weaker)/2))
				}
				from, strength = to, weaker
			}
		}
	})
}
