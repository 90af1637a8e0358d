package lagrangian

import "throng/sim/internal/formula"

const (
	topSpeed   = 4 // m/s: nobody is faster
	lawSamples = 217
	lawStep    = 2 * full / (lawSamples - 1)
)

// law is V(ρ), with what the scheme must know about it, in metres and seconds.
type law struct {
	*formula.Program
	top    float64             // its largest value
	wave   float64             // the fastest that anything moves through the mesh
	jam    float64             // the density at which it comes to zero for good, up to twice the usual
	demand [lawSamples]float64 // the most flow that a stream at each density can deliver
}

func newLaw(program *formula.Program, machine *formula.Machine) law {
	l := law{Program: program, jam: full}
	var rho, speed [lawSamples]float32
	for i := range rho {
		rho[i] = max(float32(i)*lawStep, 1e-6)
	}
	machine.Run(program, speed[:], rho[:], rho[:])
	for i, v := range speed {
		before := max(i-1, 0)
		if speed[before] > 1e-5 {
			l.jam = max(float64(i)*lawStep, lawStep)
		}
		l.top, l.demand[i] = max(l.top, float64(v)), max(l.demand[before], float64(rho[i]*v))
		l.wave = max(l.wave, float64(i)*float64(max(v-speed[before], speed[before]-v)))
	}
	l.wave = max(min(l.wave, 2*topSpeed), l.top, 0.1)
	return l
}

func (l *law) delivers(density float64) float64 {
	at := min(density/lawStep, lawSamples-1)
	i := min(int(at), lawSamples-2)
	return l.demand[i] + (at-float64(i))*(l.demand[i+1]-l.demand[i])
}

// gate is the share of those arriving that a triangle of a density takes. It closes over the last tenth below a jam.
func (l *law) gate(density float64) float64 { return min(max(10*(1-density/l.jam), 0), 1) }
