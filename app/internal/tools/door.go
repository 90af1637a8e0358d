package tools

import (
	"errors"
	"math"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/sim"
)

// Door cuts a gap in a wall or an edge.
const Door ID = "door"

type door struct {
	*kit
	width  float64
	span   panel.Range // of its slider
	forAll bool        // groups, if it is an exit

	sought doorSearch // last, since a resting pointer asks in every frame
	found  sim.Paint
	fault  error
}

type doorSearch struct {
	floor        *sim.Floor
	at           sim.Point
	width, reach float64
}

func doorTool(k *kit) tool {
	t := &door{kit: k, width: 1.2, span: panel.Range{Min: 0.5, Max: 6}, forAll: true}
	if k.spec.LengthUnit != "m" {
		t.width = roundSize(math.Sqrt(k.grid.Size().X*k.grid.Size().Y) / 10)
		t.span = panel.Range{Min: t.width / 4, Max: 4 * t.width}
	}
	return tool{
		id: Door, name: "Door", key: 'y', icon: doorIcon, drag: t.drag, hover: t.hover, options: t.options,
		tip: "Click a wall to cut a gap of the width below. In an outer wall it is an exit.",
		suits: func(f *sim.Frame) bool {
			return f.Grid.Rows > 1 && painting(sim.PaintFloor)(f) && painting(sim.PaintExit)(f)
		},
		groupChosen: func() { t.forAll = false },
	}
}

func (t *door) at(s scene, pointer sim.Point) (sim.Paint, error) {
	const reach = 20 // on the canvas
	if search := (doorSearch{s.Frame.Floor, s.snapToGrid(pointer), t.width, reach / s.picture.Camera.Scale()}); search != t.sought {
		t.sought = search
		t.found, t.fault = doorAt(s.Frame, search.at, search.width, search.reach)
	}
	p := t.found
	if p.Kind == sim.PaintExit && !t.forAll {
		p.Group = s.Frame.Current.Groups[t.group].Name
	}
	return p, t.fault
}

// drag cuts the door where the pointer is let go, so that a finger can slide it into place.
func (t *door) drag(s scene, d *drag) {
	switch {
	case d.erasing:
	case !d.released:
		t.hover(s, d.at)
	default:
		if p, err := t.at(s, d.at); err != nil {
			s.refuse(err)
		} else {
			t.work.Add(p)
		}
	}
}

func (t *door) hover(s scene, at sim.Point) {
	p, err := t.at(s, at)
	if err != nil {
		if !errors.Is(err, errNoWall) {
			s.drawCaption("No door of " + length(s.Frame, t.width, 4) + " fits here")
		}
		return
	}
	s.drawFigure(shapes.Of(p.Shape, s.Frame.Grid), s.ui.Theme.Accent, 0.8)
	for _, jamb := range shapes.Corners(p.Shape, s.Frame.Grid) {
		s.drawPoint(jamb)
	}
	s.drawCaption(shapes.Name(&p) + " of " + length(s.Frame, t.width, 4))
}

func (t *door) options(r rail) {
	size := t.grid.Size()
	width := quantity{name: "Width", unit: t.spec.LengthUnit, tip: "The door's clear width. Four cells or more give a true flow."}
	r.number(width, &t.width, t.span, panel.Range{Min: t.grid.Cell / 4, Max: math.Hypot(size.X, size.Y)})
	r.groupsOrAll(&t.forAll)
}

func doorIcon(p panel.Pen) {
	p.Fill(-10, 4.5, -5, 4.5, -5, 8, -10, 8)
	p.Fill(6, 4.5, 10, 4.5, 10, 8, 6, 8)
	p.Line(-5, 5, -5, -6.5)
	p.Line(panel.Arc(-5, 5, 11.5, 270, 360)...)
}
