package render

import (
	"throng/render/internal/palette"
	"throng/sim"
)

type viewKind int

const (
	mixed viewKind = iota
	oneGroup
	total
	void
	field
)

// View is something to colour the floor by.
type View struct {
	sim.Quantity
	kind  viewKind
	index int // of the group or the field
}

// Views lists what a scenario's floor can show. The first is the usual one.
func Views(s *sim.Scenario) []View {
	spec := s.Model.Spec()
	density := func(key, name, help string) sim.Quantity {
		return sim.Quantity{Key: key, Name: name, Help: help, Unit: spec.Density.Unit, Max: spec.Density.Max}
	}
	views := []View{{Quantity: density("density", spec.Density.Name, "How crowded the floor is."), kind: total}}
	if len(s.Groups) > 1 {
		views = []View{{Quantity: density("groups", "Mixed", "Each group in its own colour. Where they mix, the colours add up to grey.")}}
		for g, group := range s.Groups {
			views = append(views, View{density("group-"+group.Name, group.Name, "This group alone."), oneGroup, g})
		}
		views = append(views, View{Quantity: density("density", "Total", "All groups together."), kind: total})
	}
	if spec.Shares {
		views = append(views, View{Quantity: density("void", "Void", "The share of the floor that is empty."), kind: void})
	}
	for i, q := range spec.Fields {
		views = append(views, View{q, field, i})
	}
	return views
}

// Value is the view's quantity in a cell. For the mixed view it is the total density.
func (v View) Value(f *sim.Frame, cell int) float32 {
	switch v.kind {
	case oneGroup:
		return f.Groups[v.index][cell]
	case field:
		return f.Fields[v.index][cell]
	}
	var sum float32
	for _, group := range f.Groups {
		sum += group[cell]
	}
	if v.kind == void {
		return 1 - sum
	}
	return sum
}

// ramps are the colour maps, made on first use.
type ramps struct {
	groups          [sim.MaxGroups]*palette.Ramp
	heat, sea, mist *palette.Ramp
}

func (r *ramps) of(kind viewKind, index int) *palette.Ramp {
	if r.heat == nil {
		r.heat, r.sea, r.mist = palette.Heat(), palette.Sea(), palette.Mist()
		for g := range r.groups {
			r.groups[g] = palette.Through(palette.Floor, palette.Group(g))
		}
	}
	switch kind {
	case oneGroup:
		return r.groups[index]
	case void:
		return r.mist
	case field:
		return r.sea
	default:
		return r.heat
	}
}
