package sides

import (
	"cmp"
	"fmt"

	"throng/sim"
)

// units are those in which the two sides are compared. Where one model counts people and the other the floor that
// they fill, both are given in people. Lengths and times keep their numbers, as they do when a model is changed.
type units struct {
	counts   bool // amounts are people
	converts bool // and one side's must be turned into that
	borrowed bool // one side has no units of length and time of its own

	people, density, length, time string
}

func newUnits(frames [2]*sim.Frame) units {
	a, b := specOf(frames[0]), specOf(frames[1])
	u := units{
		counts: !a.Shares || !b.Shares, converts: a.Shares != b.Shares, borrowed: a.LengthUnit != b.LengthUnit,
		length: cmp.Or(a.LengthUnit, b.LengthUnit), time: cmp.Or(a.TimeUnit, b.TimeUnit), density: a.Density.Unit,
	}
	if a.Shares {
		u.density = b.Density.Unit
	}
	switch {
	case u.counts:
		u.people = "people"
	case u.length != "":
		u.people = u.length + "²"
	default:
		u.people = "area"
	}
	return u
}

// factor turns a frame's amounts and densities into these units.
func (u units) factor(f *sim.Frame) float64 {
	if u.converts && specOf(f).Shares {
		return 1 / sim.Footprint
	}
	return 1
}

func (u units) flow() string { return u.people + "/" + cmp.Or(u.time, "time") }

func (u units) speed() string {
	if u.length == "" {
		return ""
	}
	return u.length + "/" + u.time
}

// note says what was converted or assumed, if anything.
func (u units) note(frames [2]*sim.Frame) string {
	for side, f := range frames {
		spec, letter := specOf(f), "AB"[side:side+1]
		converted, unitless := u.converts && spec.Shares, u.borrowed && spec.LengthUnit == ""
		full := fmt.Sprintf("a full floor as %.1f %s", 1/sim.Footprint, u.density)
		switch {
		case converted && unitless:
			return fmt.Sprintf("%s is read in %s and %s, and %s.", letter, u.length, u.time, full)
		case converted:
			return fmt.Sprintf("%s counts %s.", letter, full)
		case unitless:
			return fmt.Sprintf("%s has no units, and is read in %s and %s.", letter, u.length, u.time)
		}
	}
	return ""
}
