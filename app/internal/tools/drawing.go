package tools

import (
	"errors"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/sim"
)

// drawing lays a brush's paints freehand, or as a line, a rectangle, a circle or a polygon. The right button always
// erases freehand. All but the brush and the form may be left out.
type drawing struct {
	*brush
	form form

	mayBeHollow bool
	inEdges     bool // a line along an edge lies in it, and a click takes the whole side
	// inOnePiece reports whether a freehand stroke must be one paint, since its number is for the whole.
	inOnePiece func() bool
	// clicked is the shape that a click stands for, or else why there is none.
	clicked func(s scene, at sim.Point) (sim.Shape, error)
	// remark follows a shape's size while it is drawn.
	remark func(s scene, shape sim.Shape) string
	// accept may amend a paint that has its shape, or refuse it.
	accept func(s scene, p *sim.Paint) error

	hollow  bool
	path    []sim.Point // of a freehand stroke that is laid when it ends
	polygon polygonSoFar
}

// drawnBy completes a tool that draws.
func (t tool) drawnBy(w *drawing) tool {
	t.drawing, t.brush, t.hover = w, w.brush, w.hover
	if t.drag == nil {
		t.drag = w.drag
	}
	return t
}

func (w *drawing) usesBrush() bool { return !w.form.encloses() || w.hollow }

func (w *drawing) choose(f form) { w.form, w.polygon = f, polygonSoFar{} }

func (w *drawing) drag(s scene, d *drag) {
	click := !d.far && !d.acted
	switch {
	case d.erasing && w.polygon.begun():
		if d.released {
			w.polygon.takeBack()
		}
	case d.erasing:
		w.brush.drag(s, d)
		w.drawRing(s)
	case click && w.takesClick(s, d.start):
		w.click(s, d)
	case w.form == polygon:
		w.dragCorner(s, d)
	case w.form == freehand:
		w.dragFreehand(s, d)
		w.drawRing(s)
	case click && d.released && w.form == straight:
		w.lay(s, stroke(*w.size, s.snap(d.start)))
	case click && !d.released:
		s.drawSnap(s.snap(d.start))
	default:
		w.dragShape(s, d)
	}
}

// takesClick reports whether a click at a point would lay a shape of its own.
func (w *drawing) takesClick(s scene, at sim.Point) bool {
	_, atEdge := s.sideAlong(at, at)
	return w.inEdges && atEdge && !w.polygon.begun() || w.clicked != nil && w.form != polygon
}

// clickedShape is the tool's own, or else the stretch of an edge between the walls that meet it.
func (w *drawing) clickedShape(s scene, at sim.Point) (sim.Shape, error) {
	if w.clicked != nil {
		return w.clicked(s, at)
	}
	side, _ := s.sideAlong(at, at)
	g := s.Frame.Grid
	from, to := walls.Of(s.Frame).FreeSpan(side, shapes.OnSide(g, side, shapes.Along(side, at)))
	stretch, found := spanOf(g, side, shapes.OnSide(g, side, shapes.Round(from)), shapes.OnSide(g, side, shapes.Round(to)))
	if !found {
		return stretch, errors.New("a wall stands against the edge here. Cut it with the Door tool")
	}
	return stretch, nil
}

func (w *drawing) click(s scene, d *drag) {
	switch shape, err := w.clickedShape(s, d.start); {
	case !d.released:
		w.hover(s, d.start)
	case err != nil:
		s.refuse(err)
	default:
		w.lay(s, shape)
	}
}

func (w *drawing) dragFreehand(s scene, d *drag) {
	if w.inOnePiece == nil || !w.inOnePiece() {
		w.brush.drag(s, d)
		return
	}
	const spacing = 4 // on the canvas
	if !d.acted {
		w.path, d.acted = []sim.Point{d.start}, true
	}
	path := w.path
	switch away := shapes.Distance(s.toCanvas(d.last), s.toCanvas(d.at)); {
	case s.ui.In.Shift:
		path = append(slices.Clip(path), level(d.last, d.at))
	case away >= spacing || d.released && away > 0:
		path = append(path, d.at)
		w.path, d.last = path, d.at
	}
	if d.released {
		w.lay(s, stroke(*w.size, path...))
	} else {
		w.show(s, stroke(*w.size, path...))
	}
}

func (w *drawing) dragShape(s scene, d *drag) {
	shape, end, ok := w.dragged(s, d)
	d.acted = true // so that a drag back to its start is no click, and lays nothing
	switch {
	case d.released && ok && d.far:
		w.lay(s, shape)
	case d.released:
		s.ui.Tell("%s", w.form.howTo())
	case ok:
		w.show(s, shape)
		fallthrough
	default:
		s.drawSnap(end)
	}
}

// dragged is the shape of a drag so far, if it has a size, and its snapped end.
func (w *drawing) dragged(s scene, d *drag) (shape sim.Shape, end sim.Point, ok bool) {
	g, start := s.Frame.Grid, s.snap(d.start)
	if side, along := s.sideAlong(d.start, d.at); along && w.inEdges && w.form != circle {
		shape, ok = spanOf(g, side, start, s.snap(d.at))
		return shape, shapes.OnSide(g, side, shapes.Along(side, onFloor(g, s.snap(d.at)))), ok
	}
	switch w.form {
	case rectangle:
		end = onFloor(g, s.snap(d.at))
		shape, ok = draggedRect(g, start, end)
	case circle:
		end = start
		shape, ok = draggedCircle(s, start, d.at)
	default:
		end = s.snapFrom(start, d.at)
		return stroke(*w.size, start, end), end, start != end
	}
	if ok {
		shape = w.filledOrHollow(g, shape)
	}
	return shape, end, ok
}

func (w *drawing) filledOrHollow(g sim.Grid, shape sim.Shape) sim.Shape {
	if w.hollow {
		return outlineOf(shape, g, *w.size)
	}
	return shape
}

// lay makes an object of a finished shape, or says why not.
func (w *drawing) lay(s scene, shape sim.Shape) (laid bool) {
	paints := w.paints(s.Frame, false)
	for i := range paints {
		p := &paints[i]
		p.Shape, p.Soft = shape, p.Soft && (shape.Kind == sim.ShapeStroke || shape.Kind == sim.ShapeCircle)
		if w.accept == nil {
			continue
		}
		if err := w.accept(s, p); err != nil {
			s.refuse(err)
			return false
		}
	}
	s.tellOfBreach(&paints[0])
	if removesPeople := paints[0].Density == "0" && paints[0].Kind == sim.PaintCrowd; !removesPeople {
		w.work.Add(paints[0])
		return true
	}
	w.work.Begin()
	for _, p := range paints {
		w.work.Edit(sim.Edit{Paint: &p})
	}
	return true
}

// hover shows what a click would lay, and where a drag would start.
func (w *drawing) hover(s scene, at sim.Point) {
	if w.polygon.begun() {
		w.showNextCorner(s, at)
		return
	}
	shape, offered := sim.Shape{}, false
	if w.takesClick(s, at) {
		var err error
		shape, err = w.clickedShape(s, at)
		offered = err == nil
	}
	if offered {
		s.drawFigure(shapes.Of(shape, s.Frame.Grid), w.color(s), offeredTint)
		s.drawCaption("Click: " + w.describe(s, shape))
	}
	switch {
	case w.form == freehand:
		w.drawRing(s)
	case offered:
		s.drawSnap(s.snap(at))
	default:
		s.drawStart(at)
	}
}

func (w *drawing) show(s scene, shape sim.Shape) {
	s.drawFigure(shapes.Of(shape, s.Frame.Grid), w.color(s), drawnTint)
	s.drawCaption(w.describe(s, shape))
}

func (w *drawing) describe(s scene, shape sim.Shape) string {
	size := shapes.Size(shape, s.Frame.Grid, s.Frame.Current.Model.Spec().LengthUnit)
	if w.remark == nil {
		return size
	}
	return size + " · " + w.remark(s, shape)
}

// options are the row of forms, and what goes with the chosen one.
func (w *drawing) options(r rail) {
	all := forms(r.frame.Grid)
	row := r.area.Cut(sim.Top, 28)
	row.Cut(sim.Left, r.indent)
	width := row.W / float64(len(all))
	for _, f := range all {
		face := panel.Face{Icon: f.icon, Look: panel.When(f == w.form), Tip: f.howTo()}
		if r.ui.Button(panel.ID("shape/"+f), row.Cut(sim.Left, width).Inset(0, 1), face) {
			w.choose(f)
		}
	}
	r.area.Cut(sim.Top, 4)
	w.polygon.options(r)
	if w.mayBeHollow && w.form.encloses() {
		r.checkbox("brush/hollow", "Hollow", &w.hollow, "Draw the outline alone, as wide as the brush.")
	}
	if w.usesBrush() {
		w.sizeOption(r)
	}
}
