package render

import (
	"image/color"

	"throng/render/internal/palette"
	"throng/sim"
)

// Place is where a vertex of a mesh is drawn.
func (p *FloorPicture) Place(m *sim.Mesh, vertex int32) sim.Point {
	v := &m.Vertices[vertex]
	if back := min(max(p.Behind, 0), m.Step); v.Moving {
		return pt(v.At.X-back*v.Velocity.X, v.At.Y-back*v.Velocity.Y)
	}
	return v.At
}

// triangles draws the mesh in one batch, each triangle in the colour of its own value.
func (p *FloorPicture) triangles(c *Canvas, f *sim.Frame, shade *shade) {
	const faint = 0.012 // the share of a full floor below which a triangle fades away
	m, floor := f.Mesh, shade.floor
	origin, scale := p.Camera.ToCanvas(f.Grid.Origin), p.Camera.Scale()
	p.places = p.places[:0]
	for i := range m.Vertices {
		at := p.Place(m, int32(i))
		p.places = append(p.places, pt(c.scale*(origin.X+scale*(at.X-f.Grid.Origin.X)), c.scale*(origin.Y-scale*(at.Y-f.Grid.Origin.Y))))
	}
	lines := min(max(f.Grid.Cell*scale*c.scale-3, 0)/9, 1) // too fine a mesh would be all lines
	clip, flash := c.pixels(c.clip), 0.35*f.Scenario.Pace
	c.shape(func() {
		for i, t := range m.Triangles {
			a, b, d := p.places[t.Corners[0]], p.places[t.Corners[1]], p.places[t.Corners[2]]
			share := float32(t.People / t.Area / f.Full)
			if share < faint/8 || max(a.X, b.X, d.X) < float64(clip.Min.X) || min(a.X, b.X, d.X) > float64(clip.Max.X) ||
				max(a.Y, b.Y, d.Y) < float64(clip.Min.Y) || min(a.Y, b.Y, d.Y) > float64(clip.Max.Y) {
				continue
			}
			presence, fill := int(min(255*share/faint, 255)), shade.triangleColour(i)
			if !shade.view.isDensity() {
				fill = blend(floor, fill, presence)
			}
			fresh := 0.0
			if t.Remeshed >= 0 {
				fresh = max(1-(f.Time-t.Remeshed)/flash, 0)
			}
			if lines > 0 {
				edge := meshLine(fill, lines*float64(presence)/255, fresh)
				c.mesh.Tile(a, b, d, fill, edge, (1+0.3*fresh)*max(c.scale*0.8, 1))
			} else {
				c.mesh.Flat([]sim.Point{a, b, d}, fill)
			}
		}
		for _, e := range m.Rim {
			c.mesh.Stroke([]sim.Point{p.places[e[0]], p.places[e[1]]}, false, c.scale, Fade(p.inks.mark, 0.4))
		}
	})
	for _, t := range m.Triangles {
		if t.Flipped {
			p.Outline(c, m, t, p.inks.alarm, "about to flip")
		}
	}
}

// meshLine is the colour of the sides of a triangle, which is paler than its fill by about as much everywhere. They
// light up, by a share, while it is fresh from remeshing. Its fill never does, for that tells its value.
func meshLine(fill color.NRGBA, strength, fresh float64) color.NRGBA {
	const usual, lit = 44, 105 // steps in brightness, out of 255
	step := strength * (usual + fresh*(lit-usual))
	return blend(fill, palette.Hex(0xffffff), min(int(255*step)/max(255-luma(fill), 1), 255))
}

// Outline picks out one triangle.
func (p *FloorPicture) Outline(c *Canvas, m *sim.Mesh, t sim.Triangle, ink color.NRGBA, name string) {
	var corners [3]sim.Point
	top := pt(0, 1e9)
	for i, v := range t.Corners {
		corners[i] = p.Camera.ToCanvas(p.Place(m, v))
		top = pt(top.X+corners[i].X/3, min(top.Y, corners[i].Y))
	}
	c.Polygon(Fade(ink, 0.45), corners[:]...)
	c.shape(func() { c.mesh.Stroke(c.scaled(corners[:]), true, 1.8*c.scale, ink) })
	p.label(c, name, ink, top, pt(0, -0.7))
}

// vertexArrows draws the velocities of as many vertices as stay legible; the longest is about a cell for each m/s.
func (p *FloorPicture) vertexArrows(c *Canvas, f *sim.Frame) {
	m, cell := f.Mesh, f.Grid.Cell*p.Camera.Scale()
	every, length := uint32(1+200/(cell*cell)), min(max(0.6*cell, 9), 24)
	for i, v := range m.Vertices {
		if at := p.Camera.ToCanvas(p.Place(m, int32(i))); v.Moving && v.ID*2654435761>>8%every == 0 && c.clip.Contains(at) {
			p.inks.arrow(c, at, pt(at.X+length*v.Velocity.X, at.Y-length*v.Velocity.Y), 1, Fade(p.inks.mark, 0.9))
		}
	}
}

// exactOutlines draws the exact solution on the floor.
func (m marker) exactOutlines(c *Canvas, exact *sim.Exact) {
	for _, outline := range exact.Outlines {
		var points []sim.Point
		for _, point := range outline {
			points = append(points, m.camera.ToCanvas(point))
		}
		c.Line(1.6, m.inks.warning, points...)
	}
}
