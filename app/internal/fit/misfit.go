package fit

import (
	"math"
	"slices"

	"throng/app/internal/compare"
	"throng/sim"
)

// misses are of one kind of figure, each as a share.
type misses struct {
	weight float64
	each   []float64
}

// misfit is the error that a fit makes least: the weighted mean of the mean misses of each kind. It is not ok if
// nothing was measured.
//
// Speeds and travel times weigh double, and no miss is squared. So where an inlet's flow is not quite that of the
// recording, the density and the curves are left to be off, and the speed is not bent to make up for them.
func misfit(c compare.Comparison, start *sim.Frame) (value float64, ok bool) {
	curves, flows, densities := misses{weight: 1}, misses{weight: 1}, misses{weight: 1}
	speeds, travelTimes := misses{weight: 2}, misses{weight: 2}

	streams := measuredStreams(c)
	if len(streams) > 0 {
		curves.each = []float64{curveMiss(streams, c.Frame.Time)}
	}
	for _, s := range streams {
		if s.Measured.Flow > 0 {
			flows.each = append(flows.each, miss(s.Measured.Flow, s.Simulated.Flow))
		}
	}
	for _, leg := range findLegs(streams, c.Tracks) {
		travelTimes.each = append(travelTimes.each, miss(leg.measured, leg.simulated(start)))
	}
	for _, a := range c.Areas {
		if a.Measured.Density > 0 {
			densities.each = append(densities.each, miss(a.Measured.Density, a.Simulated.Density))
			speeds.each = append(speeds.each, miss(a.Measured.Speed, a.Simulated.Speed))
		}
	}

	sum, weights := 0.0, 0.0
	for _, kind := range []misses{curves, flows, densities, speeds, travelTimes} {
		if len(kind.each) > 0 {
			sum, weights = sum+kind.weight*mean(kind.each), weights+kind.weight
		}
	}
	return sum / weights, weights > 0
}

// miss is the difference of two figures over their mean. It is the same for a speed as for a time, and at most 2.
func miss(measured, simulated float64) float64 {
	if measured == simulated {
		return 0
	}
	return 2 * math.Abs(simulated-measured) / (math.Abs(simulated) + math.Abs(measured))
}

func mean(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

// measuredStreams leaves out the directions in which only a few strays went.
func measuredStreams(c compare.Comparison) (streams []compare.Stream) {
	for _, line := range c.Lines {
		for _, s := range line.Streams {
			if line.IsMeasured(s.Direction) {
				streams = append(streams, s)
			}
		}
	}
	return streams
}

// curveMiss is the mean gap between the N–t curves, as a share of the measured count. A recording starts at any time,
// so the run's clock is shifted to where the gap is least, by the same for all curves. The gap with no shift has a
// small part, which decides where nothing else does.
func curveMiss(streams []compare.Stream, duration float64) float64 {
	const unshifted, steps, passes = 0.1, 20, 4
	best, least := 0.0, gap(streams, 0)
	for pass, step := 0, duration/steps; pass < passes; pass, step = pass+1, step/steps {
		around := best
		for i := -steps; i <= steps; i++ {
			shift := around + float64(i)*step
			if g := gap(streams, shift); g < least {
				best, least = shift, g
			}
		}
	}
	return (1-unshifted)*least + unshifted*gap(streams, 0)
}

// gap is taken at the moments at which people were measured to cross, each of whom is then half-way over.
func gap(streams []compare.Stream, shift float64) (sum float64) {
	const mostSamples = 200
	for _, s := range streams {
		gaps, samples := 0.0, 0.0
		for i := 0; i < len(s.Passages); i += 1 + len(s.Passages)/mostSamples {
			simulated := interpolate(s.Counts.Simulated.X, s.Counts.Simulated.Y, s.Passages[i].Time+shift)
			gaps += math.Abs(simulated - (float64(i) + 0.5))
			samples++
		}
		sum += min(gaps/samples/s.Measured.Count, 2)
	}
	return sum / float64(len(streams))
}

// interpolate reads a curve whose x never falls. Beyond its ends it keeps their values.
func interpolate(xs, ys []float64, x float64) float64 {
	i, _ := slices.BinarySearch(xs, x)
	switch {
	case len(xs) == 0:
		return 0
	case i == 0:
		return ys[0]
	case i == len(xs):
		return ys[i-1]
	}
	return ys[i-1] + (ys[i]-ys[i-1])*(x-xs[i-1])/(xs[i]-xs[i-1])
}
