package live

import (
	"slices"

	"throng/sim"
)

// fold moves the edits that were made by hand to the start of a scenario. Changes become its
// parameters, and the floor is painted before the crowd, so that nobody starts heaped against a wall.
func fold(s *sim.Scenario, byHand []sim.Edit) *sim.Scenario {
	s = s.Clone()
	if len(byHand) == 0 {
		return s
	}
	mine := make(map[sim.Edit]bool, len(byHand))
	for _, edit := range byHand {
		mine[edit] = true
	}
	var ground, people, later []sim.Edit
	for _, edit := range s.Edits {
		moved := untimed(edit)
		switch {
		case edit.At > 0 && !mine[moved]:
			later = append(later, edit)
		case edit.Change != nil:
			s.Apply(edit.Change)
		case edit.Paint.Kind == sim.PaintCrowd:
			people = appendJoined(people, moved)
		default:
			ground = appendJoined(ground, moved)
		}
	}
	s.Edits = slices.Concat(ground, people, later)
	return s
}

// appendJoined adds a paint, as part of the last one if it goes on with the same stroke.
func appendJoined(edits []sim.Edit, edit sim.Edit) []sim.Edit {
	if len(edits) == 0 || !continues(edits[len(edits)-1].Paint, edit.Paint) {
		return append(edits, edit)
	}
	joined := *edits[len(edits)-1].Paint
	joined.Shape.Points = slices.Concat(joined.Shape.Points, edit.Paint.Shape.Points[1:])
	edits[len(edits)-1].Paint = &joined
	return edits
}

func continues(a, b *sim.Paint) bool {
	if a.Shape.Kind != sim.ShapeStroke || b.Shape.Kind != sim.ShapeStroke || a.Name+b.Name != "" || a.Shape.Dots || b.Shape.Dots {
		return false
	}
	return a.Shape.Points[len(a.Shape.Points)-1] == b.Shape.Points[0] && a.Shape.Width == b.Shape.Width &&
		a.Kind == b.Kind && a.Group == b.Group && a.Density == b.Density && a.Level == b.Level && a.Soft == b.Soft &&
		a.Noise == b.Noise && a.Grain == b.Grain && a.People+b.People+a.Flow+b.Flow == ""
}

// replaceCrowd starts a scenario from uniform densities. A group keeps the noise that it had, or gets
// enough to seed a pattern.
func replaceCrowd(s *sim.Scenario, densities []float64) {
	starting := func(e sim.Edit) bool { return e.At == 0 && e.Paint != nil && e.Paint.Kind == sim.PaintCrowd }
	var crowd []sim.Edit
	for g, density := range densities[:min(len(densities), len(s.Groups))] {
		paint := &sim.Paint{Kind: sim.PaintCrowd, Group: s.Groups[g].Name, Density: sim.Number(density), Noise: 0.05, Grain: 2 * s.Domain.Cell}
		for _, e := range s.Edits {
			if starting(e) && max(0, s.GroupIndex(e.Paint.Group)) == g && e.Paint.Noise > 0 {
				paint.Noise, paint.Grain = e.Paint.Noise, e.Paint.Grain
				break
			}
		}
		crowd = append(crowd, sim.Edit{Paint: paint})
	}
	s.Edits = slices.DeleteFunc(s.Edits, starting)
	later, _ := slices.BinarySearchFunc(s.Edits, 0, func(e sim.Edit, _ int) int {
		if e.At > 0 {
			return 1
		}
		return -1
	})
	s.Edits = slices.Insert(s.Edits, later, crowd...)
}
