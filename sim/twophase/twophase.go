// Package twophase simulates two streams that slow each other down:
//
//	∂u/∂t + div(a₁ u V₁(u,v) d₁) = ε Δu + δ Δṽ
//	∂v/∂t + div(a₂ v V₂(u,v) d₂) = δ Δũ + ε Δv
//
// The tilde is a Gaussian blur over the distance "sight". Where the flux Jacobian has complex
// eigenvalues, a uniform crowd is unstable and patterns form. Everything is dimensionless, and a
// full floor has density 1. docs/twophase.md gives the scheme, and where it departs from the paper.
//
// Reference: Berres, Ruiz-Baier, Schwandt and Tory (2011), An adaptive finite-volume method for a
// model of two-phase pedestrian flow, Networks and Heterogeneous Media 6.
package twophase

import (
	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/slow"
)

type model struct{ engine.Declared }

func (model) NewSolver(w *engine.World) engine.Solver { return newSolver(w) }

// New returns the model.
func New() sim.Model {
	return model{engine.Declare(sim.Spec{
		Name: "twophase", Title: "Two streams",
		Purpose: "Stripes, lanes and jams from a speed law that you type. Two groups, no units.",
		Equations: []sim.Equation{
			{Markup: `\frac{∂u}{∂t}+∇·\paren{[a1]\,u\,V_1\mathbf{d}_1}=[epsilon]\,Δu+[delta]\,Δ\tilde{v}`},
			{Markup: `\frac{∂v}{∂t}+∇·\paren{[a2]\,v\,V_2\mathbf{d}_2}=[delta]\,Δ\tilde{u}+[epsilon]\,Δv`},
			{Markup: `V_1=[speed]`},
			{Markup: `V_2=[speed_v]`},
			{Markup: `\tilde{u},\tilde{v}\mathrm{: blurred over }[sight]`},
		},
		Params: params(),
		Sweeps: []sim.SweepAdvice{
			{Key: "epsilon", From: 0.001, To: 0.064, PerLength: true},
			{Key: "delta", From: 0, To: 0.03, PerLength: true, Meeting: true},
			{Key: "route_weight", From: 0, To: 1.5, Routed: true},
			{Key: "a1", From: 0.5, To: 2},
		},
		Paints: []sim.PaintKind{sim.PaintWall, sim.PaintFloor, sim.PaintCrowd, sim.PaintInlet, sim.PaintExit, sim.PaintLine},
		Layers: []sim.Layer{slow.Layer()},
		Fields: []sim.Quantity{{Key: "speed", Name: "Speed", Unit: "free speed = 1", Max: 1, ReadOut: true, Help: "How fast the people in each cell walk, on average."}},
		Measures: []sim.Quantity{
			{Key: "mean_speed", Name: "mean speed", Max: 1, Help: "The average over all people."},
			{Key: "segregation", Name: "segregation", Max: 1, Help: "Σ|u−v| / Σ(u+v): 0 if evenly mixed, 1 if apart."},
		},
		Groups: 2, Symbols: []string{"u", "v"},
		Density: sim.Quantity{Key: "density", Name: "Density", Unit: "share of floor", Max: 1},
		Shares:  true, BrushDensity: 0.4,
		Until: 2, Pace: 0.5,
		NewFloor: sim.FloorAdvice{Flow: 0.15, Settings: []sim.Setting{{Key: "route_weight", Value: "1"}}},
	})}
}

func params() []sim.Param {
	presets := []sim.Option{
		{Name: "Linear", Value: "1 - u - v"},
		{Name: "Wary of the others", Value: "1 - u - v - u*v"},
		{Name: "Product", Value: "(1-u) * (1-v) * (1-u-v)"},
		{Name: "No elliptic region", Value: "1 - max(u, v)"},
		{Name: "Greenshields", Value: "1 - (u+v)^2"},
	}
	return []sim.Param{
		{
			Key: "epsilon", Name: "Self-diffusion", Symbol: "ε", Default: "0.0015", Max: 1, SliderMin: 1e-4, SliderMax: 0.1, Log: true,
			Help: "How fast each group spreads out. More of it widens the stripes, then wipes them out.",
		},
		{
			Key: "delta", Name: "Cross-diffusion", Symbol: "δ", Default: "0", Max: 10, SliderMin: 1e-4, SliderMax: 0.1, Log: true,
			Help: "How strongly each group steps away from the other. Above ε it sorts them into lanes.",
		},
		{
			Key: "sight", Name: "Sight", Symbol: "σ", Default: "0.05", Max: 10, SliderMax: 0.2,
			Help: "The distance over which people notice the other group. It sets the width of lanes, and acts only with δ.",
		},
		{
			Key: "speed", Name: "Velocity function", Symbol: "V", Kind: sim.FormulaParam, Default: "1 - u - v",
			Variables: []string{"u", "v"}, Options: presets,
			Help: "Walking speed as a formula in the two densities u and v. Below zero counts as standing still.",
		},
		{
			Key: "speed_v", Name: "Velocity of the second group", Symbol: "V₂", Kind: sim.FormulaParam, Follows: "speed",
			Variables: []string{"u", "v"}, Options: presets, Advanced: true,
			Help: "The second group's own velocity function. While it is empty, both groups use V.",
		},
		{
			Key: "a1", Name: "Haste of the first group", Symbol: "a₁", Default: "1", Max: 10, SliderMax: 2, Advanced: true,
			Help: "A factor on the first group's speed.",
		},
		{
			Key: "a2", Name: "Haste of the second group", Symbol: "a₂", Default: "1", Max: 10, SliderMax: 2, Advanced: true,
			Help: "A factor on the second group's speed.",
		},
		{
			Key: "route_weight", Name: "Crowd avoidance", Symbol: "w", Default: "0", Max: 10, SliderMax: 2, Advanced: true,
			Help: "For groups on the quickest route: 0 takes the shortest way, and 1 the fastest given the crowd, as in Hughes's model.",
		},
		{
			Key: "order", Name: "Order of the scheme", Kind: sim.ChoiceParam, Default: "2", Advanced: true,
			Options: []sim.Option{{Name: "First", Value: "1"}, {Name: "Second", Value: "2"}},
			Help:    "First order is the paper's scheme, and smears more. Second order keeps stripes sharp.",
		},
		{
			Key: "signed", Name: "Speeds below zero", Kind: sim.ChoiceParam, Default: "false", Advanced: true,
			Options: []sim.Option{{Name: "Stand still", Value: "false"}, {Name: "Go back", Value: "true"}},
			Help:    "People stop where V is negative. Particles in a suspension can be carried backwards.",
		},
		{
			Key: "exits", Name: "Exits", Kind: sim.ChoiceParam, Default: "door", Advanced: true,
			Options: []sim.Option{{Name: "Doors", Value: "door"}, {Name: "At speed 1", Value: "fixed"}},
			Help:    "A door passes what the crowd could send to empty floor behind it. The paper's examples take everyone out at speed 1.",
		},
		{
			Key: "adaptive", Name: "Grid", Kind: sim.ChoiceParam, Default: "false",
			Options: []sim.Option{{Name: "Full", Value: "false"}, {Name: "Adaptive", Value: "true"}},
			Help:    "The adaptive grid computes on coarser cells wherever the crowd is smooth.",
		},
		{
			Key: "tolerance", Name: "Tolerance of the adaptive grid", Default: "0.00125", Max: 1, SliderMin: 1e-5, SliderMax: 0.1, Log: true, Needs: "adaptive",
			Help: "Details of the density below this are dropped. At 0 every cell is computed.",
		},
	}
}
