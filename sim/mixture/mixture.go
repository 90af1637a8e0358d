// Package mixture simulates up to four groups as immiscible fluids that share one velocity:
//
//	∂v/∂t + v·∇v + ∇p = νΔv + α(u − v)/τ,  u = (1 − cα)·Σαᵢ Vᵢ eᵢ/α
//	∂αᵢ/∂t + div(αᵢ v) + div(drift and swap of group i) = 0
//	p ≥ 0, α ≤ 1, and p = 0 wherever α < 1
//
// Here αᵢ is the share of floor that group i fills, and α their sum. Units are metres and seconds.
// docs/mixture.md gives the scheme, and where it departs from the paper, a multiphase
// Navier–Stokes model of crossing crowds from TU Berlin.
package mixture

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
		Name: "mixture", Title: "Mixture of fluids",
		Purpose: "Packed groups that shove each other aside like fluids. Up to four groups.",
		Equations: []sim.Equation{
			{Markup: `\frac{∂\mathbf{v}}{∂t}+\mathbf{v}·∇\mathbf{v}+∇p=[nu]\,Δ\mathbf{v}+\frac{α\paren{\mathbf{u}−\mathbf{v}}}{[tau]}`},
			{Markup: `\frac{∂α_i}{∂t}+∇·\paren{α_i\mathbf{v}+[drift]\,\mathrm{drift}_i+[swap]\,\mathrm{swap}_i}=0`, When: sim.Setting{Key: "closures", Value: "repaired"}},
			{Markup: `\frac{∂α_i}{∂t}+∇·\paren{α_i\mathbf{v}+0.01\,\mathrm{drift}_i}=0`, When: sim.Setting{Key: "closures", Value: "published"}},
			{Markup: `\mathbf{u}=\paren{1−[slowdown]\,α}\,∑α_iV_i\,\mathbf{e}_i/α`, When: sim.Setting{Key: "closures", Value: "repaired"}},
			{Markup: `\mathbf{u}=\paren{1−α}\,∑α_iV_i\,\mathbf{e}_i/α`, When: sim.Setting{Key: "closures", Value: "published"}},
			{Markup: `α=∑α_i≤1`},
			{Markup: `p≥0,\,p\paren{1−α}=0`},
		},
		Params: params(),
		Sweeps: []sim.SweepAdvice{
			{Key: "swap", From: 0, To: 0.9, Meeting: true},
			{Key: "drift", From: 0, To: 0.9, Meeting: true},
			{Key: "slowdown", From: 0, To: 0.9},
			{Key: "tau", From: 0.25, To: 2},
		},
		Paints: []sim.PaintKind{sim.PaintWall, sim.PaintFloor, sim.PaintCrowd, sim.PaintInlet, sim.PaintExit, sim.PaintLine},
		Layers: []sim.Layer{slow.Layer()},
		Fields: []sim.Quantity{
			{Key: "pressure", Name: "Pressure", Unit: "m²/s²", Kind: sim.PressureField, Help: "It acts only where the floor is full."},
			{Key: "speed", Name: "Velocity", Unit: "m/s", Max: 2, ReadOut: true, Kind: sim.SpeedField, OfPeople: true, Help: "The speed that all groups share, with streaks that ride on it."},
			{Key: "velocity_x", Name: "Velocity along x", Unit: "m/s", Kind: sim.ComponentField},
			{Key: "velocity_y", Name: "Velocity along y", Unit: "m/s", Kind: sim.ComponentField},
		},
		Measures: []sim.Quantity{
			{Key: "mixing", Name: "mixing", Unit: "mixing, and share arrived", Max: 1},
			{Key: "arrived", Name: "arrived", Unit: "mixing, and share arrived", Max: 1, PerGroup: true},
		},
		Groups:  sim.MaxGroups,
		Density: sim.Quantity{Key: "density", Name: "Density", Unit: "share of floor", Max: 1},
		Shares:  true, BrushDensity: 0.6,
		LengthUnit: "m", TimeUnit: "s", Until: 60, Pace: 2,
		NewFloor: sim.FloorAdvice{MostCells: 16_000, Settings: []sim.Setting{{Key: "swap", Value: "0.6"}, {Key: "drift", Value: "0.6"}}},
	})}
}

func params() []sim.Param {
	return []sim.Param{
		{
			Key: "swap", Name: "Swapping", Symbol: "S", Unit: "m/s", Default: "0.2", Max: 5, SliderMax: 1,
			Help: "How fast packed groups trade places. Without it, groups that meet head-on can lock.",
		},
		{
			Key: "drift", Name: "Drift", Symbol: "C₃", Unit: "m/s", Default: "0.3", Max: 5, SliderMax: 1,
			Help: "How fast each group slips along its own direction into empty floor. It unmixes them.",
		},
		{
			Key: "tau", Name: "Relaxation time", Symbol: "τ", Unit: "s", Default: "0.5", Min: 0.01, Max: 1000, SliderMin: 0.1, SliderMax: 10, Log: true,
			Help: "How long a full floor takes to reach the velocity that it wants. A thin crowd takes τ/α.",
		},
		{
			Key: "slowdown", Name: "Slowdown", Symbol: "c", Default: "0.3", Max: 1, SliderMax: 1,
			Help: "The share of its free speed that a crowd loses on a full floor.",
		},
		{
			Key: "nu", Name: "Viscosity", Symbol: "ν", Unit: "m²/s", Default: "0.01", Max: 10, SliderMin: 0.001, SliderMax: 1, Log: true,
			Help: "How much neighbours drag each other along. More of it gives fewer, wider lanes.",
		},
		{
			Key: "free_speed", Name: "Free speed", Symbol: "V", Unit: "m/s", Default: "1.3", Max: 10, SliderMax: 3, PerGroup: true, Advanced: true,
			Help: "The speed that people want on an empty floor. A group may have its own.",
		},
		{
			Key: "closures", Name: "Closures", Kind: sim.ChoiceParam, Default: "repaired",
			Options: []sim.Option{{Name: "Repaired", Value: "repaired"}, {Name: "Published", Value: "published"}},
			Help:    "The published ones are C₁ = 1 − α, C₂ = α and C₃ = 0.01, with no swapping. They replace S, C₃ and c, and deadlock.",
		},
	}
}
