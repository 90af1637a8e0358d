package work

import (
	"cmp"
	"slices"
	"strings"

	"throng/sim"
)

// Params lists a scenario's parameters, and then its sliders in the same form.
func Params(s *sim.Scenario) []sim.Param {
	params := slices.Clone(s.Model.Spec().Params)
	for _, slider := range s.Sliders {
		params = append(params, sim.Param{
			Key: slider.Name, Name: cmp.Or(slider.Label, "Your slider"), Symbol: slider.Name, Help: "A name for use in formulas.",
			Min: slider.Min, Max: slider.Max, SliderMin: slider.Min, SliderMax: slider.Max,
		})
	}
	return params
}

// Matters reports whether the choice that a parameter needs, if any, has been made.
func Matters(s *sim.Scenario, p sim.Param) bool {
	return p.Needs == "" || strings.EqualFold(string(s.Value(p.Needs)), "true")
}

// Set is the edit that gives a parameter or a slider a value.
func Set(key string, value sim.Value) sim.Edit {
	return sim.Edit{Change: &sim.Change{Settings: []sim.Setting{{Key: key, Value: value}}}}
}

// SameValue reports whether two values are the same text or the same number.
func SameValue(a, b sim.Value) bool {
	x, aNumeric := a.Float()
	y, bNumeric := b.Float()
	return a == b || aNumeric && bNumeric && x == y
}
