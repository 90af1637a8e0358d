package isolines

import (
	"math"
	"math/rand/v2"
	"testing"

	"throng/sim"
)

func cone() *Lattice {
	var l Lattice
	l.Resize(41, 31)
	for i := range l.Values {
		l.Values[i] = float32(math.Hypot(float64(i%41-20), float64(i/41-15)))
	}
	return &l
}

func TestAConeHasCirclesThatStaySoWhenSmoothed(t *testing.T) {
	levels, lines := []float32{4.5, 12.2}, 0
	cone().Trace(levels, func(level int, line []sim.Point, closed bool) {
		lines++
		smooth, length := Smooth(line, closed, 2), 0.0
		for i, p := range smooth[1:] {
			length += math.Hypot(p.X-smooth[i].X, p.Y-smooth[i].Y)
			if radius := math.Hypot(p.X-20, p.Y-15); math.Abs(radius-float64(levels[level])) > 0.08 {
				t.Fatalf("the line of %g passes at %g", levels[level], radius)
			}
		}
		if want := 2 * math.Pi * float64(levels[level]); !closed || smooth[0] != smooth[len(smooth)-1] || math.Abs(length/want-1) > 0.02 {
			t.Errorf("a line is %g long, want %g; closed: %v", length, want, closed)
		}
	})
	if lines != 2 {
		t.Errorf("there are %d lines", lines)
	}
}

func TestLinesEndAtGapsAndWhereThereIsNoValue(t *testing.T) {
	l := cone()
	for row := range 15 {
		l.Gaps[row*41+20] = GapRight
	}
	l.Values[25*41+20] = float32(math.NaN())
	lines := 0
	l.Trace([]float32{10.3}, func(_ int, line []sim.Point, closed bool) {
		lines++
		for _, p := range line {
			if closed || (p.X <= 20) != (line[0].X <= 20) {
				t.Fatalf("a line from %v reaches %v", line[0], p)
			}
		}
	})
	if lines != 2 {
		t.Errorf("there are %d lines", lines)
	}
}

// Noise is full of saddles, and of lines that end at the border.
func TestEachCrossingOfNoiseIsPassedOnce(t *testing.T) {
	const cols, rows = 23, 17
	var l Lattice
	l.Resize(cols, rows)
	random, want := rand.New(rand.NewPCG(1, 2)), 0
	for i := range l.Values {
		l.Values[i] = random.Float32()
		if i%cols > 0 && (l.Values[i] > 0.5) != (l.Values[i-1] > 0.5) {
			want++
		}
		if i >= cols && (l.Values[i] > 0.5) != (l.Values[i-cols] > 0.5) {
			want++
		}
	}
	got := 0
	l.Trace([]float32{0.5}, func(_ int, line []sim.Point, closed bool) {
		got += len(line)
		if closed {
			got--
			return
		}
		for _, end := range []sim.Point{line[0], line[len(line)-1]} {
			if end.X != 0 && end.X != cols-1 && end.Y != 0 && end.Y != rows-1 {
				t.Errorf("a line ends at %v", end)
			}
		}
	})
	if got != want {
		t.Errorf("the lines pass %d crossings of %d", got, want)
	}
}
