package doors

import (
	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/formula"
)

// Kind is what an inlet's amounts mean.
type Kind int

// The kinds of inlet.
const (
	Flow  Kind = iota // people for each unit of time
	Door              // the density of a stream that walks in through the domain's edge
	Patch             // a density that a piece of floor is kept topped up to
)

// Inlet is a painted one, made ready for stepping.
type Inlet struct {
	floor.Inlet
	Index int // among the floor's
	Kind  Kind

	grid               sim.Grid
	amount             formula.Function
	timed, uniform     bool
	weights, now, gate []float32
}

func kindOf(p *sim.Paint) Kind {
	switch {
	case p.Density == "":
		return Flow
	case p.Shape.Kind == sim.ShapeEdge:
		return Door
	default:
		return Patch
	}
}

func newInlet(index int, painted floor.Inlet, g sim.Grid, seed int64, constants formula.Constants) *Inlet {
	p, n := painted.Paint, len(painted.Cells)
	amount := formula.MustParse(string(p.Density + p.Flow))
	in := &Inlet{
		Inlet: painted, Index: index, Kind: kindOf(p), grid: g,
		amount: amount.Function(constants, "x", "y", "t"), timed: amount.Mentions("t"), uniform: !amount.Mentions("x", "y"),
		weights: make([]float32, n), now: make([]float32, n), gate: make([]float32, n),
	}
	total := 0.0
	for i, cell := range in.Cells {
		noise := floor.Noise(g, p, seed, in.Group, cell)
		in.weights[i] = float32(noise)
		total += noise
	}
	if in.Kind == Flow {
		for i := range in.weights {
			in.weights[i] /= float32(total)
		}
	}
	in.evaluate(0)
	return in
}

// Amounts gives, for each of the inlet's cells at time t, its density or its share of the flow.
func (in *Inlet) Amounts(t float64) []float32 {
	if in.timed {
		in.evaluate(t)
	}
	return in.now
}

func (in *Inlet) evaluate(t float64) {
	var amount float32
	for i, cell := range in.Cells {
		if i == 0 || !in.uniform {
			p := in.grid.Centre(int(cell))
			amount = float32(floor.Amount(in.amount(p.X, p.Y, t)))
		}
		in.now[i] = amount * in.weights[i]
	}
}
