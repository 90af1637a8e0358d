package dialogs

import (
	"slices"

	"throng/app/internal/sweep"
	"throng/app/internal/work"
	"throng/sim"
)

// sweepable lists what the dialog can vary, with the cell last.
func sweepable(s *sim.Scenario) []sim.Param {
	params := slices.DeleteFunc(work.Params(s), func(p sim.Param) bool { return p.Kind != sim.NumberParam || !work.Matters(s, p) })
	if s.Domain.Grid().Rows == 1 { // it is as high as its cell
		return params
	}
	cell, size := s.Domain.Cell, s.Domain.Grid().Size()
	return append(params, sim.Param{
		Key: sweep.CellKey, Name: "Cell size", Unit: s.Model.Spec().LengthUnit,
		Min: cell, Max: min(size.X, size.Y), SliderMin: cell, SliderMax: min(2.5*cell, size.X, size.Y),
	})
}

// mostTelling lists the keys that are most worth varying, best first: a scenario's own sliders, what it sets of
// its model's advice, the rest of that advice, and the cell.
func mostTelling(s *sim.Scenario) (keys []string) {
	for _, slider := range s.Sliders {
		keys = append(keys, slider.Name)
	}
	var others []string
	for _, advice := range s.Model.Spec().Sweeps {
		switch {
		case !advice.Suits(s):
		case slices.ContainsFunc(s.Params, func(p sim.Setting) bool { return p.Key == advice.Key }):
			keys = append(keys, advice.Key)
		default:
			others = append(others, advice.Key)
		}
	}
	return append(append(keys, others...), sweep.CellKey)
}

// firstAxes are the two that a new sweep starts with. There must be two parameters.
func firstAxes(s *sim.Scenario, params []sim.Param) [2]sweepAxis {
	var order []int
	for _, key := range mostTelling(s) {
		if at := slices.IndexFunc(params, func(p sim.Param) bool { return p.Key == key }); at >= 0 {
			order = append(order, at)
		}
	}
	for at := range params {
		if !slices.Contains(order, at) {
			order = append(order, at)
		}
	}
	return [2]sweepAxis{usualAxis(s, params, order[0]), usualAxis(s, params, order[1])}
}

// usualAxis spans the regimes of a parameter if its model says where they lie, and else its slider. It takes in
// the present value.
func usualAxis(s *sim.Scenario, params []sim.Param, at int) sweepAxis {
	p, spec := params[at], s.Model.Spec()
	from, to := p.SliderMin, p.SliderMax
	if _, ofModel := spec.Param(p.Key); !ofModel && from == 0 {
		from = to / 4 // a slider at 0 mostly leaves the floor empty
	}
	for _, advice := range spec.Sweeps {
		if advice.Key == p.Key {
			from, to = advice.On(s.Domain)
		}
	}
	if value, numeric := s.Value(p.Key).Float(); numeric && value != 0 {
		from, to = min(from, value), max(to, value)
	}
	return sweepAxis{at, max(from, p.Min), min(to, p.Max)}
}

// affordable is how many values of each parameter a new sweep has, and whether its cells are twice as wide.
func affordable(s *sim.Scenario) (count int, coarse bool) {
	const mostCells, fewestAcross = 30_000, 80
	grid, cost := s.Domain.Grid(), runCost(s)
	if grid.Rows > 1 && grid.Len() > mostCells || cost > 1 && min(grid.Cols, grid.Rows) >= fewestAcross {
		coarse, cost = true, cost/8
	}
	if cost > 1 {
		return 3, coarse
	}
	return 4, coarse
}

// runCost guesses that of a whole run, where 1 is some seconds of one core.
func runCost(s *sim.Scenario) float64 {
	const cellSteps, seconds = 8e6, 8
	spec, grid := s.Model.Spec(), s.Domain.Grid()
	cells := float64(grid.Len())
	cost := cells * s.Until / grid.Cell / cellSteps // if people walk a unit of length in a unit of time
	if keepsPace := spec.NewFloor.MostCells; keepsPace > 0 {
		cost = max(cost, cells/float64(keepsPace)*s.Until/spec.Pace/seconds)
	}
	return cost
}

// sweepView is the view that a new sweep's pictures start with. The end of an evacuation is an empty floor, so that
// is shown by the highest density that each spot has seen, unless the user has chosen another view.
func sweepView(s *sim.Scenario) string {
	if s.View.Show != "" || s.Paints(sim.PaintInlet) || !s.Paints(sim.PaintExit) && s.Plan == nil {
		return s.View.Show
	}
	for _, field := range s.Model.Spec().Fields {
		if field.Kind == sim.DensityField {
			return field.Key
		}
	}
	return ""
}
