package render

import "math"

// span is a range of values. It is empty if low is above high.
type span struct{ low, high float64 }

func (s span) with(t span) span { return span{min(s.low, t.low), max(s.high, t.high)} }

// gauge is the range of a view that has no usual one. It holds still for as long as it fits.
type gauge struct {
	key, name string  // of the view
	top, most float64 // now, and so far
	signed    bool    // its range is as long below 0 as above
}

func (g *gauge) fit(view View, values span) span {
	const noise = 1e-3 // the share of the largest value by which another may fall below 0 and not count as negative
	if view.Key != g.key || view.Name != g.name {
		*g = gauge{key: view.Key, name: view.Name, signed: view.IsSigned() && view.ID.Kind != FormulaView}
	}
	largest := max(values.high, 0)
	if view.IsSigned() && values.low < -noise*largest {
		g.signed, largest = true, max(largest, -values.low)
	}
	if view.ID.Kind == FormulaView { // or the last trace of a crowd that has left would fill the map
		g.most = max(g.most, largest)
		largest = max(largest, g.most/50)
	}
	if g.top == 0 || largest > 1.1*g.top || largest < g.top/4 {
		if view.ID.Kind != FormulaView || largest < 1e-20 { // a model's fields are of the order of 1, or more
			largest = max(largest, 1)
		}
		step := roundStep(largest / 5)
		g.top = min(step*math.Ceil(largest/step-1e-6), 1e30)
	}
	if g.signed {
		return span{-g.top, g.top}
	}
	return span{0, g.top}
}
