package scenarios

import (
	"cmp"
	"math"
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

// crossing gives a person's net crossings of a line, and the time of the last.
func (track Track) crossing(line []sim.Point) (net, when float64) {
	left := func(a, b, p sim.Point) bool { return (b.X-a.X)*(p.Y-a.Y) > (b.Y-a.Y)*(p.X-a.X) }
	for i := 1; i < len(track); i++ {
		for k := 1; k < len(line); k++ {
			a, b, from, to := line[k-1], line[k], track[i-1].At, track[i].At
			if left(a, b, from) != left(a, b, to) && left(from, to, a) != left(from, to, b) {
				if net, when = net+1, track[i].Time; left(a, b, to) {
					net -= 2
				}
			}
		}
	}
	return net, when
}

// Count gives the curve of net crossings of a line over time, and its count and flow as a run's summary defines them.
func (t Trajectories) Count(line []sim.Point) (curve sim.Path, summary sim.LineSummary) {
	var events [][2]float64
	for _, track := range t {
		if net, when := track.crossing(line); net != 0 {
			events = append(events, [2]float64{when, net})
		}
	}
	slices.SortFunc(events, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	curve = sim.Path{X: []float64{0}, Y: []float64{0}}
	for _, e := range events {
		summary.Count += e[1]
		curve.X, curve.Y = append(curve.X, e[0]), append(curve.Y, summary.Count)
	}
	reaches := func(share float64) float64 {
		i := slices.IndexFunc(curve.Y, func(count float64) bool { return count/summary.Count >= share })
		return curve.X[i-1] + (curve.X[i]-curve.X[i-1])*(share*summary.Count-curve.Y[i-1])/(curve.Y[i]-curve.Y[i-1])
	}
	if summary.Count != 0 && reaches(0.9) > reaches(0.1) {
		summary.Flow = 0.8 * math.Abs(summary.Count) / (reaches(0.9) - reaches(0.1))
	}
	return curve, summary
}

// Start returns the scenario with the people of the first frame, as its first group, in place of the crowd it starts with.
func (t Trajectories) Start(s *sim.Scenario) *sim.Scenario {
	const width, footprint = 1.2, 1 / 5.4 // m over which a person is spread, and the m² that one fills
	s = s.Clone()
	s.Edits = slices.DeleteFunc(s.Edits, func(e sim.Edit) bool { return e.At == 0 && e.Paint != nil && e.Paint.Kind == sim.PaintCrowd })
	if s.Plan != nil && len(s.Plan.Crowds) > 0 {
		plan := *s.Plan
		plan.Density, s.Plan = 1e-12, &plan // zero would mean "choose one"
	}
	points := t.At(0)
	people := float64(len(points))
	if s.Model.Spec().Shares {
		people *= footprint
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
