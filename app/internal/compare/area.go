package compare

import (
	"cmp"
	"math"
	"slices"

	"throng/scenarios"
	"throng/sim"
)

// stride is the seconds over which a person's speed is taken. Two steps last about that long, so the head is back
// on the side that it swayed from, and the tracking's jitter adds next to nothing.
const stride = 1.0

// presence is who was in an area, at evenly spaced moments.
type presence struct {
	interval float64   // between them
	people   []float64 // at each
	speeds   []float64 // of those people, summed
}

func measureArea(tracks scenarios.Trajectories, outlines [][]sim.Point) presence {
	const finest, mostMoments, mostSamples = 0.04, 2e5, 2e7
	inView, end := 0.0, tracks.End()
	for _, track := range tracks {
		inView += track[len(track)-1].Time - track[0].Time
	}
	p := presence{interval: max(finest, end/mostMoments, inView/mostSamples)}
	if math.IsInf(p.interval, 0) {
		return presence{}
	}
	moments := int(end/p.interval) + 1
	p.people, p.speeds = make([]float64, moments), make([]float64, moments)
	for _, track := range tracks {
		first, last := track[0].Time, track[len(track)-1].Time
		for i := int(first / p.interval); p.time(i) < last; i++ {
			if t := p.time(i); t >= first && surround(outlines, position(track, t)) {
				v := velocity(track, t)
				p.people[i]++
				p.speeds[i] += math.Hypot(v.X, v.Y)
			}
		}
	}
	return p
}

func (p presence) time(moment int) float64 { return (float64(moment) + 0.5) * p.interval }

// sum adds up the moments in a range, and counts those at which anyone was inside.
func (p presence) sum(from, to int) (people, speeds, occupied float64) {
	for i := from; i < to; i++ {
		people, speeds, occupied = people+p.people[i], speeds+p.speeds[i], occupied+min(p.people[i], 1)
	}
	return people, speeds, occupied
}

// summary is defined as a run's is.
func (p presence) summary(size float64) sim.AreaSummary {
	people, speeds, occupied := p.sum(0, len(p.people))
	if people == 0 || size == 0 {
		return sim.AreaSummary{}
	}
	return sim.AreaSummary{Density: people / occupied / size, Speed: speeds / people}
}

// curves gives the means over each stride, or over longer in a long recording. There is no speed while nobody is inside.
func (p presence) curves(size float64) (density, speed sim.Path) {
	const mostPoints = 300
	if size == 0 || len(p.people) == 0 {
		return density, speed
	}
	span := max(int(stride/p.interval), len(p.people)/mostPoints, 1)
	for from := 0; from < len(p.people); from += span {
		to := min(from+span, len(p.people))
		people, speeds, _ := p.sum(from, to)
		t := (p.time(from) + p.time(to-1)) / 2
		density.X, density.Y = append(density.X, t), append(density.Y, people/float64(to-from)/size)
		if people > 0 {
			speed.X, speed.Y = append(speed.X, t), append(speed.Y, speeds/people)
		}
	}
	return density, speed
}

// position is where a person was at a time within their track.
func position(track scenarios.Track, t float64) sim.Point {
	i, _ := slices.BinarySearchFunc(track, t, func(s scenarios.Step, t float64) int { return cmp.Compare(s.Time, t) })
	if i == 0 || i == len(track) {
		return track[min(i, len(track)-1)].At
	}
	a, b := track[i-1], track[i]
	part := (t - a.Time) / (b.Time - a.Time)
	return sim.Point{X: a.At.X + part*(b.At.X-a.At.X), Y: a.At.Y + part*(b.At.Y-a.At.Y)}
}

// velocity is the mean over the stride around a time, or over the track's first or last.
func velocity(track scenarios.Track, t float64) sim.Point {
	first, last := track[0].Time, track[len(track)-1].Time
	from := max(min(t-stride/2, last-stride), first)
	to := min(from+stride, last)
	if to <= from {
		return sim.Point{}
	}
	a, b := position(track, from), position(track, to)
	return sim.Point{X: (b.X - a.X) / (to - from), Y: (b.Y - a.Y) / (to - from)}
}

// surround reports whether an odd number of rings surround a point.
func surround(rings [][]sim.Point, p sim.Point) (inside bool) {
	for _, ring := range rings {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
				inside = !inside
			}
		}
	}
	return inside
}
