package pressure

import (
	"math"
	"math/cmplx"
	"slices"

	"throng/sim/internal/formula"
)

const (
	topSpeed = 4 // m/s: nobody is faster

	lawStep    = 0.1 // between the densities at which the law is tabled and flows are binned
	lawSamples = 201
)

// speedLaw is f(ρ).
type speedLaw struct {
	*formula.Program
	table [lawSamples]float32
	top   float32
	// capacity is its highest ρf, or a trickle if nobody walks at all.
	capacity float32
}

func newSpeedLaw(program *formula.Program, machine *formula.Machine) speedLaw {
	l := speedLaw{Program: program}
	var rho [lawSamples]float32
	for i := range rho {
		rho[i] = max(float32(i)*lawStep, 1e-6)
	}
	machine.Run(program, l.table[:], rho[:], rho[:])
	l.top = slices.Max(l.table[:])
	l.capacity = 0.1
	for i, speed := range l.table {
		l.capacity = max(l.capacity, rho[i]*speed)
	}
	return l
}

// steepness is ρ|f′(ρ)| at the i-th density. An even crowd is stable where it is at most c₀.
func (l *speedLaw) steepness(i int) float32 {
	below, above := max(i-1, 0), min(i+1, lawSamples-1)
	drop := l.table[below] - l.table[above]
	return float32(i) * max(drop, -drop) / float32(above-below)
}

// growth is the rate at which a small wave along the way grows in an even crowd: the larger real part of
// the roots of σ² + σ/τ + c₀²k² − ik·ρ|f′|/τ.
func (s *settings) growth(rho, k float64) float64 {
	at := min(rho/lawStep, lawSamples-2)
	lower, upper := float64(s.speed.steepness(int(at))), float64(s.speed.steepness(int(at)+1))
	steepness, c, rate := lower+(upper-lower)*(at-math.Floor(at)), float64(s.sound), 1/float64(s.tau)
	return real(cmplx.Sqrt(complex(rate*rate/4-c*c*k*k, k*steepness*rate))) - rate/2
}
