package tools

import (
	"errors"
	"math"
	"reflect"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/app/internal/work"
	"throng/sim"
)

// move is a drag of an object, or of one of its handles.
type move struct {
	objects *work.Objects
	item    work.Item      // as it was when it was taken
	handle  *shapes.Handle // nil if the whole is held
	again   bool           // it was selected already, by a click on the same spot

	begun bool       // the pointer has left its start
	grip  *work.Grip // from the first change on
	laid  sim.Paint  // by the last change
}

// follow changes the object at every step while the clock runs, so that a wall pushes people aside as it goes. What
// would only plough through a paused crowd, or cannot follow, is shown as an outline until it is let go.
func (m *move) follow(s scene, d *drag) {
	const slack = 4 // on the canvas
	m.begun = m.begun || shapes.Distance(d.start, d.at)*s.picture.Camera.Scale() >= slack
	if !m.begun {
		return
	}
	p, err := m.wanted(s, d)
	if err == nil {
		err = m.objects.Check(s.Frame, m.item, p)
	}
	figure := shapes.Of(p.Shape, s.Frame.Grid)
	if err != nil {
		outline(s, figure, refused)
		if d.released {
			tellRefusal(s, m.item, err)
		}
		return
	}
	outline(s, figure, strong)
	s.drawCaption(describeMove(s, &p, figure, m.handle != nil))
	if live := !s.Paused && work.CanFollow(m.item) && !shapes.IsDoor(&p); live || d.released {
		m.set(s, p)
	}
}

func (m *move) set(s scene, p sim.Paint) {
	if m.grip == nil {
		m.laid = *m.item.Paint
	}
	if reflect.DeepEqual(p, m.laid) {
		return
	}
	if m.grip == nil {
		m.grip = m.objects.Take(s.Frame, m.item)
	}
	m.grip.Set(p)
	m.laid = p
}

func tellRefusal(s scene, item work.Item, err error) {
	s.ui.Tell("The %s stays as it was. %s", shapes.Name(item.Paint), panel.Sentence(err.Error()))
}

// wanted is the paint that the drag asks for. It comes with an error too, to be shown.
func (m *move) wanted(s scene, d *drag) (sim.Paint, error) {
	p, g := *m.item.Paint, s.Frame.Grid
	by := sim.Point{X: d.at.X - d.start.X, Y: d.at.Y - d.start.Y}
	plus := func(p sim.Point) sim.Point { return sim.Point{X: p.X + by.X, Y: p.Y + by.Y} }
	if s.ui.In.Shift { // along one axis
		if math.Abs(by.X) > math.Abs(by.Y) {
			by.Y = 0
		} else {
			by.X = 0
		}
	}
	switch {
	case m.handle != nil:
		p.Shape = m.handle.Drag(s.snap(plus(m.handle.At)))
		return p, nil
	case p.Shape.Kind == sim.ShapeEdge:
		return m.alongEdges(s, d, plus(m.item.Figure.Bounds().Centre())), nil
	case shapes.IsDoor(&p):
		return m.inWalls(s, d, by)
	}
	anchor := sim.Point{}
	if corners := shapes.Corners(p.Shape, g); len(corners) > 0 {
		anchor = nearestTo(d.start, corners)
	}
	to := s.snap(plus(anchor))
	still := 3 / s.picture.Camera.Scale() // so that a drag along one axis leaves the other as it was
	if math.Abs(by.X) < still {
		to.X = anchor.X
	}
	if math.Abs(by.Y) < still {
		to.Y = anchor.Y
	}
	return shapes.Carried(p, g, sim.Point{X: to.X - anchor.X, Y: to.Y - anchor.Y}), nil
}

func nearestTo(p sim.Point, points []sim.Point) sim.Point {
	nearest := points[0]
	for _, point := range points {
		if shapes.Distance(point, p) < shapes.Distance(nearest, p) {
			nearest = point
		}
	}
	return nearest
}

// alongEdges slides what lies in an edge, round the corners too.
func (m *move) alongEdges(s scene, d *drag, middle sim.Point) sim.Paint {
	p, g := *m.item.Paint, s.Frame.Grid
	from, to := shapes.Span(p.Shape, g)
	side, away := shapes.NearestSide(g, d.at)
	own := shapes.Distance(d.at, shapes.OnSide(g, p.Shape.Side, shapes.Along(p.Shape.Side, d.at)))
	if (own-away)*s.picture.Camera.Scale() < dragSlack {
		side = p.Shape.Side
	}
	if side != p.Shape.Side {
		middle = d.at
	}
	if len(p.Shape.Numbers) == 0 {
		p.Shape.Side = side
		return p
	}
	p.Shape = shapes.InEdge(g, side, shapes.Along(side, s.snap(middle)), to-from)
	return p
}

// inWalls slides a door along its wall, or puts it into the one under the pointer.
func (m *move) inWalls(s scene, d *drag, by sim.Point) (sim.Paint, error) {
	old, reach := m.item.Paint, 2*pickReach/s.picture.Camera.Scale()
	slid, off, fits := slide(s, m.item, by)
	if fits && off <= old.Shape.Width/2+reach {
		return slid, nil
	}
	p, err := doorAt(s.Frame, d.at, shapes.Length(old.Shape.Points), reach)
	if err != nil {
		return shapes.Carried(*old, s.Frame.Grid, by), err
	}
	if p.Kind == old.Kind {
		p.Group = old.Group
	}
	return p, nil
}

// slide moves a door by that part of a vector which runs along it. It also gives the rest's length, and whether the
// door is then still within its wall.
func slide(s scene, door work.Item, by sim.Point) (slid sim.Paint, off float64, fits bool) {
	shape := door.Paint.Shape
	a, b := shape.Points[0], shape.Points[1]
	width := max(shapes.Distance(a, b), 1e-12)
	way := sim.Point{X: (b.X - a.X) / width, Y: (b.Y - a.Y) / width}
	along := by.X*way.X + by.Y*way.Y
	if !s.ui.In.Command {
		along = roundTo(along, s.snapStep())
	}
	slid = shapes.Carried(*door.Paint, s.Frame.Grid, sim.Point{X: along * way.X, Y: along * way.Y})
	return slid, math.Abs(by.X*way.Y - by.Y*way.X), walls.Of(s.Frame).Holds(slid.Shape, door.Figure)
}

// nudge moves an object by a key.
func nudge(s scene, objects *work.Objects, item work.Item, by sim.Point) {
	p := shapes.Carried(*item.Paint, s.Frame.Grid, by)
	err := objects.Check(s.Frame, item, p)
	if shapes.IsDoor(&p) {
		var fits bool
		if p, _, fits = slide(s, item, by); !fits {
			err = errors.New("its wall ends there")
		}
	}
	if err != nil {
		tellRefusal(s, item, err)
	} else if !reflect.DeepEqual(p, *item.Paint) {
		objects.Change(s.Frame, item, p)
	}
}
