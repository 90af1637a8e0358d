package engine

import (
	"fmt"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/measure"
)

// Coarsener is a Witness whose Densities take time, since most of its grid is coarser than the floor's.
type Coarsener interface {
	// MeasuredDensities need be right only where [measure.Meter.EachMeasured] visits.
	MeasuredDensities() []*field.Field
}

// A continuum has tails that never quite end. An area counts as occupied from half a person on, or from this share
// of a full floor if that is less or people are not counted.
const fewPeople, faintShare = 0.5, 0.01

// areaRecord is what one measuring area has seen. Its means are those of Edie's definitions for traffic.
type areaRecord struct {
	people, density float64 // now
	speed           float64 // in the last step, or 0 if it was not occupied

	occupied        float64 // for so long
	densityTime     float64 // the density's integral over that time
	spent, distance float64 // by all people together
}

func (a *areaRecord) mean(spec *sim.Spec) sim.AreaSummary {
	if a.occupied == 0 {
		return areaSummary(spec, 0, 0)
	}
	return areaSummary(spec, a.densityTime/a.occupied, a.distance/a.spent)
}

func (a *areaRecord) count(people, size float64) {
	a.people, a.density = max(people, 0), 0
	if size > 0 {
		a.density = a.people / size
	}
}

func areaSummary(spec *sim.Spec, density, speed float64) sim.AreaSummary {
	return sim.AreaSummary{Density: density, Speed: speed, Service: spec.Service(density)}
}

func (r *Run) layArea(p *sim.Paint) {
	w := &r.world
	dots := floor.Sketch(w.Grid, p.Shape, w.Number)
	r.checkCovers(p, dots.Cells)
	outlines, exact := floor.Outlines(w.Grid, p.Shape, dots)
	if !exact {
		r.remark("The outline of the area %s is too intricate to follow. It is measured as given, but drawn and compared as the rectangle around it.", p.Name)
	}
	r.ownFloor().LayArea(sim.Area{Name: p.Name, Outlines: outlines}, dots)
}

// addAreas starts the records of the areas that are new, and counts the people in all of them afresh.
func (r *Run) addAreas() {
	spec, areas := r.scenario.Model.Spec(), r.world.Floor.Areas
	speedUnit := ""
	if spec.LengthUnit != "" {
		speedUnit = spec.LengthUnit + "/" + spec.TimeUnit
	}
	for _, area := range areas[len(r.areas):] {
		r.areas = append(r.areas, areaRecord{})
		r.series.Add(sim.Quantity{Key: "density_" + area.Name, Name: area.Name, Unit: spec.Density.Unit})
		r.series.Add(sim.Quantity{Key: "speed_" + area.Name, Name: area.Name, Unit: speedUnit})
	}
	for i := range r.areas {
		people, _ := r.inside(&r.world.Meter.Areas[i])
		r.areas[i].count(people, areas[i].Size)
	}
}

// inside counts the people in an area. On a mesh, which shows the meter nothing, it also sums their speeds.
func (r *Run) inside(area *measure.Area) (people, speeds float64) {
	switch {
	case r.mesher != nil:
		return r.mesher.Inside(area)
	case r.coarsener != nil:
		return area.People(r.coarsener.MeasuredDensities()), 0
	}
	groups, _ := r.witness.Densities()
	return area.People(groups), 0
}

// recordAreas takes account of a step of length dt.
func (r *Run) recordAreas(dt float64) {
	spec := r.scenario.Model.Spec()
	for i := range r.areas {
		a, size := &r.areas[i], r.world.Floor.Areas[i].Size
		after, speeds := r.inside(&r.world.Meter.Areas[i])
		people, distance := (a.people+after)/2, r.step.Walked[i]+speeds*dt
		a.count(after, size)
		a.spent, a.distance, a.speed = a.spent+people*dt, a.distance+distance, 0
		least := faintShare * spec.Density.Max * size
		if !spec.Shares {
			least = min(least, fewPeople)
		}
		if size > 0 && people >= least {
			a.occupied, a.densityTime, a.speed = a.occupied+dt, a.densityTime+people/size*dt, distance/(people*dt)
		}
	}
}

func (r *Run) publishAreas(frame *sim.Frame) {
	spec := r.scenario.Model.Spec()
	frame.Areas, frame.AreasNow = frame.Areas[:0], frame.AreasNow[:0]
	for i, area := range r.world.Floor.Areas {
		a := &r.areas[i]
		frame.Areas, frame.AreasNow = append(frame.Areas, a.mean(spec)), append(frame.AreasNow, areaSummary(spec, a.density, a.speed))
		if area.Outlines != nil && area.Size == 0 {
			frame.Warnings = append(frame.Warnings, fmt.Sprintf("The area %s holds no floor, so it measures nothing. Lay it where people can walk.", area.Name))
		}
	}
}
