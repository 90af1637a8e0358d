package sim

import "slices"

// SweepAdvice is a range of a parameter across which a model's behaviour changes.
type SweepAdvice struct {
	Key      string
	From, To float64

	// PerLength is for a parameter that grows with the floor. The range is then for a floor 2 wide.
	PerLength bool

	// It matters only where groups meet, where a group takes a route, or where there is a kind of paint.
	Meeting, Routed bool
	Paint           PaintKind
}

// Suits reports whether the parameter matters in a scenario.
func (a SweepAdvice) Suits(s *Scenario) bool {
	routed := slices.ContainsFunc(s.Groups, func(g Group) bool { return g.Course.Routed() })
	return (!a.Meeting || len(s.Groups) > 1) && (!a.Routed || routed) && (a.Paint == "" || s.Paints(a.Paint))
}

// On is the range for a floor.
func (a SweepAdvice) On(d Domain) (from, to float64) {
	if !a.PerLength {
		return a.From, a.To
	}
	width := d.X[1] - d.X[0]
	if d.Grid().Rows > 1 {
		width = min(width, d.Y[1]-d.Y[0])
	}
	return a.From * width / 2, a.To * width / 2
}

// Paints reports whether the scenario has a paint of some kind, at any time.
func (s *Scenario) Paints(kind PaintKind) bool {
	return slices.ContainsFunc(s.Edits, func(e Edit) bool { return e.Paint != nil && e.Paint.Kind == kind })
}
