package twophase

import (
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
)

const growthSize = 65

// growthTable says which states are unstable, and is kept until what it shows changes.
type growthTable struct {
	laws   [2]*law
	haste  [2]float32
	linear sim.Linear // with no state
	values []float32
}

func (h *jacobians) linearise(i int, l sim.Linear) sim.Linear {
	h11, h12, h21, h22 := h.at(i)
	l.State, l.Jacobian = [2]float64{float64(h.u[i]), float64(h.v[i])}, [2][2]float64{{float64(h11), float64(h12)}, {float64(h21), float64(h22)}}
	return l
}

// publishGrowth linearises about the floor's mean state, with the directions of the cell nearest the
// middle in which the groups meet as they mostly do.
func (s *theory) publishGrowth(frame *sim.Frame, m meeting, cells int) {
	middle := s.Grid.Rows/2*s.Grid.Cols + s.Grid.Cols/2
	for cell := middle; cell < s.Grid.Len(); cell++ {
		if s.meetingAt(cell) == m {
			middle = cell
			break
		}
	}
	l := sim.Linear{Epsilon: s.epsilon, Delta: s.delta, Sight: s.sight}
	var mean [2][1]float32
	for g, guide := range s.guides {
		round := func(x float32) float64 { return math.Round(1000*float64(x)) / 1000 } // routes waver
		l.Directions[g] = (sim.Point{X: round(guide.X[middle]), Y: round(guide.Y[middle])})
		if g < len(frame.Groups) {
			mean[g][0] = float32(field.Sum(frame.Groups[g]) / float64(max(cells, 1)))
		}
	}
	h := s.differentiate(s.workers[0], mean[0][:], mean[1][:])
	frame.Phase.Linear = h.linearise(0, l)
	frame.Phase.GrowthSize, frame.Phase.Growth = growthSize, s.growthOver(l)
}

// waves lists those that can be the first to grow: the longest that fit the domain, and in the same
// directions those about as long as the sight.
func (s *theory) waves() (waves []sim.Point) {
	size, most := s.Grid.Size(), 3
	if s.Grid.Rows == 1 {
		most = 0
	}
	for n := 0; n <= most; n++ {
		for m := -3; m <= 3; m++ {
			k := sim.Point{X: 2 * math.Pi * float64(m) / size.X, Y: 2 * math.Pi * float64(n) / size.Y}
			if n == 0 && m <= 0 {
				continue
			}
			waves = append(waves, k)
			if s.delta > 0 && m*m <= 1 && n <= 1 {
				for _, part := range []float64{0.4, 0.8, 1.2, 1.8} {
					stretch := max(part/max(s.sight, s.Grid.Cell)/math.Hypot(k.X, k.Y), 1)
					waves = append(waves, sim.Point{X: stretch * k.X, Y: stretch * k.Y})
				}
			}
		}
	}
	return waves
}

func (s *theory) growthOver(l sim.Linear) []float32 {
	if t := &s.growth; t.laws == s.laws && t.haste == s.haste && t.linear == l {
		return t.values
	}
	values, waves, w := slices.Repeat([]float32{-1}, growthSize*growthSize), s.waves(), newWorker(growthSize, s.Form)
	var u, v [growthSize]float32
	for j := range growthSize {
		for i := range u {
			u[i], v[i] = float32(i)/(growthSize-1), float32(j)/(growthSize-1)
		}
		h := s.differentiate(w, u[:], v[:])
		for i := range u {
			if h.jammed(i) || u[i]+v[i] > s.crowd.Full {
				continue
			}
			state, fastest := h.linearise(i, l), math.Inf(-1)
			for _, k := range waves {
				growth, square := state.Growth(k), k.X*k.X+k.Y*k.Y
				fastest = max(fastest, growth*(growth+2*l.Epsilon*square)/square) // of the same sign, but with no root in it
			}
			values[j*growthSize+i] = float32(fastest)
		}
	}
	s.growth = growthTable{s.laws, s.haste, l, values}
	return values
}
