package engine

import "throng/sim"

// Locator is the part of a Witness that says where the crowd is densest.
type Locator interface {
	// Densest is the place of the peak that Step or Peak has just returned. It is asked only when the run's
	// record is broken, and near is the place of the last one.
	Densest(peak float64, near sim.Point) sim.Point
}

// Presser is a Witness whose model has a pressure. It is asked after Prepare, once in every step.
type Presser interface {
	// PeakPressure is the highest pressure now, and MostPressed its place, as with Densest.
	PeakPressure() float64
	MostPressed(peak float64, near sim.Point) sim.Point
}

// peaks are the run's records of density and pressure.
type peaks struct {
	density, pressure sim.Peak
	edited            bool // since the last step, so the density may be higher than that left it
}

func (p *peaks) raiseDensity(locator Locator, value, now float64) {
	if value > p.density.Value {
		at := locator.Densest(value, sim.Point{X: p.density.X, Y: p.density.Y})
		p.density = sim.Peak{Value: value, Time: now, X: at.X, Y: at.Y}
	}
}

func (p *peaks) raisePressure(presser Presser, now float64) {
	value := presser.PeakPressure()
	if value > p.pressure.Value {
		at := presser.MostPressed(value, sim.Point{X: p.pressure.X, Y: p.pressure.Y})
		p.pressure = sim.Peak{Value: value, Time: now, X: at.X, Y: at.Y}
	}
}

// takeInPresent raises some peaks to the prepared state. The run's own are raised only when a step sets out from
// that state: until then another edit may replace it, and a replay would never see it.
func (r *Run) takeInPresent(p *peaks) {
	if p.edited {
		p.raiseDensity(r.witness, r.solver.Peak(), r.world.Time)
		p.edited = false
	}
	if r.presser != nil {
		p.raisePressure(r.presser, r.world.Time)
	}
}

// Peaks are the highest values up to now.
func (r *Run) Peaks() sim.Peaks {
	r.prepare()
	p := r.peaks
	r.takeInPresent(&p)
	if r.presser == nil {
		return sim.Peaks{Density: p.density}
	}
	return sim.Peaks{Density: p.density, Pressure: new(p.pressure)}
}
