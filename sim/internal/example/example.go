// Package example is the smallest model worth copying: one crowd that takes the shortest way at a
// speed that falls with its density (Hughes, 2002, with a constant cost), and by a factor m in mud.
//
//	∂ρ/∂t + div(ρ m V (1 − ρ/ρₘ) e) = 0
//
// docs/adding-a-model.md walks through it.
package example

import (
	"image/color"

	"throng/sim"
	"throng/sim/internal/engine"
)

// jam is ρₘ, in people/m².
const jam = 5.4

// mud is a painted factor on the speed.
const mud sim.PaintKind = "mud"

type model struct{ engine.Declared }

func (model) NewSolver(w *engine.World) engine.Solver { return newSolver(w) }

// New returns the model.
func New() sim.Model {
	return model{engine.Declare(sim.Spec{
		Name: "example", Title: "The shortest way",
		Purpose:   "The simplest crowd that finds a door. One group.",
		Equations: []sim.Equation{{Markup: `\frac{∂ρ}{∂t} + ∇·\paren{ρ\,m\,[free_speed]\,\paren{1 − ρ/5.4}\,\mathbf{e}} = 0`}},
		Params: []sim.Param{{
			Key: "free_speed", Name: "Free speed", Symbol: "V", Unit: "m/s", Help: "How fast a lone person walks.",
			Default: "1.34", Min: 0.01, Max: 4, SliderMin: 0.2, SliderMax: 2,
		}},
		Paints: []sim.PaintKind{sim.PaintWall, sim.PaintFloor, sim.PaintCrowd, sim.PaintInlet, sim.PaintExit, sim.PaintLine},
		Layers: []sim.Layer{{
			Kind: mud, Bare: 1, Strongest: 0.05, Default: 0.5, Name: "Mud", Color: color.NRGBA{R: 200, G: 150, B: 90, A: 255},
			Help: "Paint where walking is slow.", LevelHelp: "The share of their speed that people keep here.",
		}},
		Density: sim.Quantity{Key: "density", Name: "Density", Unit: "people/m²", Max: jam},
		Groups:  1, BrushDensity: 2, LengthUnit: "m", TimeUnit: "s", Until: 60, Pace: 2,
	})}
}
