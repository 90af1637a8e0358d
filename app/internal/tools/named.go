package tools

import (
	"throng/app/internal/shapes"
	"throng/sim"
)

// eraseNamed erases some lines or areas, as one step to undo.
func (k *kit) eraseNamed(names []string) {
	if len(names) > 0 {
		k.work.Begin()
	}
	for _, name := range names {
		k.work.Edit(sim.Edit{Paint: &sim.Paint{Kind: sim.PaintFloor, Name: name}})
	}
}

// linesAt names the counting lines near a point of the floor.
func linesAt(s scene, at sim.Point) (names []string) {
	for _, line := range s.Frame.Floor.Lines {
		if s.near(pathOf(line.Points...), at) {
			names = append(names, line.Name)
		}
	}
	return names
}

// areaAt names the smallest area that a point of the floor is in or near, if there is one.
func areaAt(s scene, at sim.Point) (name []string) {
	var smallest float64
	for _, area := range s.Frame.Floor.Areas {
		if s.near(shapes.Figure{Polygons: []sim.Polygon{area.Outlines}}, at) && (name == nil || area.Size < smallest) {
			name, smallest = []string{area.Name}, area.Size
		}
	}
	return name
}

// near reports whether a click at a point of the floor hits a figure.
func (s scene) near(figure shapes.Figure, at sim.Point) bool {
	return figure.Distance(at)*s.picture.Camera.Scale() < dragSlack
}

func pathOf(points ...sim.Point) shapes.Figure { return shapes.Figure{Paths: [][]sim.Point{points}} }
