package walkers

import (
	"slices"

	"throng/sim/internal/formula"
)

const (
	topSpeed = 4 // m/s: nobody is faster

	lawStep    = 0.1 // between the densities at which a law is tabled
	lawSamples = 201
)

// speedLaw is one group's V(ρ).
type speedLaw struct {
	*formula.Program
	table []float32 // up to the maximum density

	top      float32 // its highest speed
	capacity float32 // and its highest ρV: what a metre of corridor can carry
}

func newSpeedLaw(text string, constants formula.Constants, full float32, machine *formula.Machine) speedLaw {
	rho := make([]float32, min(int(full/lawStep+1.5), lawSamples))
	for i := range rho {
		rho[i] = max(float32(i)*lawStep, 1e-6)
	}
	l := speedLaw{Program: formula.MustParse(text).Program(constants, 0, topSpeed, "rho"), table: make([]float32, len(rho))}
	machine.Run(l.Program, l.table, rho, rho)
	l.top = slices.Max(l.table)
	for i, speed := range l.table {
		l.capacity = max(l.capacity, rho[i]*speed)
	}
	return l
}

// at interpolates the table.
func (l *speedLaw) at(rho float32) float32 {
	place := min(rho/lawStep, float32(len(l.table)-1))
	below := min(int(place), len(l.table)-2)
	return l.table[below] + (l.table[below+1]-l.table[below])*(place-float32(below))
}
