package twophase

import (
	"math"

	"throng/sim"
	"throng/sim/internal/field"
)

const (
	regimeSize = 256
	cloudSize  = 128
	nudge      = 1.0 / 4096 // the step of the differences that give V's slopes
)

// theory says what the equations are like about the streams' states: their type, and how small waves grow.
type theory struct {
	*streams
	counterflow, regimes regimeTable
	growth               growthTable
}

// meeting is how the two groups' directions lie to each other.
type meeting int

const (
	oblique meeting = iota
	opposed
	parallel
	standing // a group has no direction
	meetings
)

func (m meeting) String() string {
	return [...]string{"crossing", "counterflow", "parallel flow", "one group walking"}[m]
}

func (s *theory) meetingAt(cell int) meeting {
	a, b := s.guides[0], s.guides[1]
	along, across := a.X[cell]*b.X[cell]+a.Y[cell]*b.Y[cell], a.X[cell]*b.Y[cell]-a.Y[cell]*b.X[cell]
	switch {
	case s.haste[0] == 0 || s.haste[1] == 0:
		return standing
	case abs(across) > 1e-4:
		return oblique
	case along < 0:
		return opposed
	case along > 0:
		return parallel
	}
	return standing
}

// abs clears the sign bit, which spares the loops over every cell a trip through float64.
func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// jacobians gives H = ∂(a₁uV₁, a₂vV₂)/∂(u, v) along a row of states.
type jacobians struct {
	u, v                []float32
	speed, lessU, lessV [2][]float32 // V₁ and V₂ at (u, v), and with u or v nudged down
	haste               [2]float32
}

// differentiate uses backward differences, which stay on the walkable side of a jam.
func (s *theory) differentiate(w *worker, u, v []float32) jacobians {
	h := jacobians{u: u, v: v, haste: s.haste}
	lessU, lessV := w.spare[6][:len(u)], w.spare[7][:len(u)]
	for i := range u {
		lessU[i], lessV[i] = u[i]-nudge, v[i]-nudge
	}
	h.speed[0], h.speed[1] = s.speeds(w, 0, u, v)
	h.lessU[0], h.lessU[1] = s.speeds(w, 2, lessU, v)
	h.lessV[0], h.lessV[1] = s.speeds(w, 4, u, lessV)
	return h
}

func (h *jacobians) at(i int) (h11, h12, h21, h22 float32) {
	u, v, v1, v2 := h.u[i]/nudge, h.v[i]/nudge, h.speed[0][i], h.speed[1][i]
	return h.haste[0] * (v1 + u*(v1-h.lessU[0][i])), h.haste[0] * u * (v1 - h.lessV[0][i]),
		h.haste[1] * v * (v2 - h.lessU[1][i]), h.haste[1] * (v2 + v*(v2-h.lessV[1][i]))
}

func (h *jacobians) jammed(i int) bool { return h.speed[0][i] == 0 && h.speed[1][i] == 0 }

// elliptic reports whether diag(d₁·n, d₂·n)·H has complex eigenvalues for some n. With r the ratio
// of d₁·n to d₂·n, that is (r·H₁₁ − H₂₂)² + 4r·H₁₂H₂₁ < 0. Parallel and opposed groups have r = ±1.
// Oblique ones have every r, and the quadratic dips below zero if its own discriminant is positive.
func (h *jacobians) elliptic(i int, m meeting) bool {
	if h.jammed(i) {
		return false
	}
	h11, h12, h21, h22 := h.at(i)
	margin := 1e-7 * (h11*h11 + h22*h22) // above the noise of float32 differences
	switch coupling := h12 * h21; m {
	case oblique:
		return abs(coupling) > margin && coupling*(coupling-h11*h22) > 0
	case opposed:
		return (h11+h22)*(h11+h22)-4*coupling < -margin
	case parallel:
		return (h11-h22)*(h11-h22)+4*coupling < -margin
	}
	return false
}

// regimeTable is the type of the equations over the unit square, kept until what it shows changes.
type regimeTable struct {
	laws    [2]*law
	haste   [2]float32
	meeting meeting
	regimes []sim.Regime
}

func (s *theory) regimesFor(t *regimeTable, m meeting) []sim.Regime {
	if t.laws == s.laws && t.haste == s.haste && t.meeting == m {
		return t.regimes
	}
	regimes := make([]sim.Regime, regimeSize*regimeSize)
	w := newWorker(regimeSize, s.Form)
	var u, v [regimeSize]float32
	for j := range regimeSize {
		for i := range u {
			// A little off the diagonal, where max(u, v) has its kink.
			u[i], v[i] = (float32(i)+0.6)/regimeSize, (float32(j)+0.45)/regimeSize
		}
		h := s.differentiate(w, u[:], v[:])
		for i := range u {
			switch {
			case h.jammed(i) || u[i]+v[i] > s.crowd.Full:
			case h.elliptic(i, m):
				regimes[j*regimeSize+i] = sim.Elliptic
			default:
				regimes[j*regimeSize+i] = sim.Hyperbolic
			}
		}
	}
	*t = regimeTable{s.laws, s.haste, m, regimes}
	return regimes
}

func (s *theory) publishPhase(frame *sim.Frame) {
	if frame.Phase == nil {
		frame.Phase = &sim.PhasePlane{}
	}
	plane := frame.Phase
	plane.Cloud, plane.Elliptic = field.Sized(plane.Cloud, cloudSize*cloudSize), field.Sized(plane.Elliptic, s.Grid.Len())
	clear(plane.Cloud)
	clear(plane.Elliptic)
	bin := func(density float32) int { return min(max(int(density*cloudSize), 0), cloudSize-1) }
	var met [meetings]int
	cells, elliptic := 0, 0
	uniform, m := s.guides[0].Uniform && s.guides[1].Uniform, s.meetingAt(0)
	for j := range s.Grid.Rows {
		h := s.differentiate(s.workers[0], s.now[0].Row(j), s.now[1].Row(j))
		for i, flags := range s.Floor.Cells[j*len(h.u):][:len(h.u)] {
			cell := j*len(h.u) + i
			if flags&sim.CellWall != 0 {
				continue
			}
			if !uniform {
				m = s.meetingAt(cell)
			}
			met[m]++
			cells++
			plane.Cloud[bin(h.v[i])*cloudSize+bin(h.u[i])]++
			if h.elliptic(i, m) {
				plane.Elliptic[cell] = true
				elliptic++
			}
		}
	}
	for other := range meetings {
		if met[other] > met[m] {
			m = other
		}
	}
	plane.RegimeSize, plane.Regimes, plane.Meeting = regimeSize, s.regimesFor(&s.regimes, m), m.String()
	plane.Counterflow = nil
	if m == oblique {
		plane.Counterflow = s.regimesFor(&s.counterflow, opposed)
	}
	s.publishGrowth(frame, m, cells)
	plane.CloudSize, plane.Share = cloudSize, float64(elliptic)/float64(max(cells, 1))
}
