// Package pressure simulates one crowd with momentum, in which panic makes people push:
//
//	∂ρ/∂t + div(ρV) = 0
//	∂(ρV)/∂t + div(ρV⊗V) + c₀²∇ρ = ρ(f(ρ)e − V)/τ − ∇P₂/m̄
//	|∇φ| = g(ρ) + 1/f(ρ),  e = −∇φ/|∇φ|
//	|∇(P₂/α)| = panic·k(ρ)/α
//
// An even crowd breaks into stop-and-go waves where ρ|f′(ρ)| > c₀. Units are metres, seconds,
// people/m² and N/m. docs/pressure.md gives the scheme, and where it departs from the paper.
//
// Reference: Liang, Du and Wong (2021), Transportation Research Part B.
package pressure

import (
	"image/color"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/slow"
)

// The fields, in the order of the Spec.
const (
	pushingField = iota
	totalField
	speedField
	panicField
	costField
	mostDensityField
	mostPushingField
	mostTotalField
)

type model struct{ engine.Declared }

func (model) NewSolver(w *engine.World) engine.Solver { return newSolver(w) }

// New returns the model.
func New() sim.Model {
	const perArea = "people/m²"
	return model{engine.Declare(sim.Spec{
		Name: "pressure", Title: "Crowd pressure",
		Purpose: "Dense crowds: pushing, panic and stop-and-go waves. One group.",
		Equations: []sim.Equation{
			{Markup: `\frac{∂ρ}{∂t}+∇·\paren{ρ\mathbf{V}}=0`},
			{Markup: `\frac{∂\paren{ρ\mathbf{V}}}{∂t}+∇·\paren{ρ\mathbf{V}⊗\mathbf{V}}+[c0]^2∇ρ=\frac{ρ\paren{f\,\mathbf{e}−\mathbf{V}}}{[tau]}−\frac{∇P_2}{[mass]}`},
			{Markup: `\mathbf{e}=−∇φ/|∇φ|`},
			{Markup: `|∇φ|=1/f+[discomfort]`},
			{Markup: `|∇\paren{P_2/α}|=\mathrm{panic}·k/α`},
			{Markup: `f=[speed]`},
			{Markup: `k=[push]`},
		},
		Params: params(),
		Sweeps: []sim.SweepAdvice{
			{Key: "c0", From: 0.3, To: 1.5},
			{Key: "rho0", From: 3, To: 6, Paint: sim.PaintPanic},
			{Key: "tau", From: 0.25, To: 2},
		},
		Paints: []sim.PaintKind{sim.PaintWall, sim.PaintFloor, sim.PaintCrowd, sim.PaintInlet, sim.PaintExit, sim.PaintLine},
		Layers: []sim.Layer{panicLayer(), slow.Layer()},
		Fields: []sim.Quantity{
			pushingField:     {Key: "pressure", Name: "Pushing", Unit: "N/m", Kind: sim.PressureField, Help: "P₂, which builds up where a dense crowd panics."},
			totalField:       {Key: "total_pressure", Name: "Total pressure", Unit: "N/m", Kind: sim.PressureField, Help: "Pushing, plus the m̄c₀²ρ of people keeping their distance."},
			speedField:       {Key: "speed", Name: "Speed", Unit: "m/s", Max: 1.5, ReadOut: true, OfPeople: true, Help: "How fast people move."},
			panicField:       {Key: "panic", Name: "Panic", Unit: "0 to 1", Max: 1, Help: "The painted level, times how far the density is from ρ₀ towards ρₘ."},
			costField:        {Key: "travel_cost", Name: "Travel cost", Unit: "s", Kind: sim.PotentialField, Help: "Time and discomfort from here to an exit, with the routes down it."},
			mostDensityField: {Key: "highest_density", Name: "Highest density", Unit: perArea, Kind: sim.DensityField, Help: "The most that each spot has seen."},
			mostPushingField: {Key: "highest_pressure", Name: "Highest pushing", Unit: "N/m", Kind: sim.PressureField, Help: "The most that each spot has seen."},
			mostTotalField:   {Key: "highest_total_pressure", Name: "Highest total pressure", Unit: "N/m", Kind: sim.PressureField, Help: "The most that each spot has seen."},
		},
		Measures: []sim.Quantity{
			{Key: "max_density", Name: "densest spot", Unit: perArea, Max: 7},
			{Key: "max_pressure", Name: "hardest push", Unit: "N/m"},
		},
		Groups:  1,
		Density: sim.Quantity{Key: "density", Name: "Density", Unit: perArea, Max: 7}, BrushDensity: 2,
		LengthUnit: "m", TimeUnit: "s", Until: 120, Pace: 5,
	})}
}

func panicLayer() sim.Layer {
	return sim.Layer{
		Kind: sim.PaintPanic, Bare: 0, Strongest: 1, Default: 1,
		Name: "Panic", Shortcut: 'p', Color: color.NRGBA{R: 0xff, G: 0x52, B: 0x52, A: 0xff},
		Help:      "Paint where people panic. They push wherever they are denser than ρ₀.",
		LevelHelp: "How much people panic here, at the maximum density.",
		Icon: [][]sim.Point{ // a bolt of lightning
			{{X: 3, Y: -9.5}, {X: 1, Y: 0.5}, {X: -6.5, Y: 1.5}},
			{{X: -3, Y: 9.5}, {X: -1, Y: -1.5}, {X: 6.5, Y: -2.5}},
		},
	}
}

func params() []sim.Param {
	rho := []string{"rho"}
	return []sim.Param{
		{
			Key: "c0", Name: "Sonic speed", Symbol: "c₀", Unit: "m/s", Default: "1.2", Min: 0.05, Max: 10, SliderMin: 0.1, SliderMax: 2,
			Help: "How strongly people react to the density ahead. Where it is below ρ|f′|, a queue breaks into stop-and-go waves.",
		},
		{
			Key: "tau", Name: "Relaxation time", Symbol: "τ", Unit: "s", Default: "0.61", Min: 0.01, Max: 1e6, SliderMin: 0.1, SliderMax: 5, Log: true,
			Help: "How long people take to reach the velocity that they want.",
		},
		{
			Key: "rho0", Name: "Critical density", Symbol: "ρ₀", Unit: "/m²", Default: "5", Max: 20, SliderMin: 1, SliderMax: 7,
			Help: "The density from which people in a panic zone start to push.",
		},
		{
			Key: "speed", Name: "Walking speed", Symbol: "f", Unit: "m/s", Kind: sim.FormulaParam, Variables: rho, Default: "1.034*exp(-0.075*rho^2)",
			Options: []sim.Option{
				{Name: "The paper's", Value: "1.034*exp(-0.075*rho^2)"},
				{Name: "Brisk", Value: "1.34*exp(-0.075*rho^2)"},
				{Name: "Weidmann", Value: "1.34*(1-exp(-1.913*(1/rho-1/5.4)))"},
				{Name: "Greenshields", Value: "1.34*(1-rho/rho_max)"},
			},
			Help: "The speed that people want at the density rho, from 0 to 4 m/s.",
		},
		{
			Key: "push", Name: "Pushing capacity", Symbol: "k", Unit: "N/m²", Kind: sim.FormulaParam, Variables: rho, Default: "600*sqrt(max(0, rho-rho0))",
			Help: "How hard people in full panic push at the density rho.",
		},
		{
			Key: "discomfort", Name: "Discomfort", Symbol: "g", Unit: "s/m", Kind: sim.FormulaParam, Variables: rho, Default: "0.01*rho^2", Advanced: true,
			Help: "What a metre through the density rho adds to the cost of a route, beyond its time.",
		},
		{
			Key: "rho_max", Name: "Maximum density", Symbol: "ρₘ", Unit: "/m²", Default: "7", Min: 0.5, Max: 20, SliderMin: 3, SliderMax: 10, Advanced: true,
			Help: "Panic is full at this density, and inlets wait. Nothing stops a crowd from passing it.",
		},
		{
			Key: "mass", Name: "Mass of a person", Symbol: "m̄", Unit: "kg", Default: "60", Min: 1, Max: 1000, SliderMin: 30, SliderMax: 120, Advanced: true,
			Help: "Heavier people are moved less by the same push.",
		},
		{
			Key: "switch_width", Name: "Width of α's switch", Symbol: "w", Unit: "/m³", Default: "2", Max: 10, SliderMax: 4, Advanced: true,
			Help: "The density gradient over which pushing turns from building up to dying away. 0 is the paper's hard switch; a narrow one makes the pushing flicker.",
		},
		{
			Key: "sweeps", Name: "Order of the sweeps", Kind: sim.ChoiceParam, Default: "1", Advanced: true,
			Options: []sim.Option{{Name: "First", Value: "1"}, {Name: "Third", Value: "3"}},
			Help:    "For routes and pushing. Third order is the paper's, and far slower.",
		},
	}
}
