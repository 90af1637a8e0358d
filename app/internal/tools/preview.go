package tools

import (
	"image/color"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/render"
	"throng/sim"
)

// How much a preview hides of the floor: of what a click would lay, and of what is being drawn.
const offeredTint, drawnTint = 0.12, 0.35

// ink stands out from the floor, which is as dark or as light as the theme.
func (s scene) ink() color.NRGBA { return s.ui.Theme.Text }

// halo lies under a line, to set it off from walls and crowds.
func (s scene) halo() color.NRGBA { return render.Fade(s.ui.Theme.Sunken, 0.7) }

// instrumentInk is the colour of what only looks.
func (s scene) instrumentInk() color.NRGBA { return s.ui.Theme.Warning }

// drawPlate draws the ground for some words on the floor.
func (s scene) drawPlate(box render.Rect) {
	s.ui.Canvas.Fill(box, 5, render.Fade(s.ui.Theme.Sunken, 0.9))
	s.ui.Canvas.Border(box, 5, 1, s.ui.Theme.Border)
}

// drawFigure previews a shape.
func (s scene) drawFigure(figure shapes.Figure, ink color.NRGBA, opacity float64) {
	canvas, tint := &s.ui.Canvas, render.Fade(ink, opacity)
	for _, polygon := range figure.Polygons {
		if len(polygon) == 1 && isConvex(polygon[0]) { // the canvas fills no other
			canvas.Polygon(tint, s.pathOnCanvas(polygon[0][1:])...)
		}
	}
	for _, path := range figure.Paths {
		points, radius := s.pathOnCanvas(path), max(figure.Radius*s.picture.Camera.Scale(), 4)
		canvas.Line(2*radius, tint, points...)
		if first, last := points[0], points[len(points)-1]; figure.Radius > 0 && (first != last || len(points) == 1) {
			canvas.Ring(first, radius, 1.3, ink)
			canvas.Ring(last, radius, 1.3, ink)
		}
	}
	for _, line := range figure.Lines() {
		points := s.pathOnCanvas(line)
		canvas.Line(4, s.halo(), points...)
		canvas.Line(1.8, ink, points...)
	}
}

func (s scene) pathOnCanvas(path []sim.Point) []sim.Point {
	points := make([]sim.Point, len(path))
	for i, p := range path {
		points[i] = s.toCanvas(p)
	}
	return slices.Compact(points)
}

// isConvex takes a ring that ends where it begins.
func isConvex(ring []sim.Point) bool {
	left, right, n := false, false, len(ring)-1
	for i := range n {
		way := turn(ring[i], ring[i+1], ring[(i+2)%n])
		left, right = left || way > 0, right || way < 0
	}
	return left != right
}

func (s scene) drawPoint(p sim.Point) {
	s.ui.Canvas.Disc(s.toCanvas(p), 4.5, s.halo())
	s.ui.Canvas.Disc(s.toCanvas(p), 3, s.ink())
}

// drawCaption writes above the pointer, where no finger hides it, and within the floor.
func (s scene) drawCaption(text string) {
	const height, away = 24, 26
	room, pointer := s.picture.Camera.Shown(), s.ui.In.Pointer
	style := render.Style{Size: panel.BodyText, Color: s.ink(), Align: 0.5}
	text = s.ui.Canvas.Shorten(text, style, room.W-16)
	box := render.Rect{W: s.ui.Canvas.Width(text, style) + 16, H: height, Y: pointer.Y - away - height}
	if box.Y < room.Y {
		box.Y = pointer.Y + away
	}
	box.X = max(min(pointer.X-box.W/2, room.X+room.W-box.W), room.X)
	box.Y = max(min(box.Y, room.Y+room.H-box.H), room.Y)
	s.drawPlate(box)
	s.ui.Canvas.Text(text, box.At(0.5, 0.5), style)
}

// placeOf writes a point's coordinates.
func placeOf(p sim.Point) string {
	return "(" + render.Format(p.X, 9) + ", " + render.Format(p.Y, 9) + ")"
}

func (s scene) refuse(err error) { s.ui.Tell("%s", panel.Sentence(err.Error())) }
