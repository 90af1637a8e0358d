package tools

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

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
		if len(line.Points) > 0 && s.near(line.Points, at) {
			names = append(names, line.Name)
		}
	}
	return names
}

// areaAt names the smallest area that a point of the floor is in or near, if there is one.
func areaAt(s scene, at sim.Point) (name []string) {
	var smallest float64
	for _, area := range s.Frame.Floor.Areas {
		inside, near := false, false
		for _, ring := range area.Outlines {
			inside = inside != planar.RingContains(orb.Ring(lineString(ring)), orb.Point{at.X, at.Y})
			near = near || s.near(ring, at)
		}
		if (inside || near) && (name == nil || area.Size < smallest) {
			name, smallest = []string{area.Name}, area.Size
		}
	}
	return name
}

// near reports whether a click at a point of the floor hits a path.
func (s scene) near(path []sim.Point, at sim.Point) bool {
	return distanceTo(path, at)*s.picture.Camera.Scale() < dragSlack
}

func distanceTo(path []sim.Point, p sim.Point) float64 {
	return planar.DistanceFrom(lineString(path), orb.Point{p.X, p.Y})
}

func lineString(path []sim.Point) (line orb.LineString) {
	for _, point := range path {
		line = append(line, orb.Point{point.X, point.Y})
	}
	return line
}
