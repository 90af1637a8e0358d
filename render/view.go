package render

import (
	"math"
	"slices"

	"throng/render/internal/palette"
	"throng/sim"
)

// ViewKind is what sort of thing a view shows.
type ViewKind int

// The kinds of view.
const (
	MixedView ViewKind = iota // each group in its own colour
	GroupView
	TotalView
	VoidView
	FieldView // one of the model's own fields
)

// ViewID tells one of a scenario's views from the others.
type ViewID struct {
	Kind  ViewKind
	Index int // of the group or the field
}

// View is something to colour the floor by.
type View struct {
	sim.Quantity
	ID ViewID
}

// Views lists what a scenario's floor can show. The first is the usual one.
func Views(s *sim.Scenario) []View {
	spec := s.Model.Spec()
	density := func(key, name, help string) sim.Quantity {
		return sim.Quantity{Key: key, Name: name, Help: help, Unit: spec.Density.Unit, Max: spec.Density.Max}
	}
	views := []View{{Quantity: density("density", spec.Density.Name, "How crowded the floor is."), ID: ViewID{Kind: TotalView}}}
	if len(s.Groups) > 1 {
		views = []View{{Quantity: density("groups", "Mixed", "Each group in its own colour. Where they mix, the colours add up to grey.")}}
		for g, group := range s.Groups {
			views = append(views, View{density("group-"+group.Name, group.Name, "This group alone."), ViewID{GroupView, g}})
		}
		views = append(views, View{Quantity: density("density", "Total", "All groups together."), ID: ViewID{Kind: TotalView}})
	}
	if spec.Shares {
		views = append(views, View{Quantity: density("void", "Void", "The share of the floor that is empty."), ID: ViewID{Kind: VoidView}})
	}
	for i, q := range spec.Fields {
		if q.Kind != sim.ComponentField {
			views = append(views, View{q, ViewID{FieldView, i}})
		}
	}
	return views
}

// Value is the view's quantity in a cell. For the mixed view it is the total density.
func (v View) Value(f *sim.Frame, cell int) float32 {
	switch v.ID.Kind {
	case GroupView:
		return f.Felt(v.ID.Index, cell)
	case FieldView:
		return f.Fields[v.ID.Index][cell]
	}
	var sum float32
	for group := range f.Groups {
		sum += f.Felt(group, cell)
	}
	if v.ID.Kind == VoidView {
		return 1 - sum
	}
	return sum
}

// Overlay is the index of the field that can be laid over a lone group's density, or −1.
func Overlay(s *sim.Scenario) int {
	return slices.IndexFunc(s.Model.Spec().Fields, func(q sim.Quantity) bool { return q.Kind == sim.PressureField && len(s.Groups) == 1 })
}

// IsField reports whether the view shows one of the model's own fields.
func (v View) IsField() bool { return v.ID.Kind == FieldView }

// isDensity reports whether the view is on the scale of a full floor.
func (v View) isDensity() bool { return v.ID.Kind != FieldView || v.Kind == sim.DensityField }

// ramps are the colour maps, made on first use.
type ramps struct {
	groups                       [sim.MaxGroups]*palette.Ramp
	deep, heat, flare, sea, mist *palette.Ramp
	bend                         float64 // of the groups'
}

// suit makes the groups' ramps for a frame. People walk at a fraction of the density that fills a floor, so where
// they are counted a group has its full colour by then, and pales in a crush.
func (r *ramps) suit(f *sim.Frame) {
	const busy = 1.6 // people/m²
	bend := 1.0
	if !f.Current.Model.Spec().Shares {
		bend = min(busy/f.Full, 1)
	}
	if bend != r.bend {
		r.bend = bend
		for g := range r.groups {
			r.groups[g] = palette.Glow(palette.Group(g), bend)
		}
	}
}

func (r *ramps) of(v View) *palette.Ramp {
	if r.heat == nil {
		r.deep, r.heat, r.flare, r.sea, r.mist = palette.Deep(), palette.Heat(), palette.Flare(), palette.Sea(), palette.Mist()
	}
	switch {
	case v.ID.Kind == GroupView:
		return r.groups[v.ID.Index]
	case v.ID.Kind == VoidView:
		return r.mist
	case v.isDensity():
		return r.deep
	case v.Kind == sim.PressureField:
		return r.heat
	default:
		return r.sea
	}
}

// gauge is the top of a colour bar for a field that has no usual one. It holds still for as long as it fits.
type gauge struct {
	key string
	top float64
}

func (g *gauge) fit(key string, values, others []float32) float64 {
	var most float32
	for _, list := range [...][]float32{values, others} {
		for _, value := range list {
			if value > most {
				most = value
			}
		}
	}
	if highest := float64(most); key != g.key || highest > 1.1*g.top || highest < g.top/4 {
		step := roundStep(max(highest, 1) / 5)
		g.key, g.top = key, max(step*math.Ceil(highest/step), 1)
	}
	return g.top
}
