package validation

import "throng/sim"

// The layout that all corridor runs share, in metres. People wait in a pen, pass its entrance, cross a forecourt and
// enter the corridor. They walk along +x, and every gap is centred on y = 0.
const (
	penWidth       = 5
	penDensity     = 3 // people/m²
	penEnd         = -8.2
	forecourtStart = -8
	forecourtWidth = 8
	corridorStart  = -4
	timingDistance = 2 // of each timing line from the corridor's middle, or from its corner
)

// The names of the counting lines.
const (
	firstLine  = "first"
	secondLine = "second"
	flowLine   = "flow"
)

// floor also gives the names of the lines whose counts add up to the flow.
func (e Experiment) floor() (f *floor, flowLines []string) {
	switch e.Kind {
	case OneWay:
		return e.oneWayFloor()
	case TwoWay:
		return e.twoWayFloor()
	case Corners:
		return e.cornerFloor()
	default:
		return e.doorFloor()
	}
}

// approach is a group's pen, entrance and forecourt, as if it walked east.
func (e Experiment) approach(group int) (pen, entrance, forecourt box) {
	length := e.People[group] / (penDensity * penWidth)
	return strip(penEnd-length, penEnd, penWidth),
		strip(penEnd, forecourtStart, e.Entrances[group]),
		strip(forecourtStart, corridorStart, forecourtWidth)
}

// filling is a shape for the crowd in a room. It overlaps the walls at the sides and the back, since a crowd fills only
// the cells whose centres it covers.
func filling(pen box) box { return box{pen.x0 - cell, pen.y0 - cell, pen.x1, pen.y1 + cell} }

func (e Experiment) oneWayFloor() (*floor, []string) {
	const corridorEnd, wallEnd, end = 4, 4.2, 8
	pen, entrance, forecourt := e.approach(0)
	f := newFloor(e.Name, strip(pen.x0, end, forecourtWidth))
	f.wallAllBut(pen, entrance, forecourt,
		strip(corridorStart, corridorEnd, e.Corridor), strip(corridorEnd, wallEnd, e.Exit), strip(wallEnd, end, forecourtWidth))
	f.exit(east, edge(sim.Right))
	f.crowd(east, filling(pen).shape(), e.People[0], 0)
	f.across(firstLine, -timingDistance)
	f.across(secondLine, timingDistance)
	return f, f.onward(flowLine, corridorEnd)
}

func (e Experiment) twoWayFloor() (*floor, []string) {
	const noise = 0.1 // on a floor that is its own mirror image, nothing else would say who steps which way
	pen, entrance, forecourt := e.approach(0)
	farPen, farEntrance, _ := e.approach(1)
	f := newFloor(e.Name, strip(pen.x0, -farPen.x0, forecourtWidth))
	f.groups = []sim.Group{{Name: east}, {Name: west}}
	f.wallAllBut(pen, entrance, forecourt, strip(corridorStart, -corridorStart, e.Corridor),
		forecourt.mirrored(), farEntrance.mirrored(), farPen.mirrored())
	for _, side := range []sim.Side{sim.Bottom, sim.Top} {
		f.exit(east, edge(side, -corridorStart, -forecourtStart))
		f.exit(west, edge(side, forecourtStart, corridorStart))
	}
	f.crowd(east, filling(pen).shape(), e.People[0], noise)
	f.crowd(west, filling(farPen).mirrored().shape(), e.People[1], noise)
	f.across(firstLine, -timingDistance)
	f.across(secondLine, timingDistance)
	return f, f.onward(flowLine, 0)
}

func (e Experiment) cornerFloor() (*floor, []string) {
	const leg, margin, top = 4, 2, 8 // the corridor beyond its corner, and the open floor beside and after its end
	pen, entrance, forecourt := e.approach(0)
	corner := sim.Point{X: 0, Y: e.Corridor / 2} // the inner one
	f := newFloor(e.Name, box{pen.x0, forecourt.y0, e.Corridor + margin, top})
	f.wallAllBut(pen, entrance, forecourt, strip(corridorStart, e.Corridor, e.Corridor),
		box{corner.X, corner.Y, e.Corridor, corner.Y + leg}, box{-margin, corner.Y + leg, e.Corridor + margin, top})
	f.exit(east, edge(sim.Top, -margin, e.Corridor+margin))
	f.crowd(east, filling(pen).shape(), e.People[0], 0)
	before, after := corner.X-timingDistance, corner.Y+timingDistance
	f.line(firstLine, "", sim.Point{X: before, Y: -corner.Y - cell}, sim.Point{X: before, Y: corner.Y + cell})
	f.line(secondLine, "", sim.Point{X: e.Corridor + cell, Y: after}, sim.Point{X: -cell, Y: after})
	return f, []string{secondLine}
}

func (e Experiment) doorFloor() (*floor, []string) {
	const hallWidth, back, wallEnd, end = 20, -9, 1, 5
	halfDisc := sim.Shape{Kind: sim.ShapeWhere, Text: "x < 0 and hypot(x, y) < 8.6"}
	f := newFloor(e.Name, strip(back, end, hallWidth))
	f.wallAllBut(strip(back, 0, hallWidth), strip(0, wallEnd, e.Exit), strip(wallEnd, end, hallWidth))
	f.exit(east, edge(sim.Right))
	f.crowd(east, halfDisc, e.People[0], 0)
	return f, f.onward(flowLine, wallEnd/2.0)
}
