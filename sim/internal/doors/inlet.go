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
	Group  int
	Kind   Kind
	InEdge bool     // it lies in a side of the domain that is not periodic
	Side   sim.Side // which
	floor.Doorway
	Ways []int // each cell's index in WaysIn

	place                       Place
	grid                        sim.Grid
	amount                      formula.Function
	timed, uniform              bool
	weights, volumes, now, gate []float32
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

func newInlet(f *floor.Floor, door floor.Door, seed int64, constants formula.Constants) *Inlet {
	p, g := door.Paint, f.Grid
	amount := formula.MustParse(string(p.Density + p.Flow))
	in := &Inlet{
		Group: door.Group, Kind: kindOf(p), InEdge: door.AtEdge() && g.Edges[p.Shape.Side] != sim.EdgePeriodic, Side: p.Shape.Side,
		grid: g, amount: amount.Function(constants, "x", "y", "t"), timed: amount.Mentions("t"), uniform: !amount.Mentions("x", "y"),
	}
	for _, way := range f.Place(door).Doorways() {
		in.Cells, in.Shares = append(in.Cells, way.Cells...), append(in.Shares, way.Shares...)
	}
	in.now, in.gate = make([]float32, len(in.Cells)), make([]float32, len(in.Cells))
	in.Ways, in.place = make([]int, len(in.Cells)), placeOf(door)
	total := 0.0
	for i, cell := range in.Cells {
		weight := floor.Noise(g, p, seed, in.Group, cell)
		if in.Kind == Flow {
			weight *= float64(in.Shares[i])
		}
		if in.Kind == Flow && !door.AtEdge() {
			weight *= float64(f.Ground(cell).Share())
		}
		in.weights, in.volumes = append(in.weights, float32(weight)), append(in.volumes, f.Volume(cell))
		total += weight
	}
	if in.Kind == Flow {
		for i := range in.weights {
			in.weights[i] /= float32(total)
		}
	}
	in.evaluate(0)
	return in
}

// Amounts gives, for each of the inlet's cells at time t, its part of the flow, or the density
// that a cell with a whole share would have.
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
