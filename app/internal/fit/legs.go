package fit

import (
	"math"
	"slices"

	"throng/app/internal/compare"
	"throng/scenarios"
	"throng/sim"
)

// leg is the way from one line to the next, for a stream that crosses both. The time that it takes tells the speed,
// whenever the recording began and however unevenly people came.
type leg struct {
	from, to compare.Stream
	measured float64 // the mean time
}

// findLegs joins each stream to the one that its people are part of next, if there is one.
func findLegs(streams []compare.Stream, tracks scenarios.Trajectories) (legs []leg) {
	const shortest = 0.2 // s; a shorter time is mostly the rounding to frames
	for _, from := range streams {
		next := leg{from: from, measured: math.Inf(1)}
		for _, to := range streams {
			if to.Line.Name == from.Line.Name || to.Line.Group != from.Line.Group {
				continue
			}
			if took, same := travelTime(from, to, tracks); same && took > shortest && took < next.measured {
				next.to, next.measured = to, took
			}
		}
		if !math.IsInf(next.measured, 1) {
			legs = append(legs, next)
		}
	}
	return legs
}

// travelTime is the mean over the middle 80% of those who cross both lines. It is of use only if the streams are of
// the same people, but for those who were between the lines when the recording began or ended.
func travelTime(from, to compare.Stream, tracks scenarios.Trajectories) (took float64, same bool) {
	const mostOthers = 0.2
	end, others := tracks.End(), 0.0
	arrivals, departed := map[int][]float64{}, map[int]bool{}
	for _, p := range to.Passages {
		arrivals[p.Person] = append(arrivals[p.Person], p.Time)
	}
	var times []float64
	for _, p := range from.Passages {
		departed[p.Person] = true
		track := tracks[p.Person]
		if i, _ := slices.BinarySearch(arrivals[p.Person], p.Time); i < len(arrivals[p.Person]) {
			times = append(times, arrivals[p.Person][i]-p.Time)
		} else if track[len(track)-1].Time < end {
			others++
		}
	}
	for _, p := range to.Passages {
		if !departed[p.Person] && tracks[p.Person][0].Time > 0 {
			others++
		}
	}
	if len(times) == 0 || others > mostOthers*float64(len(times)) {
		return 0, false
	}
	return mean(times[len(times)/10 : len(times)-len(times)/10]), true
}

// simulated is the mean lag of the second N–t curve behind the first, over the middle 80% of those who cross both.
// Those who start between the lines cross only the second. It is 0 if nobody crosses both.
func (l leg) simulated(start *sim.Frame) float64 {
	const samples = 50
	from, to, ahead := l.from.Counts.Simulated, l.to.Counts.Simulated, compare.PeopleBetween(start, l.from, l.to)
	both := min(l.from.Simulated.Count, l.to.Simulated.Count-ahead)
	if both < 0.01*l.from.Measured.Count {
		return 0
	}
	lags := make([]float64, samples)
	for i := range lags {
		n := both * (0.1 + 0.8*(float64(i)+0.5)/samples)
		lags[i] = interpolate(to.Y, to.X, ahead+n) - interpolate(from.Y, from.X, n)
	}
	return max(mean(lags), 0)
}
