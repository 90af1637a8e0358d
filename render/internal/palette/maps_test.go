package palette

import (
	"math"
	"testing"

	"throng/sim"
)

func TestEachMapMovesSteadilyAwayFromTheFloorsLightness(t *testing.T) {
	recipes := []Recipe{{Map: Diverging}}
	for _, name := range sim.ColorMaps() {
		if Map(name) != Diverging {
			recipes = append(recipes, Recipe{Map: Map(name)})
		}
	}
	for group := range sim.MaxGroups {
		recipes = append(recipes, Recipe{Map: Glow, Group: group}, Recipe{Map: Glow, Group: group, Busy: 0.23, Muted: true})
	}
	seen := map[Ramp]Recipe{}
	for _, r := range recipes {
		for form := range 4 {
			r.Light, r.Lifted = form&1 != 0, form&2 != 0
			ramp, floor := r.Ramp(), Lightness(Hex(Floor))
			if r.Light {
				floor = Lightness(Hex(LightFloor))
			}
			if twin, found := seen[*ramp]; found {
				t.Errorf("%+v has the colours of %+v", r, twin)
			}
			seen[*ramp] = r
			for step := len(ramp) / 16; step < len(ramp); step += len(ramp) / 16 {
				before, after := Lightness(ramp[step-len(ramp)/16]), Lightness(ramp[step])
				if math.Abs(after-floor) <= math.Abs(before-floor) {
					t.Errorf("%+v goes from a lightness of %.3f to %.3f at %d", r, before, after, step)
				}
			}
		}
	}
}

func TestADivergingMapIsNeutralAtZeroAndEvenAboutIt(t *testing.T) {
	for light, floor := range map[bool]uint32{false: Floor, true: LightFloor} {
		ramp := Recipe{Map: Diverging, Light: light, Zero: 1.0 / 3}.Ramp()
		below, zero, above := ramp[0], ramp[Index(1.0/3)], ramp[Index(2.0/3)]
		if zero != Hex(floor) || below.B <= below.R || above.R <= above.B || math.Abs(Lightness(below)-Lightness(above)) > 0.02 {
			t.Errorf("-1, 0 and 1 are %v, %v and %v", below, zero, above)
		}
	}
}
