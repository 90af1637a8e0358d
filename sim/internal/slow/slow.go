// Package slow declares the slow zones that all models list among their layers, and reads their levels for the
// solvers. A level multiplies the walking speed, and package route minds it.
package slow

import (
	"image/color"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
)

// Layer is the declaration.
func Layer() sim.Layer {
	return sim.Layer{
		Kind: sim.PaintSlow, Bare: 1, Strongest: 0.05, Default: 0.5,
		Name: "Slow", Shortcut: 'j', Color: color.NRGBA{R: 0xe0, G: 0xd4, B: 0x38, A: 0xff},
		Help:      "Paint stairs, mud or a ticket check, where people walk slowly. Routes go round if that is quicker.",
		LevelHelp: "The share of their walking speed that people keep here.",
		Icon: [][]sim.Point{ // stairs
			{{X: -9, Y: 8}, {X: -9, Y: 2.5}, {X: 9, Y: 2.5}, {X: 9, Y: 8}},
			{{X: -3, Y: 3}, {X: -3, Y: -3}, {X: 9, Y: -3}, {X: 9, Y: 3}},
			{{X: 3, Y: -2.5}, {X: 3, Y: -8.5}, {X: 9, Y: -8.5}, {X: 9, Y: -2.5}},
		},
	}
}

// Levels holds each cell's level. It is nil on a floor where none was ever painted.
type Levels []float32

// On gives a floor's levels, which are good until it is next painted.
func On(f *floor.Floor) Levels { return f.Levels(sim.PaintSlow) }

// At is the level in a cell.
func (l Levels) At(cell int) float32 {
	if l == nil {
		return 1
	}
	return l[cell]
}

// Scale multiplies the speeds in a run of cells, from the first on, by their levels.
func (l Levels) Scale(form kernel.Form, speeds []float32, first int) {
	if l != nil {
		(&kernel.Slowed{X: speeds, Level: l[first:], Out: speeds}).Run(form, len(speeds))
	}
}

// Delay divides the costs of crossing a run of cells, from the first on, by their levels.
func (l Levels) Delay(form kernel.Form, costs []float32, first int) {
	if l != nil {
		(&kernel.Div{X: costs, Y: l[first:], Out: costs}).Run(form, len(costs))
	}
}
