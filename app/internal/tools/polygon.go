package tools

import (
	"errors"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/sim"
)

// polygonSoFar is one that is being drawn.
type polygonSoFar struct {
	corners []sim.Point
	closing bool // the user has asked for that
}

func (p *polygonSoFar) begun() bool { return len(p.corners) > 0 }

func (p *polygonSoFar) takeBack() { p.corners = p.corners[:len(p.corners)-1] }

// options stand in for the keys on a touch screen.
func (p *polygonSoFar) options(r rail) {
	if !p.begun() {
		return
	}
	row := r.area.Cut(sim.Top, panel.RowHeight+4).Inset(0, 2)
	if r.ui.ButtonIn("polygon/cancel", &row, sim.Right, panel.Face{Icon: panel.IconClose, Tip: "Give the polygon up (Escape)"}) {
		p.corners = nil
	}
	if r.ui.ButtonIn("polygon/back", &row, sim.Right, panel.Face{Icon: panel.IconUndo, Tip: "Take the last corner back (Backspace)"}) && p.begun() {
		p.takeBack()
	}
	face := panel.Face{Label: "Close", Look: panel.Primary, Tip: "Close the polygon (Enter)"}
	if r.ui.ButtonWidth(face) > row.W {
		face.Label, face.Icon = "", tickIcon
	}
	p.closing = r.ui.Button("polygon/close", row, face)
}

func tickIcon(p panel.Pen) { p.Line(-6.5, 0.5, -2, 5, 7, -5) }

// takeKeys keeps those that it acts on from the rest of the window.
func (p *polygonSoFar) takeKeys(ui *panel.UI) {
	if ui.Typing() || ui.Blocked {
		return
	}
	ui.In.Keys = slices.DeleteFunc(slices.Clone(ui.In.Keys), func(key panel.Key) bool {
		switch {
		case !p.begun():
			return false
		case key == panel.KeyEnter:
			p.closing = true
		case key == panel.KeyBackspace, key == "z" && !ui.In.Shift:
			p.takeBack()
		case key == panel.KeyEscape:
			p.corners = nil
		default:
			return false
		}
		return true
	})
}

// followPolygon is called in every pass, wherever the pointer is.
func (w *drawing) followPolygon(s scene) {
	p := &w.polygon
	p.takeKeys(s.ui)
	if p.closing && p.begun() {
		w.closePolygon(s)
	}
	p.closing = false
	if !p.begun() {
		return
	}
	s.drawFigure(w.sides(p.corners...), w.color(s), drawnTint)
	for _, corner := range p.corners {
		s.drawPoint(corner)
	}
	if len(p.corners) >= 3 {
		s.ui.Canvas.Ring(s.toCanvas(p.corners[0]), closingReach, 1.5, s.ink())
	}
}

func (w *drawing) sides(corners ...sim.Point) shapes.Figure {
	figure := shapes.Figure{Paths: [][]sim.Point{corners}}
	if w.hollow {
		figure.Radius = *w.size / 2
	}
	return figure
}

// closingReach is how near to the first or the last corner a click must be on the canvas, to close the polygon.
const closingReach = 9

// nextCorner is where a click would put one, unless it would close the polygon. A double click does so by its second half.
func (w *drawing) nextCorner(s scene, at sim.Point) (corner sim.Point, closes bool) {
	corners := w.polygon.corners
	if len(corners) == 0 {
		return s.snap(at), false
	}
	last := corners[len(corners)-1]
	corner = s.snapFrom(last, at)
	for _, end := range []sim.Point{corners[0], last} {
		if corner == end || shapes.Distance(s.toCanvas(end), s.toCanvas(at)) < closingReach {
			return corners[0], true
		}
	}
	return corner, false
}

func (w *drawing) showNextCorner(s scene, at sim.Point) {
	corners := w.polygon.corners
	corner, closes := w.nextCorner(s, at)
	switch {
	case closes && len(corners) >= 3:
		w.show(s, w.filledOrHollow(s.Frame.Grid, shapes.ToWKT(sim.Polygon{corners})))
	case closes:
	case len(corners) == 0:
		s.drawStart(at)
	default:
		last := corners[len(corners)-1]
		s.drawFigure(w.sides(last, corner), w.color(s), drawnTint)
		s.drawSnap(corner)
		s.drawCaption(length(s.Frame, shapes.Distance(last, corner), 4) + " to " + placeOf(corner))
	}
}

// dragCorner sets a corner where the pointer is let go, so that a finger can slide it into place.
func (w *drawing) dragCorner(s scene, d *drag) {
	switch corner, closes := w.nextCorner(s, d.at); {
	case !d.released:
		w.showNextCorner(s, d.at)
	case closes:
		w.closePolygon(s)
	case d.far && !w.polygon.begun():
		w.polygon.corners = slices.Compact([]sim.Point{s.snap(d.start), s.snapFrom(s.snap(d.start), d.at)})
	default:
		w.polygon.corners = append(w.polygon.corners, corner)
	}
}

// closePolygon keeps the corners of one that is refused.
func (w *drawing) closePolygon(s scene) {
	corners := w.polygon.corners
	if err := checkPolygon(corners); err != nil {
		s.refuse(err)
	} else if w.lay(s, w.filledOrHollow(s.Frame.Grid, shapes.ToWKT(sim.Polygon{corners}))) {
		w.polygon.corners = nil
	}
}

func checkPolygon(corners []sim.Point) error {
	n := len(corners)
	if n < 3 {
		return errors.New("a polygon needs three corners. Click another, or press Escape")
	}
	for i := range n {
		for k := range i - 1 {
			if (i+1)%n != k && meet(corners[i], corners[(i+1)%n], corners[k], corners[k+1]) {
				return errors.New("this polygon crosses itself, so it has no clear inside. Take corners back with Backspace, or press Escape")
			}
		}
	}
	if !slices.ContainsFunc(corners, func(p sim.Point) bool { return turn(corners[0], corners[1], p) != 0 }) {
		return errors.New("the corners lie on one line, so the polygon has no inside. Click another, or press Escape")
	}
	return nil
}

// meet reports whether two sides, from a to b and from c to d, have a point in common.
func meet(a, b, c, d sim.Point) bool {
	return shapes.BoxOf(a, b).Meets(shapes.BoxOf(c, d)) && turn(a, b, c)*turn(a, b, d) <= 0 && turn(c, d, a)*turn(c, d, b) <= 0
}

// turn is positive for a point to the left of the line from a to b.
func turn(a, b, p sim.Point) float64 {
	return shapes.Round((b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X))
}
