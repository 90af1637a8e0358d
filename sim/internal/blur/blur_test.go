package blur_test

import (
	"image"
	"math"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/blur"
	"throng/sim/internal/crew"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
)

func apply(f *floor.Floor, deviation float64, value func(p sim.Point) float64) []float32 {
	g := f.Grid
	open, src, dst := floor.NewOpenings(g), field.New(g), field.New(g)
	f.Open(open)
	for cell := range g.Len() {
		*src.At(int32(cell)) = float32(value(g.Centre(cell)))
	}
	b := blur.New(g, kernel.Supported()[len(kernel.Supported())-1], crew.New(1))
	b.Set(deviation, open)
	b.Apply(dst, src, field.New(g))
	return dst.Dense(nil)
}

func TestWavesAreDampedAsByAGaussian(t *testing.T) {
	g := sim.Grid{Cell: 1, Cols: 96, Rows: 48, Edges: [4]sim.Edge{2, 2, 2, 2}}
	for _, deviation := range []float64{0, 1.3, 3.84, 12.8} {
		for waves := 1.0; waves < 24; waves++ {
			k := 2 * math.Pi * waves / 96
			wave := func(p sim.Point) float64 { return math.Cos(k*p.X + 2*k*p.Y) }
			for cell, got := range apply(floor.New(g, floor.WholeCells), deviation, wave) {
				if want := math.Exp(-5*k*k*deviation*deviation/2) * wave(g.Centre(cell)); math.Abs(float64(got)-want) > 0.01 {
					t.Fatalf("deviation %g, %g waves: %g, want %g", deviation, waves, got, want)
				}
			}
		}
	}
}

func TestNothingPassesADiagonalWall(t *testing.T) {
	f := floor.New(sim.Grid{Cell: 1, Cols: 40, Rows: 40}, floor.WholeCells)
	for i := range 40 {
		f.Cells[41*i] = sim.CellWall
	}
	side := func(p sim.Point) float64 { return min(max(p.X-p.Y, 0), 1) }
	for cell, got := range apply(f, 9, side) {
		if want := side(f.Grid.Centre(cell)); float64(got) != want {
			t.Fatalf("%g at %v, want %g", got, f.Grid.Centre(cell), want)
		}
	}
}

func TestAPartIsBlurredAsInTheWhole(t *testing.T) {
	for _, edge := range []sim.Edge{sim.EdgeWall, sim.EdgePeriodic} {
		g := sim.Grid{Cell: 1, Cols: 70, Rows: 50, Edges: [4]sim.Edge{edge, edge, edge, edge}}
		f, open, src, whole := floor.New(g, floor.WholeCells), floor.NewOpenings(g), field.New(g), field.New(g)
		f.Cells[20*70+33] = sim.CellWall
		f.Open(open)
		for cell := range g.Len() {
			*src.At(int32(cell)) = float32(cell * cell % 17)
		}
		b := blur.New(g, kernel.Supported()[len(kernel.Supported())-1], crew.New(1))
		b.Set(2.5, open)
		b.Apply(whole, src, field.New(g))
		for _, r := range []image.Rectangle{image.Rect(30, 18, 37, 25), image.Rect(0, 0, 3, 2), image.Rect(61, 44, 69, 50)} {
			part := field.New(g)
			b.ApplyTo(r, part, src, field.New(g))
			for j := r.Min.Y; j < r.Max.Y; j++ {
				if got, want := part.Span(r, j), whole.Span(r, j); !slices.Equal(got, want) {
					t.Fatalf("%v, row %d: %v, want %v", r, j, got, want)
				}
			}
		}
	}
}
