package measure

import (
	"math"
	"slices"

	"throng/sim"
)

// maxSamples bounds a series: when it is full, every other sample goes and the interval doubles.
const maxSamples = 2048

// Recorder keeps a series. It only ever appends to the slices that it has handed out.
type Recorder struct {
	series   sim.Series
	interval float64
	due      float64
}

// NewRecorder starts a series that is sampled at most once an interval.
func NewRecorder(interval float64) Recorder { return Recorder{interval: interval} }

// Add appends a curve, which is zero at all earlier times.
func (r *Recorder) Add(q sim.Quantity) { r.Insert(len(r.series.Curves), q) }

// Insert is Add for some curves that go ahead of the one at an index.
func (r *Recorder) Insert(at int, quantities ...sim.Quantity) {
	for i, q := range quantities {
		curve := sim.Curve{Quantity: q, Values: make([]float64, len(r.series.Times), maxSamples)}
		r.series.Curves = slices.Insert(r.series.Curves, at+i, curve)
	}
}

// Bytes is the memory that the series can grow to.
func (r *Recorder) Bytes() int { return 8 * maxSamples * (1 + len(r.series.Curves)) }

// Due reports whether a sample is wanted at time t.
func (r *Recorder) Due(t float64) bool { return t >= r.due }

// Record takes one value for each curve, unless time t is already recorded.
func (r *Recorder) Record(t float64, values []float64) {
	s := &r.series
	if len(s.Times) > 0 && s.Times[len(s.Times)-1] == t {
		return
	}
	if len(s.Times) == maxSamples {
		s.Times = thin(s.Times)
		for i := range s.Curves {
			s.Curves[i].Values = thin(s.Curves[i].Values)
		}
		r.interval = max(2*r.interval, t/float64(len(s.Times)))
	}
	s.Times = append(slices.Grow(s.Times, maxSamples-len(s.Times)), t)
	for i := range s.Curves {
		s.Curves[i].Values = append(s.Curves[i].Values, values[i])
	}
	if r.due = t; r.interval > 0 {
		r.due = (math.Floor(t/r.interval) + 1) * r.interval
	}
}

func thin(values []float64) []float64 {
	kept := make([]float64, 0, maxSamples)
	for i := 0; i < len(values); i += 2 {
		kept = append(kept, values[i])
	}
	return kept
}

// Publish makes dst show the series as it is now, without copying the samples.
func (r *Recorder) Publish(dst *sim.Series) {
	dst.Times, dst.Curves = slices.Clip(r.series.Times), append(dst.Curves[:0], r.series.Curves...)
	for i := range dst.Curves {
		dst.Curves[i].Values = slices.Clip(dst.Curves[i].Values)
	}
}

// Fork returns a recorder that can go on from here without disturbing this one.
func (r *Recorder) Fork() Recorder {
	fork := Recorder{interval: r.interval, due: r.due}
	r.Publish(&fork.series)
	return fork
}

// Flow is 80% of a curve's final count over the time that it took from 10% to 90% of it.
func (r *Recorder) Flow(curve int, now, count float64) float64 {
	if count == 0 {
		return 0
	}
	times := append(slices.Clip(r.series.Times), now)
	counts := append(slices.Clip(r.series.Curves[curve].Values), count)
	reaches := func(share float64) float64 {
		i := slices.IndexFunc(counts, func(c float64) bool { return c/count >= share })
		if i == 0 {
			return times[0]
		}
		return times[i-1] + (times[i]-times[i-1])*(share*count-counts[i-1])/(counts[i]-counts[i-1])
	}
	if took := reaches(0.9) - reaches(0.1); took > 0 {
		return 0.8 * math.Abs(count) / took
	}
	return 0
}
