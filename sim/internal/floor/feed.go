package floor

import (
	"math"

	"throng/sim"
	"throng/sim/internal/formula"
)

// Feed is an inlet made ready for stepping.
type Feed struct {
	Inlet
	ByDensity bool // its amounts are densities, not people per unit time
	Door      bool // it lies in the domain's edge

	grid           sim.Grid
	amount         formula.Function
	timed, uniform bool
	weights, now   []float32
}

// Feeds prepares the floor's inlets.
func (f *Floor) Feeds(seed int64, constants formula.Constants) []*Feed {
	var feeds []*Feed
	for _, inlet := range f.Inlets {
		p := inlet.Paint
		feed := &Feed{Inlet: inlet, ByDensity: p.Density != "", Door: door(p) != 0, grid: f.Grid}
		amount := formula.MustParse(string(p.Density + p.Flow))
		feed.amount = amount.Function(constants, "x", "y", "t")
		feed.timed, feed.uniform = amount.Mentions("t"), !amount.Mentions("x", "y")
		total := 0.0
		for _, cell := range inlet.Cells {
			noise := Noise(f.Grid, p, seed, inlet.Group, cell)
			feed.weights, total = append(feed.weights, float32(noise)), total+noise
		}
		if !feed.ByDensity {
			for i := range feed.weights {
				feed.weights[i] /= float32(total)
			}
		}
		feed.now = make([]float32, len(inlet.Cells))
		feed.evaluate(0)
		feeds = append(feeds, feed)
	}
	return feeds
}

// Amounts gives, for each of the inlet's cells at time t, its density or its share of the flow.
func (f *Feed) Amounts(t float64) []float32 {
	if f.timed {
		f.evaluate(t)
	}
	return f.now
}

func (f *Feed) evaluate(t float64) {
	var amount float32
	for i, cell := range f.Cells {
		if i == 0 || !f.uniform {
			p := f.grid.Centre(int(cell))
			amount = float32(Amount(f.amount(p.X, p.Y, t)))
		}
		f.now[i] = amount * f.weights[i]
	}
}

// Amount makes a formula's result usable as a number of people: finite, and not negative.
func Amount(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return min(max(x, 0), 1e12)
}
