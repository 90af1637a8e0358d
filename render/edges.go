package render

import (
	"math"
	"strings"

	"throng/sim"
)

const (
	// doorDepth is the room around the floor for its outer wall and doors.
	doorDepth = 6
	// Beyond that lies a gutter, in which what is written of those hides nobody.
	gutterWidth, gutterHeight = 46, tagRow + 1
	// snugGutterWidth just holds a door's tag in rows.
	snugGutterWidth = 37
	// markDepth is how far out an open or a periodic edge is marked.
	markDepth = 14
)

// gutter is the room to leave at each side of a floor, and above and below it. It does not depend on the doors, so the
// floor keeps still while one is moved. A small picture cannot spare it, and a plan has land around it.
func gutter(area Rect, f *sim.Frame) (across, down float64) {
	const leastWidth, leastHeight = 480, 260
	if f.Scenario.Plan != nil {
		return 0, 0
	}
	if area.W >= leastWidth {
		across = gutterWidth
	}
	if area.H >= leastHeight {
		down = gutterHeight
	}
	return across, down
}

// port is the part of an area that the floor may fill.
func (p *FloorPicture) port(area Rect, f *sim.Frame) Rect {
	const leastWidth, leastHeight = 220, 150 // for a snug picture to have gutters
	port := area.Inset(doorDepth, doorDepth)
	switch {
	case p.bare:
		return port
	case p.Snug && f.Scenario.Plan == nil && area.W >= leastWidth && area.H >= leastHeight:
		return port.Inset(snugGutterWidth, gutterHeight)
	}
	return port.Inset(gutter(area, f))
}

// SnugMargins is the width and height that a snug picture has beyond its floor's.
func SnugMargins() sim.Point {
	return pt(2*(doorDepth+snugGutterWidth), 2*(doorDepth+gutterHeight)+legendHeight)
}

// LegendStrip is the strip of an area in which the last Draw put its legend.
func (p *FloorPicture) LegendStrip(area Rect, f *sim.Frame) Rect {
	strip, shown := area.Cut(sim.Bottom, legendHeight), p.Camera.Shown()
	if f.Grid.Rows > 1 {
		strip.Y = min(strip.Y, shown.Y+shown.H+doorDepth+gutterHeight)
	}
	return strip
}

// outside is the strip along one side of a rectangle, between two distances from it.
func outside(r Rect, side sim.Side, from, to float64) Rect {
	switch side {
	case sim.Left:
		return Rect{r.X - to, r.Y, to - from, r.H}
	case sim.Right:
		return Rect{r.X + r.W + from, r.Y, to - from, r.H}
	case sim.Bottom:
		return Rect{r.X, r.Y + r.H + from, r.W, to - from}
	default:
		return Rect{r.X, r.Y - to, r.W, to - from}
	}
}

// outwards is the direction on the canvas that leaves the floor by a side.
func outwards(side sim.Side) sim.Point {
	return [...]sim.Point{sim.Left: {X: -1}, sim.Right: {X: 1}, sim.Bottom: {Y: 1}, sim.Top: {Y: -1}}[side]
}

// part is the piece of a strip along a side that starts at a distance from its left or its top.
func part(strip Rect, side sim.Side, from, length float64) Rect {
	if side <= sim.Right {
		return Rect{strip.X, strip.Y + from, strip.W, length}
	}
	return Rect{strip.X + from, strip.Y, length, strip.H}
}

// lengthAlong is that of a rectangle's side.
func lengthAlong(r Rect, side sim.Side) float64 {
	if side <= sim.Right {
		return r.H
	}
	return r.W
}

// showsSide reports whether a side of the domain is in view.
func (c *Camera) showsSide(side sim.Side) bool {
	whole, shown := outside(c.cells(0, 0, c.grid.Cols, c.grid.Rows), side, 0, 0), outside(c.Shown(), side, 0, 0)
	if side <= sim.Right {
		return math.Abs(whole.X-shown.X) < 1
	}
	return c.grid.Rows > 1 && math.Abs(whole.Y-shown.Y) < 1
}

// edges draws the outer wall, a dashed border that fades out where the floor is open, and a line where it is joined.
func (m marker) edges(c *Canvas, f *sim.Frame, theme Theme) {
	const wallDepth, dash = 3, 7
	shown := m.camera.Shown()
	for side := range sim.Side(4) {
		if !m.camera.showsSide(side) && f.Grid.Rows > 1 {
			continue
		}
		switch f.Grid.Edges[side] {
		case sim.EdgeWall:
			along := shown
			if side >= sim.Bottom {
				along = shown.Inset(-wallDepth, 0)
			}
			c.Fill(outside(along, side, 0, wallDepth), 0, m.inks.wall)
		case sim.EdgeOpen:
			for depth := 0.0; depth < markDepth; depth++ {
				left := 1 - depth/markDepth
				c.Fill(outside(shown, side, depth, depth+1), 0, Fade(theme.Muted, 0.3*left*left))
			}
			length := lengthAlong(shown, side)
			parts := 2*math.Round(length/(2*dash)) + 1
			for i := 0.0; i < parts; i += 2 {
				c.Fill(part(outside(shown, side, 0, 1.5), side, i*length/parts, length/parts), 0, theme.Muted)
			}
		case sim.EdgePeriodic:
			c.Fill(outside(shown, side, 0, 1.5), 0, theme.Accent)
		}
	}
}

// nameEdges says which sides are open and which are joined, in what room the tags have left.
func (m marker) nameEdges(c *Canvas, f *sim.Frame, t *tags, theme Theme) {
	for side := range sim.Side(4) {
		if !m.camera.showsSide(side) {
			continue
		}
		switch f.Grid.Edges[side] {
		case sim.EdgeOpen:
			nameEdge(c, t, side, Style{Size: 11, Color: theme.Muted}, "open")
		case sim.EdgePeriodic:
			style, other := Style{Size: 11, Color: theme.Accent}, "to "+(side^1).String()
			if side <= sim.Right {
				nameEdge(c, t, side, style, "joined", other)
			} else {
				nameEdge(c, t, side, style, "joined "+other)
			}
			chevrons(c, t, side, theme)
		case sim.EdgeWall:
		}
	}
}

// nameEdge writes some rows of text beyond a side, or failing that their first word on the floor.
func nameEdge(c *Canvas, t *tags, side sim.Side, style Style, rows ...string) {
	const rowHeight = 13
	style.Align = 0.5
	width := 0.0
	for _, row := range rows {
		width = max(width, c.Width(row, style))
	}
	if box, ok := t.along(side, doorDepth-2, width, rowHeight*float64(len(rows))+2); ok {
		for i, row := range rows {
			c.Text(row, pt(box.X+box.W/2, box.Y+1+rowHeight*(float64(i)+0.5)), style)
		}
		return
	}
	word, _, _ := strings.Cut(rows[0], " ")
	width, depth := c.Width(word, style)+10, 16.0
	if side <= sim.Right {
		depth = width
	}
	if box, ok := t.along(side, -depth-2, width, 16); ok && t.room.W > 5*width && t.room.H > 3*16 {
		style.Color = t.inks.wall
		c.Fill(box, 4, t.inks.halo())
		c.Text(word, box.At(0.5, 0.5), style)
	}
}

// chevrons point the same way at the same places on two joined sides: what goes out at one comes in at the other.
// They are single on the left and right, and double on the bottom and top.
func chevrons(c *Canvas, t *tags, side sim.Side, theme Theme) {
	const spacing, size, half = 70, 12, 5
	strip, way := outside(t.room, side, 3, 3+size), outwards(side|1)
	if !t.around.holds(strip) {
		strip = outside(t.room, side, doorDepth-size, doorDepth)
	}
	length := lengthAlong(strip, side)
	count := 2 * max(math.Round(length/spacing/2), 1)
	tips := []float64{2.5}
	if side >= sim.Bottom {
		tips = []float64{0, 5}
	}
	for i := 0.5; i < count; i++ {
		box := part(strip, side, i*length/count-size/2, size)
		if !t.clear(box) {
			continue
		}
		for _, ahead := range tips {
			tip := box.Moved(ahead*way.X, ahead*way.Y).At(0.5, 0.5)
			back := pt(tip.X-half*way.X, tip.Y-half*way.Y)
			c.Line(1.6, theme.Accent, pt(back.X-half*way.Y, back.Y-half*way.X), tip, pt(back.X+half*way.Y, back.Y+half*way.X))
		}
	}
}
