package palette

import "slices"

// Map is the name of a colour map.
type Map string

// The maps that a user can choose. Viridis and inferno are after Smith and van der Walt (2015), mako after
// Waskom (2021), and cividis after Nuñez, Anderton and Renslow (2018).
const (
	Viridis   Map = "viridis"
	Inferno   Map = "inferno"
	Mako      Map = "mako" // which leaves the warm colours free for what is laid over it
	Cividis   Map = "cividis"
	Grey      Map = "grey"
	Diverging Map = "diverging"
)

// The maps that only some views have.
const (
	Glow  Map = "glow"  // of a group's colour
	Flare Map = "flare" // for a pressure that lies over a dense crowd
)

// Thin is the share of a density's range at which a lifted ramp is plain to see.
const Thin = 0.05

// Recipe is all that a ramp depends on.
type Recipe struct {
	Map     Map
	Light   bool // for a light floor, on which higher values are darker
	Lifted  bool // it gives a third or so of its colours to crowds up to Thin
	Falling bool // it is turned round, for a quantity whose top is the empty floor

	Zero float64 // where a Diverging map is neutral, as a share of its range

	Group int     // of a Glow
	Busy  float64 // the share of its range at which a lifted Glow has the group's colour; 0 for its top
	Muted bool    // a Glow is the ground for figures in the group's colour, and stays apart from that
}

// Ramp makes the colours.
func (r Recipe) Ramp() *Ramp {
	switch {
	case r.Falling:
		r.Falling = false
		ramp := r.Ramp()
		slices.Reverse(ramp[:])
		return ramp
	case r.Map == Diverging:
		return r.diverging()
	case r.Map == Glow:
		return r.glow()
	case !r.Lifted:
		return even(r.stops())
	}
	return r.lifted(r.stops())
}

// lifted is the ramp of a leg that begins at the floor's colour, or at a dark one.
func (r Recipe) lifted(l leg) *Ramp {
	thin := 0.36
	if r.Light { // where a tint shows sooner than a dim colour does on black
		thin = 0.25
	}
	return paced([]leg{l}, append(lift(thin), knot{1, 1})...)
}

// lift rises steeply to some way along a ramp at Thin.
func lift(along float64) []knot { return []knot{{0, 0}, {0.4 * Thin, 0.62 * along}, {Thin, along}} }

func (r Recipe) stops() leg {
	var dark, light leg
	switch r.Map {
	case Inferno:
		dark = leg{Floor, 0x420a68, 0x932667, 0xdd513a, 0xfca50a, 0xfcffa4}
		light = leg{LightFloor, 0xfde89a, 0xfca50a, 0xdd513a, 0x932667, 0x420a68}
	case Mako:
		dark = leg{Floor, 0x2a2a5e, 0x36569a, 0x3488a6, 0x49c1ad, 0xd2f2dc}
		light = leg{LightFloor, 0xb4ead2, 0x49c1ad, 0x3488a6, 0x36569a, 0x2a2a5e}
	case Cividis:
		dark = leg{Floor, 0x00306f, 0x575d6d, 0xa59c74, 0xfee838}
		light = leg{LightFloor, 0xfee838, 0xa59c74, 0x575d6d, 0x00306f}
	case Grey:
		dark, light = leg{Floor, 0x808080, 0xf4f4f4}, leg{LightFloor, 0x161616}
	case Flare:
		dark, light = leg{0x9b1020, 0xe5391b, 0xff9a1f, 0xfff3a0}, leg{0xb3122a, 0xe5391b, 0xff9a1f, 0xffd84a}
	default:
		dark = leg{0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xfde725}
		light = leg{LightFloor, 0xf6ec6a, 0x7ad151, 0x22a884, 0x2a788e, 0x414487, 0x440154}
	}
	if r.Light {
		return light
	}
	return dark
}

// diverging runs from blue through the floor's colour to red. Its shorter arm stops short, so that values of one size
// are as strong whatever their sign.
func (r Recipe) diverging() *Ramp {
	arms := []leg{{0xb5e2ff, 0x3d94f0, 0x24467e, Floor}, {Floor, 0x7c2a26, 0xec5f3c, 0xffd2b0}}
	if r.Light {
		arms = []leg{{0x0b3d83, 0x2f7fd0, 0x9ccbf0, LightFloor}, {LightFloor, 0xf9b494, 0xd9503a, 0x7d0c22}}
	}
	longer := max(r.Zero, 1-r.Zero)
	low, high := knot{0, 1 - r.Zero/longer}, knot{1, 1 + (1-r.Zero)/longer}
	if r.Lifted && r.Zero == 0 {
		return r.lifted(arms[1])
	}
	return paced(arms, low, high)
}

// glow runs from the floor's colour to a group's, and on towards white, or towards black on a light floor.
func (r Recipe) glow() *Ramp {
	legs := []leg{{Floor, Group(r.Group)}, {Group(r.Group), 0xffffff}}
	thin, strong, crush := 0.45, 1.0, 1.85
	if r.Light {
		legs = []leg{{LightFloor, DeepGroup(r.Group)}, {DeepGroup(r.Group), 0x10141c}}
		thin, strong, crush = 0.43, 1.15, 1.7
	}
	if r.Muted {
		strong = 0.6
	}
	switch {
	case !r.Lifted:
		return paced(legs, knot{0, 0}, knot{1, strong})
	case r.Busy > 0 && r.Busy < 1:
		return paced(legs, append(lift(thin), knot{max(r.Busy, 2*Thin), strong}, knot{1, crush})...)
	}
	return paced(legs, append(lift(thin), knot{1, strong})...)
}

// DeepGroup is a group's hue, dark enough to fill a light floor with.
func DeepGroup(index int) uint32 { return [...]uint32{0xe56f00, 0x1270d8, 0x0c9a5e, 0xcc2a80}[index] }

// Cache keeps the ramps that it has lately been asked for.
type Cache map[Recipe]*Ramp

// Of is a recipe's ramp.
func (c *Cache) Of(r Recipe) *Ramp {
	const most = 64
	if ramp, kept := (*c)[r]; kept {
		return ramp
	}
	if *c == nil || len(*c) == most {
		*c = Cache{}
	}
	(*c)[r] = r.Ramp()
	return (*c)[r]
}
