// Package walkers simulates up to four groups who look ahead, and step aside for each other:
//
//	∂ρ_g/∂t + div(ρ_g V_g(ρ*) d_g/max(|d_g|, 1) + swap) = 0
//	d_g = w_g − β∇ρ
//	w_g = e_g − Σ_k m ρ̃_k/(ρ̃ + 0.05) · [D m·∇(ρ̃_k − ρ̃_g)/(0.9|m|² + 0.1) + H|m|²]/(1 + 2ρ̃²)
//	ρ* = ρ̃ + ℓ e_g·∇ρ̃ − γ max(0, r_g − ρ̃) + c Σ_k |m|² ρ̃_k/(1 + 2ρ̃²)
//	∂r_g/∂t + V_g e_g·∇r_g = (ρ̃ − r_g)/τ
//
// Here ρ is all groups together, a tilde is a blur as wide as people's sight, and m is (e_g − e_k)/2 turned
// a quarter to the left. ρV is at most G times the highest that the law V gives an even crowd.
// Units are metres, seconds and people/m². The model is our own, and docs/walkers.md
// explains it. Its velocity along e − β∇ρ is that of van Wageningen-Kessels et al. (2015).
package walkers

import (
	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/slow"
)

// The fields, in the order of the Spec.
const (
	speedField = iota
	costField
	mostDensityField
)

type model struct{ engine.Declared }

func (model) NewSolver(w *engine.World) engine.Solver { return newSolver(w) }

// New returns the model.
func New() sim.Model {
	const perArea = "people/m²"
	return model{engine.Declare(sim.Spec{
		Name: "walkers", Title: "Walkers who look ahead",
		Purpose: "Real rooms, doors and corridors, checked against experiments. Up to four groups.",
		Equations: []sim.Equation{
			{Markup: `\frac{∂ρ_g}{∂t}+∇·\paren{\frac{ρ_g\,V\paren{ρ^*}\,\mathbf{d}_g}{\mathrm{max}\paren{|\mathbf{d}_g|,1}}+[swap]\,\mathrm{swap}_g}=0`},
			{Markup: `\mathbf{d}_g=\mathbf{e}_g−[beta]\,∇ρ−∑_k\,\frac{\mathbf{m}\,\tilde{ρ}_k}{\paren{\tilde{ρ}+0.05}\paren{1+2\tilde{ρ}^2}}` +
				`\paren{[dodge]\,\frac{\mathbf{m}·∇\paren{\tilde{ρ}_k−\tilde{ρ}_g}}{0.9|\mathbf{m}|^2+0.1}+[keep_right]\,|\mathbf{m}|^2}`},
			{Markup: `\mathbf{m}=\paren{\mathbf{e}_g−\mathbf{e}_k}/2\mathrm{, turned left}`},
			{Markup: `ρ^*=\tilde{ρ}+[ahead]\,\mathbf{e}_g·∇\tilde{ρ}−[press]\,\paren{r_g−\tilde{ρ}}_++[oncoming]\,∑_k\,\frac{|\mathbf{m}|^2\,\tilde{ρ}_k}{1+2\tilde{ρ}^2}`},
			{Markup: `\frac{\mathrm{D}r_g}{\mathrm{D}t}=\frac{\tilde{ρ}−r_g}{[memory]}`},
			{Markup: `\tilde{ρ}\mathrm{: blurred over }[sight]`},
			{Markup: `V=[speed]`},
			{Markup: `ρV\paren{ρ^*}≤[door_gain]\,\mathrm{max}_ρ\,ρV\paren{ρ}`},
		},
		Params: params(),
		Sweeps: []sim.SweepAdvice{
			{Key: "dodge", From: 0, To: 3, Meeting: true},
			{Key: "keep_right", From: 0, To: 1.5, Meeting: true},
			{Key: "route_weight", From: 0, To: 1.5, Routed: true},
			{Key: "beta", From: 0.05, To: 0.8},
			{Key: "sight", From: 0.2, To: 1.1},
		},
		Paints: []sim.PaintKind{sim.PaintWall, sim.PaintFloor, sim.PaintCrowd, sim.PaintInlet, sim.PaintExit, sim.PaintLine},
		Layers: []sim.Layer{slow.Layer()},
		Fields: []sim.Quantity{
			speedField:       {Key: "speed", Name: "Speed", Unit: "m/s", Max: 1.6, ReadOut: true, OfPeople: true, Help: "How fast people walk, whichever way they go."},
			costField:        {Key: "travel_cost", Name: "Travel cost", Unit: "m", Kind: sim.PotentialField, Help: "The way to an exit for the first group that takes a route. A metre through a crowd counts as more."},
			mostDensityField: {Key: "highest_density", Name: "Highest density", Unit: perArea, Kind: sim.DensityField, Help: "The most that each spot has seen."},
		},
		Measures: []sim.Quantity{
			{Key: "max_density", Name: "densest spot", Unit: perArea, Max: 7},
			{Key: "lanes", Name: "lanes", Unit: "lanes or stripes", ReadOut: true, Help: "How many lie side by side where groups meet."},
		},
		Groups:  sim.MaxGroups,
		Density: sim.Quantity{Key: "density", Name: "Density", Unit: perArea, Max: 7}, BrushDensity: 1.5,
		LengthUnit: "m", TimeUnit: "s", Until: 120, Pace: 2, FinestCell: 0.2,
	})}
}

const briskLaw = "(1.45 + 0.27*rho^2) / (1 + 0.27*rho^3)"

func params() []sim.Param {
	return []sim.Param{
		{
			Key: "speed", Name: "Walking speed", Symbol: "V", Unit: "m/s", Kind: sim.FormulaParam, Variables: []string{"rho"}, Default: briskLaw, PerGroup: true,
			Options: []sim.Option{
				{Name: "Brisk", Value: briskLaw},
				{Name: "Weidmann", Value: "1.34*(1-exp(-1.913*(1/rho-1/5.4)))"},
				{Name: "Slow", Value: "0.6*" + briskLaw},
				{Name: "Design", Value: "(1.2 + 0.27*rho^2) / (1 + 0.75*rho^3)"},
			},
			Help: "The speed that people walk at in a crowd of density rho, from 0 to 4 m/s. It should fall as rho rises. A group may have its own.",
		},
		{
			Key: "dodge", Name: "Dodging", Symbol: "D", Unit: "m³", Default: "2", Max: 20, SliderMax: 5,
			Help: "How keenly people step out of another group's way, towards their own kind. It makes lanes and stripes.",
		},
		{
			Key: "keep_right", Name: "Keeping right", Symbol: "H", Default: "1", Min: -10, Max: 10, SliderMin: -3, SliderMax: 3,
			Help: "The habit of passing others on one side. Below zero, people keep left.",
		},
		{
			Key: "beta", Name: "Spreading", Symbol: "β", Unit: "m³", Default: "0.35", Max: 5, SliderMax: 1,
			Help: "How strongly people turn towards emptier floor. With less, they pack tighter at a door.",
		},
		{
			Key: "sight", Name: "Sight", Symbol: "σ", Unit: "m", Default: "0.4", Max: 5, SliderMax: 1.5,
			Help: "How far around them people judge the crowd, but never through a wall. It sets the width of lanes and stripes.",
		},
		{
			Key: "route_weight", Name: "Minding the crowd", Symbol: "w", Default: "0.6", Max: 10, SliderMax: 2,
			Help: "How much a delay counts in the choice of a route: 0 takes the shortest, and 1 the quickest.",
		},
		{
			Key: "swap", Name: "Swapping", Symbol: "S", Unit: "m/s", Default: "0.8", Max: 5, SliderMax: 2, Advanced: true,
			Help: "How fast packed groups squeeze past each other. Without it, groups that meet head-on can lock.",
		},
		{
			Key: "ahead", Name: "Looking ahead", Symbol: "ℓ", Unit: "m", Default: "0.13", Max: 2, SliderMax: 0.6, Advanced: true,
			Help: "How far ahead lies the crowd that sets people's speed.",
		},
		{
			Key: "oncoming", Name: "Slowing for others", Symbol: "c", Default: "1", Max: 20, SliderMax: 8, Advanced: true,
			Help: "How much more people slow down for those who come at them than for those who go their way.",
		},
		{
			Key: "press", Name: "Pressing on", Symbol: "γ", Default: "0.4", Max: 1, SliderMax: 1, Advanced: true,
			Help: "How much of a crush people stay used to once it eases. They then walk fast while still close together, so a door passes more than a corridor.",
		},
		{
			Key: "memory", Name: "Memory of a crush", Symbol: "τ", Unit: "s", Default: "1.8", Min: 0.01, Max: 100, SliderMin: 0.2, SliderMax: 10, Log: true, Advanced: true,
			Help: "How long people take to get used to the density around them.",
		},
		{
			Key: "door_gain", Name: "Gain at doors", Symbol: "G", Default: "1.45", Min: 1, Max: 10, SliderMin: 1, SliderMax: 2.5, Advanced: true,
			Help: "The most that a metre of door or exit passes, over the most that a metre of long corridor does.",
		},
		{
			Key: "rho_max", Name: "Maximum density", Symbol: "ρₘ", Unit: "/m²", Default: "7", Min: 1, Max: 20, SliderMin: 3, SliderMax: 10, Advanced: true,
			Help: "Nobody steps into a place that is this full.",
		},
	}
}
