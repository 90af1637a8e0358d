package live

import (
	"cmp"
	"slices"

	"throng/sim"
	"throng/sim/internal/planpart"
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
	for _, edit := range settle(s.Edits, mine) {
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

// settle leaves of each object that was changed by hand only its last form, which comes when the object did.
func settle(edits []sim.Edit, mine map[sim.Edit]bool) []sim.Edit {
	edits = slices.Clone(edits)
	stays := map[string][]int{} // each object's edits since it last came
	dropped := make([]bool, len(edits))
	id, before := "", (*sim.Paint)(nil)
	for i, edit := range edits {
		p := edit.Paint
		if p == nil || !p.Continues(before) {
			id = ""
		}
		if before = p; p == nil || p.ID+id == "" {
			continue
		}
		id = cmp.Or(p.ID, id)
		if earlier := stays[id]; p.ID != "" && earlier != nil && mine[untimed(edit)] {
			first := edits[earlier[0]]
			if first.At > 0 && !mine[untimed(first)] {
				edits[i] = sim.Edit{At: first.At, Paint: new(*p)} // a copy is not the user's, so it keeps its time
			}
			for _, old := range earlier {
				dropped[old] = true
			}
			stays[id], dropped[i] = nil, p.Removes() && !planpart.IsID(id, "")
		}
		stays[id] = append(stays[id], i)
		if p.Removes() {
			stays[id] = nil
		}
	}
	var kept []sim.Edit
	for i, edit := range edits {
		if !dropped[i] {
			kept = append(kept, edit)
		}
	}
	slices.SortStableFunc(kept, func(a, b sim.Edit) int { return cmp.Compare(a.At, b.At) })
	return kept
}

// appendJoined adds a paint, as part of the last one if it goes on with the same stroke.
func appendJoined(edits []sim.Edit, edit sim.Edit) []sim.Edit {
	if len(edits) == 0 || !edit.Paint.Continues(edits[len(edits)-1].Paint) {
		return append(edits, edit)
	}
	joined := *edits[len(edits)-1].Paint
	joined.Shape.Points = slices.Concat(joined.Shape.Points, edit.Paint.Shape.Points[1:])
	edits[len(edits)-1].Paint = &joined
	return edits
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
