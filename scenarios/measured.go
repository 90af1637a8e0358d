package scenarios

import (
	"cmp"
	"slices"

	"throng/sim"
)

// Trajectories are measured people, in metres and in seconds from the first frame.
type Trajectories []Track

// Track is one person's steps, in order of time.
type Track []Step

// Step is where someone was at a time.
type Step struct {
	Time float64
	At   sim.Point
}

// End is the time of the last frame.
func (t Trajectories) End() (end float64) {
	for _, track := range t {
		end = max(end, track[len(track)-1].Time)
	}
	return end
}

// At lists where everyone is who was in view at a time.
func (t Trajectories) At(time float64) (people []sim.Point) {
	for _, track := range t {
		switch i, exact := slices.BinarySearchFunc(track, time, func(s Step, time float64) int { return cmp.Compare(s.Time, time) }); {
		case exact:
			people = append(people, track[i].At)
		case i > 0 && i < len(track):
			a, b := track[i-1], track[i]
			part := (time - a.Time) / (b.Time - a.Time)
			people = append(people, sim.Point{X: a.At.X + part*(b.At.X-a.At.X), Y: a.At.Y + part*(b.At.Y-a.At.Y)})
		}
	}
	return people
}

// Start returns the scenario with the people of the first frame, as its first group, in place of the crowd it starts with.
func (t Trajectories) Start(s *sim.Scenario) *sim.Scenario {
	const width = 1.2 // m over which a person is spread
	s = s.Clone()
	s.Edits = slices.DeleteFunc(s.Edits, func(e sim.Edit) bool { return e.At == 0 && e.Paint != nil && e.Paint.Kind == sim.PaintCrowd })
	if s.Plan != nil && len(s.Plan.Crowds) > 0 {
		plan := *s.Plan
		plan.Density, s.Plan = 1e-12, &plan // zero would mean "choose one"
	}
	points := t.At(0)
	people := float64(len(points))
	if s.Model.Spec().Shares {
		people *= sim.Footprint
	}
	later := slices.IndexFunc(s.Edits, func(e sim.Edit) bool { return e.At > 0 })
	if later < 0 {
		later = len(s.Edits)
	}
	s.Edits = slices.Insert(s.Edits, later, sim.Edit{Paint: &sim.Paint{
		Kind: sim.PaintCrowd, Group: s.Groups[0].Name, People: sim.Number(people), Shape: sim.Shape{Kind: sim.ShapeStroke, Points: points, Width: width, Dots: true},
	}})
	return s
}
