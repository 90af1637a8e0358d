package scenarios

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"throng/sim"
)

// sway is how far, in metres, someone may step over a line and back without having crossed it.
const sway = 0.5

// crossing is one person's passing of a line.
type crossing struct {
	step int     // of the track: the first beyond the line
	time float64 // of that step
	sign float64 // 1 to the line's right, −1 to its left
}

// crossings lists a person's, less those that were taken back within the sway.
func (track Track) crossings(line []sim.Point) (kept []crossing) {
	left := func(a, b, p sim.Point) bool { return (b.X-a.X)*(p.Y-a.Y) > (b.Y-a.Y)*(p.X-a.X) }
	for i := 1; i < len(track); i++ {
		for k := 1; k < len(line); k++ {
			a, b, from, to := line[k-1], line[k], track[i-1].At, track[i].At
			if left(a, b, from) == left(a, b, to) || left(from, to, a) == left(from, to, b) {
				continue
			}
			next := crossing{step: i, time: track[i].Time, sign: 1}
			if left(a, b, to) {
				next.sign = -1
			}
			if last := len(kept) - 1; last >= 0 && kept[last].sign != next.sign && track[kept[last].step:i].staysNear(line) {
				kept = kept[:last]
			} else {
				kept = append(kept, next)
			}
		}
	}
	return kept
}

func (track Track) staysNear(line []sim.Point) bool {
	path := make(orb.LineString, len(line))
	for i, p := range line {
		path[i] = orb.Point{p.X, p.Y}
	}
	return !slices.ContainsFunc(track, func(s Step) bool { return planar.DistanceFrom(path, orb.Point{s.At.X, s.At.Y}) > sway })
}

// Count gives the curve of net crossings of a line over time, and its counts and flows as a run's summary defines them.
// The curve starts at zero, and has a point for each crossing. Whoever sways on the line counts once.
func (t Trajectories) Count(line []sim.Point) (curve sim.Path, summary sim.LineSummary) {
	var all, forward, backward []crossing
	for _, track := range t {
		all = append(all, track.crossings(line)...)
	}
	slices.SortStableFunc(all, func(a, b crossing) int { return cmp.Compare(a.time, b.time) })
	for _, c := range all {
		if c.sign > 0 {
			forward = append(forward, c)
		} else {
			backward = append(backward, c)
		}
	}
	curve = cumulate(all)
	return curve, sim.LineSummary{
		Count: curve.Y[len(all)], Flow: flow(curve),
		Forward:  sim.Crossings{Count: float64(len(forward)), Flow: flow(cumulate(forward))},
		Backward: sim.Crossings{Count: float64(len(backward)), Flow: flow(cumulate(backward))},
	}
}

func cumulate(crossings []crossing) sim.Path {
	curve := sim.Path{X: []float64{0}, Y: []float64{0}}
	for i, c := range crossings {
		curve.X, curve.Y = append(curve.X, c.time), append(curve.Y, curve.Y[i]+c.sign)
	}
	return curve
}

// flow is 80% of a curve's final count over the time that it took from 10% to 90% of it.
func flow(curve sim.Path) float64 {
	total := curve.Y[len(curve.Y)-1]
	if total == 0 {
		return 0
	}
	reaches := func(share float64) float64 {
		i := slices.IndexFunc(curve.Y, func(count float64) bool { return count/total >= share })
		return curve.X[i-1] + (curve.X[i]-curve.X[i-1])*(share*total-curve.Y[i-1])/(curve.Y[i]-curve.Y[i-1])
	}
	if took := reaches(0.9) - reaches(0.1); took > 0 {
		return 0.8 * math.Abs(total) / took
	}
	return 0
}
