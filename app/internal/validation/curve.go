package validation

import (
	"math"
	"slices"
)

// curve is a number of people against time, straight between its samples: an N–t curve.
type curve struct{ times, counts []float64 }

func (c curve) last() float64 { return c.counts[len(c.counts)-1] }

func (c curve) end() float64 { return c.times[len(c.times)-1] }

// at is the count at a time, or the nearest that there is.
func (c curve) at(time float64) float64 {
	i, _ := slices.BinarySearch(c.times, time)
	switch i {
	case 0:
		return c.counts[0]
	case len(c.times):
		return c.last()
	}
	part := (time - c.times[i-1]) / (c.times[i] - c.times[i-1])
	return c.counts[i-1] + part*(c.counts[i]-c.counts[i-1])
}

// reaches is when the curve first gets to a count, or infinity.
func (c curve) reaches(count float64) float64 {
	i := slices.IndexFunc(c.counts, func(n float64) bool { return n >= count })
	switch i {
	case -1:
		return math.Inf(1)
	case 0:
		return c.times[0]
	}
	part := (count - c.counts[i-1]) / (c.counts[i] - c.counts[i-1])
	return c.times[i-1] + part*(c.times[i]-c.times[i-1])
}

// flow is 80% of the people over the time from the 10th to the 90th percent of them.
func (c curve) flow() float64 {
	people := c.last()
	return 0.8 * people / (c.reaches(0.9*people) - c.reaches(0.1*people))
}

// since is how much the count has risen from a time to the end.
func (c curve) since(time float64) float64 { return c.last() - c.at(time) }

// area is the integral from a time to the end, in people times seconds.
func (c curve) area(from float64) float64 {
	sum, before := 0.0, c.at(from)
	for i, time := range c.times {
		if time > from {
			sum += (time - from) * (before + c.counts[i]) / 2
			from, before = time, c.counts[i]
		}
	}
	return sum
}
