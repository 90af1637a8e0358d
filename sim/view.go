package sim

import "math"

// View is how a scenario's floor is shown. It changes no result. Its zero value is the usual view.
type View struct {
	// Show is the key of what colours the floor: one of [Frame.FieldKeys], "groups", "void" or "formula". If it is
	// empty, or the scenario has no such view, the usual one is shown.
	Show    string
	Shading Shading
	People  Figures
	Relief  Relief

	Arrows, Elliptic, Streaks    bool // overlays that are off at first
	NoMesh, NoLeaves, NoPressure bool // and those that are on
}

// Shading is how a view's values become colours.
type Shading struct {
	Formula  string     // of the fields, for the view "formula"
	Map      string     // the colour map's name; empty for the view's own
	Range    [2]float64 // the values at the ends of the map; equal for the view's own
	Contours bool
}

// Figures says how a crowd is drawn as walking figures, which illustrate its density and flow.
type Figures struct {
	Shown  Switch
	Each   float64 // how many people one figure stands for; 0 for as few as suits the crowd
	Trails bool
}

// Switch is a choice that has a usual answer until it is made.
type Switch int

// The states of a switch.
const (
	Usual Switch = iota
	On
	Off
)

// Relief shows a view as a lit surface, whose height is the value.
type Relief struct {
	Shown bool
	// Turn and Tilt are in degrees from the usual angle: anticlockwise, and towards the horizon.
	Turn, Tilt float64
}

// Limited is the same relief with its turn brought between −180 and 180, and its tilt held between nearly from above
// and nearly level.
func (r Relief) Limited() Relief {
	const leastTilt, mostTilt = -45, 25
	r.Turn, r.Tilt = math.Remainder(r.Turn, 360), min(max(r.Tilt, leastTilt), mostTilt)
	if math.IsNaN(r.Turn + r.Tilt) {
		r.Turn, r.Tilt = 0, 0
	}
	return r
}
