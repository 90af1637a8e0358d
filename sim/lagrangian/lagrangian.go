// Package lagrangian simulates a crowd on a mesh that walks with it. Each triangle keeps its N people,
// so its density is N over its area, and the vertices move with
//
//	v = V(ρ) d/|d|,  d = e − β∇ρ
//
// where e is the way to go. Units are metres, seconds and people/m². docs/lagrangian.md gives the
// schemes, and where they depart from the paper.
//
// Reference: van Wageningen-Kessels, Leclercq, Daamen and Hoogendoorn (2015).
package lagrangian

import (
	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/slow"
)

// The paper's speed law, and the numbers in it.
const (
	bilinear                  = "min(1.3, 2.34/rho - 1.3/3)"
	freeSpeed, critical, full = 1.3, 1.35, 5.4
)

type model struct{ engine.Declared }

func (model) NewSolver(w *engine.World) engine.Solver { return newSolver(w) }

// New returns the model.
func New() sim.Model {
	const perArea = "people/m²"
	return model{engine.Declare(sim.Spec{
		Name: "lagrangian", Title: "Moving mesh",
		Purpose: "Following who goes where, on a mesh that walks along. One group.",
		Equations: []sim.Equation{
			{Markup: `ρ=\frac{N}{\mathrm{area}}`},
			{Markup: `\frac{\mathrm{d}\mathbf{x}}{\mathrm{d}t}=V\,\frac{\mathbf{d}}{|\mathbf{d}|}`},
			{Markup: `\mathbf{d}=\mathbf{e}−[beta]\,∇ρ`},
			{Markup: `V=[speed]`},
		},
		Params: params(),
		Sweeps: []sim.SweepAdvice{
			{Key: "beta", From: 0.5, To: 16},
		},
		Paints: []sim.PaintKind{sim.PaintWall, sim.PaintFloor, sim.PaintCrowd, sim.PaintInlet, sim.PaintExit, sim.PaintLine},
		Layers: []sim.Layer{slow.Layer()},
		Fields: []sim.Quantity{
			{Key: "speed", Name: "Speed", Unit: "m/s", Max: 1.5, ReadOut: true, OfPeople: true, Help: "How fast people walk."},
			{Key: "quality", Name: "Quality", Unit: "equilateral = 1", Max: 1, Help: "How well shaped each triangle is. Below 0.3 it is remeshed."},
		},
		Measures: []sim.Quantity{
			{Key: "max_density", Name: "densest spot", Unit: perArea, Max: full},
			{Key: "mean_speed", Name: "mean speed", Unit: "m/s", Max: 1.4},
		},
		Groups:  1,
		Density: sim.Quantity{Key: "density", Name: "Density", Unit: perArea, Max: full}, BrushDensity: critical,
		LengthUnit: "m", TimeUnit: "s", Until: 60, Pace: 3,
		NewFloor: sim.FloorAdvice{Cell: 0.5, MostCells: 2500},
	})}
}

func params() []sim.Param {
	return []sim.Param{
		{
			Key: "beta", Name: "Dislike of crowding", Symbol: "β", Unit: "m³", Default: "5", Max: 1000, SliderMin: 0.5, SliderMax: 100, Log: true,
			Help: "How strongly people turn away from higher density. More of it spreads the crowd, and shortens the steps.",
		},
		{
			Key: "speed", Name: "Walking speed", Symbol: "V", Unit: "m/s", Kind: sim.FormulaParam, Variables: []string{"rho"}, Default: bilinear,
			Options: []sim.Option{
				{Name: "The paper's", Value: bilinear},
				{Name: "Greenshields", Value: "1.3*(1-rho/5.4)"},
				{Name: "Weidmann", Value: "1.34*(1-exp(-1.913*(1/rho-1/5.4)))"},
			},
			Help: "The speed at the density rho, from 0 to 4 m/s.",
		},
		{
			Key: "scheme", Name: "Scheme", Kind: sim.ChoiceParam, Default: "stable",
			Options: []sim.Option{{Name: "Stable", Value: "stable"}, {Name: "Published", Value: "published"}},
			Help:    "The published scheme is the paper's own. It stops when a triangle is about to flip.",
		},
		{
			Key: "step", Name: "Published time step", Symbol: "Δt", Unit: "s", Default: "0.2", Min: 0.001, Max: 10, SliderMin: 0.02, SliderMax: 2, Log: true, Advanced: true,
			Help: "How long the published scheme holds each vertex's velocity.",
		},
	}
}
