package twophase

import (
	"fmt"
	"slices"

	"throng/sim/internal/formula"
)

const (
	fastest  = 10  // a speed above this is cut off, or a pole would stop time
	steepest = 20  // likewise for the bound on slopes
	samples  = 128 // intervals along each side of the unit square
)

// law is a velocity function V(u, v), with what the scheme must know about it.
type law struct {
	text      string
	signed    bool      // it may be below zero
	constants []float64 // the values of the other names in it

	program  *formula.Program
	builtIn  builtIn
	top      float32 // its largest value
	slope    float32 // a bound on |∂V/∂u| and |∂V/∂v|
	vanishes bool    // it is zero wherever u+v = 1
	warning  string

	// demand[g][i] is the most flux that a stream of group g alone, at density i/samples, can deliver.
	demand [2][samples + 1]float32
}

// newLaw studies a formula, or returns the old law if nothing that it depends on has changed.
func newLaw(old *law, text string, signed bool, constants formula.Constants, machine *formula.Machine) *law {
	f := formula.MustParse(text)
	l := &law{text: text, signed: signed}
	for _, use := range f.Uses {
		if use.Name != "u" && use.Name != "v" {
			l.constants = append(l.constants, constants(use.Name))
		}
	}
	if old != nil && old.text == text && old.signed == signed && slices.Equal(old.constants, l.constants) {
		return old
	}
	const noNumber = -1e30
	raw := f.Program(constants, noNumber, -noNumber, "u", "v")
	var table [samples + 1][samples + 1]float32 // by v, then u
	var u, v [samples + 1]float32
	undefined := false
	for j := range table {
		for i := range u {
			u[i], v[i] = float32(i)/samples, float32(j)/samples
		}
		machine.Run(raw, table[j][:], u[:], v[:])
		for i, speed := range table[j] {
			undefined = undefined || speed == noNumber && i > 0 && j > 0 && i+j < samples
			if table[j][i] = min(max(speed, 0), fastest); signed && speed < 0 && speed != noNumber {
				table[j][i] = max(speed, -fastest)
			}
		}
	}
	rises := l.survey(&table)

	// The scheme keeps u+v ≤ 1 if V ≤ slope·(1−u−v). A root or a jump breaks that just below the line.
	const gap = 1.0 / (1 << 14)
	for i := range u {
		u[i], v[i] = float32(i)/samples*(1-gap), (1-float32(i)/samples)*(1-gap)
	}
	if machine.Run(raw, table[0][:], u[:], v[:]); l.vanishes && (slices.Max(table[0][:]) > 1.02*l.slope*gap || l.slope == steepest) {
		f = f.AtMost(formula.MustParse(fmt.Sprintf("%g*(1-u-v)", l.slope)))
	}
	if l.program = f.Program(constants, 0, l.top, "u", "v"); signed {
		l.program = formula.MustParse(text).Within(formula.MustParse(l.bound())).Program(constants, -l.top, l.top, "u", "v")
	}

	l.builtIn = findBuiltIn(l)
	l.warning = l.fault(undefined, rises)
	return l
}

// fault says what is amiss with the law, if anything.
func (l *law) fault(undefined, rises bool) string {
	switch {
	case undefined:
		return "is no number at some densities, and people stand still there. Look for a division by zero or the root of a negative."
	case l.top == 0:
		return "is never above zero, so nobody walks. Try 1 - u - v."
	case l.top == fastest:
		return "reaches 10 and is cut off there, which makes the steps short. Scale it to about 1 on an empty floor."
	case (rises || l.signed) && !l.vanishes:
		return "does not stop a full floor, so people can pile up past 1. Multiply it by (1 - u - v) to prevent that."
	}
	return ""
}

// bound is a formula for the most that the law may be in size.
func (l *law) bound() string {
	if l.vanishes {
		return fmt.Sprintf("max(0, %g*(1-u-v))", l.slope)
	}
	return fmt.Sprint(l.top)
}

// survey reads the law's bounds off a table of its values, and reports whether it rises anywhere.
func (l *law) survey(table *[samples + 1][samples + 1]float32) (rises bool) {
	l.vanishes = true
	for j := range table {
		l.vanishes = l.vanishes && abs(table[j][samples-j]) < 1e-3
	}
	for j := range table {
		for i, speed := range table[j] {
			if l.vanishes && i+j > samples {
				break
			}
			l.top = max(l.top, speed, -speed)
			for _, before := range [2]float32{table[j][max(i-1, 0)], table[max(j-1, 0)][i]} {
				l.slope = max(l.slope, samples*(speed-before), samples*(before-speed))
				rises = rises || speed > before+1e-5
			}
		}
	}
	l.slope = min(l.slope, steepest)
	for i := 1; i <= samples; i++ {
		density := float32(i) / samples
		l.demand[0][i] = max(l.demand[0][i-1], density*table[0][i])
		l.demand[1][i] = max(l.demand[1][i-1], density*table[i][0])
	}
	return rises
}

// delivers is the flux of a stream of one group that arrives at the given density.
func (l *law) delivers(group int, density float32) float32 {
	at := min(density, 1) * samples
	i := min(int(at), samples-1)
	return l.demand[group][i] + (at-float32(i))*(l.demand[group][i+1]-l.demand[group][i])
}
