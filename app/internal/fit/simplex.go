package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
)

// point says how far along each range a run is, from 0 to 1.
type point []float64

// lookup gives the error at a point, if it is known yet.
type lookup func(point) (misfit float64, known bool)

// simplex is a Nelder–Mead search from a point.
type simplex struct {
	start point
	size  float64
}

const (
	tolerance    = 0.002 // of each range: the search ends once all its steps are shorter
	stepsPerKey  = 40    // or after this many
	mostSearched = 8     // keys; more would take thousands of runs
)

// walk follows the search from its start for as long as the errors are known. It returns the points that it has
// passed, and the one whose error it needs next, which is nil at the end.
//
// Gonum's method asks for one error at a time, and knows no bounds. So the search is walked afresh whenever more errors
// are known, which costs nothing beside a run; and a point outside the bounds has the error at the nearest one, plus its distance.
func (s simplex) walk(errorAt lookup) (passed []point, next point) {
	keys := len(s.start)
	evaluate := func(x []float64) float64 {
		p := clamp(x)
		misfit, known := errorAt(p)
		if next == nil && known {
			passed = append(passed, p)
		} else if next == nil {
			next = p
		}
		return misfit + floats.Distance(x, p, 1)
	}
	method := &optimize.NelderMead{InitialVertices: s.vertices()}
	for _, vertex := range method.InitialVertices {
		method.InitialValues = append(method.InitialValues, evaluate(vertex))
	}
	// Minimize asks Status after each call of Func, and before the method sees the value.
	ended := false
	problem := optimize.Problem{
		Func: func(x []float64) float64 {
			ended = next != nil || len(passed) >= stepsPerKey*keys || isSettled(passed, keys)
			if ended {
				return math.MaxFloat64
			}
			return evaluate(x)
		},
		Status: func() (optimize.Status, error) {
			if ended {
				return optimize.Success, nil
			}
			return optimize.NotTerminated, nil
		},
	}
	settings := &optimize.Settings{InitValues: &optimize.Location{F: method.InitialValues[0]}, Converger: optimize.NeverTerminate{}}
	_, _ = optimize.Minimize(problem, s.start, settings, method) // it fails only on an error that is not finite, and none is
	return passed, next
}

// vertices are the start, and a step from it along each range towards the middle.
func (s simplex) vertices() [][]float64 {
	vertices := [][]float64{slices.Clone(s.start)}
	for i, x := range s.start {
		vertex := slices.Clone(s.start)
		vertex[i] += math.Copysign(s.size, 0.5-x)
		vertices = append(vertices, vertex)
	}
	return vertices
}

func clamp(x []float64) point {
	p := make(point, len(x))
	for i := range x {
		p[i] = min(max(x[i], 0), 1)
	}
	return p
}

// isSettled reports whether the last few points lie together.
func isSettled(passed []point, keys int) bool {
	few := 2*keys + 2
	if len(passed) < few {
		return false
	}
	last := passed[len(passed)-1]
	return !slices.ContainsFunc(passed[len(passed)-few:], func(p point) bool { return floats.Distance(p, last, math.Inf(1)) > tolerance })
}

// ahead lists up to n points that the search may need: first the one that it does need, then those that would follow
// if that turned out worse than all so far, or better, and so on. Running them at once uses more cores, and leaves the
// search's path as it is on one.
func (s simplex) ahead(errorAt lookup, n int) (wanted []point) {
	futures := []lookup{errorAt}
	for i := 0; i < len(futures) && i < 8*n && len(wanted) < n; i++ {
		future := futures[i]
		passed, next := s.walk(future)
		if next == nil {
			continue
		}
		if !slices.ContainsFunc(wanted, func(p point) bool { return slices.Equal(p, next) }) {
			wanted = append(wanted, next)
		}
		least := float64(failure)
		for _, p := range passed {
			misfit, _ := future(p)
			least = min(least, misfit)
		}
		for _, supposed := range []float64{failure, least - 1e-9, least + 1e-9} {
			futures = append(futures, func(p point) (float64, bool) {
				if slices.Equal(p, next) {
					return supposed, true
				}
				return future(p)
			})
		}
	}
	return wanted
}

// scan spreads points over the ranges, so that a search starts in the right valley: evenly along the first, and by
// multiples of a different irrational number along each other.
func scan(keys int) (points []point) {
	primes := [mostSearched]float64{1: 2, 3, 5, 7, 11, 13, 17}
	count := 8 * keys
	for i := range count {
		p := point{float64(i) / float64(count-1)}
		for k := 1; k < keys; k++ {
			_, share := math.Modf(0.5 + float64(i)*math.Sqrt(primes[k]))
			p = append(p, share)
		}
		points = append(points, p)
	}
	return points
}
