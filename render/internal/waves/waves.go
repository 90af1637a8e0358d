// Package waves compares what linear theory predicts with the spectrum of a frame.
package waves

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"

	"throng/sim"
)

// Wave is a wave vector, with its growth rate or its power.
type Wave struct {
	K        sim.Point
	Strength float64
}

// Spacing is the distance from crest to crest.
func (w Wave) Spacing() float64 { return 2 * math.Pi / math.Hypot(w.K.X, w.K.Y) }

// Angle is that of the crests to the x axis, in whole degrees from 0 to 179.
func (w Wave) Angle() float64 {
	return math.Mod(math.Round(math.Atan2(w.K.Y, w.K.X)*180/math.Pi)+450, 180)
}

// Fastest finds the wave that grows fastest, from the longest that fits the grid to the shortest.
func Fastest(l *sim.Linear, g sim.Grid) Wave {
	longest, shortest := 2*math.Pi/max(g.Size().X, g.Size().Y), math.Pi/g.Cell
	best, angle, size := Wave{Strength: math.Inf(-1)}, 0.0, 0.0
	try := func(a, s float64) {
		if g.Rows == 1 {
			a = 0
		}
		k := longest * math.Pow(shortest/longest, min(max(s, 0), 1))
		at := sim.Point{X: k * math.Cos(a), Y: k * math.Sin(a)}
		if growth := l.Growth(at); growth > best.Strength {
			best, angle, size = Wave{at, growth}, a, s
		}
	}
	const coarse = 24
	for i := range coarse * coarse {
		try(math.Pi*float64(i/coarse)/coarse, float64(i%coarse)/(coarse-1))
	}
	for step := 1.0 / coarse; step > 1e-4; step *= 0.7 {
		for _, d := range [4][2]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			try(angle+math.Pi*step*d[0], size+step*d[1])
		}
	}
	return best
}

// Pattern names what a wave looks like: bands lie across the flow, lanes along it, and stripes any other way.
func Pattern(l *sim.Linear, w Wave) string {
	along := func(d sim.Point) float64 { return math.Abs(d.X*w.K.X+d.Y*w.K.Y) / math.Hypot(w.K.X, w.K.Y) }
	switch a, b := along(l.Directions[0]), along(l.Directions[1]); {
	case w.Strength <= 0:
		return "calm"
	case min(a, b) > 0.94:
		return "bands"
	case max(a, b) < 0.35:
		return "lanes"
	}
	return "stripes"
}

// Spectrum is the power of u − v for each wave vector.
type Spectrum struct {
	Peak       Wave
	Deviation  float64 // of u − v
	cols, rows int
	step       sim.Point // between wave vectors
	values     []complex128
	transforms [2]*fourier.CmplxFFT
}

// Measure transforms a frame, averaged down to a size that is quick. Where the floor is not periodic,
// it is faded out towards the edges.
func (s *Spectrum) Measure(f *sim.Frame) {
	g := f.Grid
	stride := max(1, int(math.Ceil(math.Sqrt(float64(g.Len())/(128*128)))), g.Cols/2048)
	s.cols, s.rows = max(g.Cols/stride, 1), max(g.Rows/stride, 1)
	s.step = sim.Point{X: 2 * math.Pi / (g.Cell * float64(s.cols*stride)), Y: 2 * math.Pi / (g.Cell * float64(s.rows*stride))}
	s.values = append(s.values[:0], make([]complex128, s.cols*s.rows)...)
	var mean complex128
	for k, group := range f.Groups[:min(len(f.Groups), 2)] {
		weight := float64(1-2*k) / float64(stride*min(stride, g.Rows))
		for row := range min(s.rows*stride, g.Rows) {
			out := s.values[row/stride*s.cols:]
			for col, density := range group[row*g.Cols:][:min(s.cols*stride, g.Cols)] {
				out[col/stride] += complex(weight*float64(density), 0)
			}
		}
	}
	for _, value := range s.values {
		mean += value / complex(float64(len(s.values)), 0)
	}
	fade := func(i, n int, edge sim.Edge) float64 {
		if edge == sim.EdgePeriodic {
			return 1
		}
		return math.Sin(math.Pi * (float64(i) + 0.5) / float64(n))
	}
	squares := 0.0
	for i, value := range s.values {
		squares += real(value-mean) * real(value-mean)
		s.values[i] = (value - mean) * complex(fade(i%s.cols, s.cols, g.Edges[sim.Left])*fade(i/s.cols, s.rows, g.Edges[sim.Bottom]), 0)
	}
	s.Deviation = math.Sqrt(squares / float64(len(s.values)))
	s.transform(0, s.cols, 1, s.rows, s.cols)
	s.transform(1, s.rows, s.cols, s.cols, 1)
	s.findPeak()
}

// transform takes count lines of n values each, which lie step apart in a line and gap apart between lines.
func (s *Spectrum) transform(axis, n, step, count, gap int) {
	if s.transforms[axis] == nil || s.transforms[axis].Len() != n {
		s.transforms[axis] = fourier.NewCmplxFFT(n)
	}
	line := make([]complex128, n)
	for k := 0; k < count && n > 1; k++ {
		for i := range line {
			line[i] = s.values[k*gap+i*step]
		}
		for i, value := range s.transforms[axis].Coefficients(line, line) {
			s.values[k*gap+i*step] = value
		}
	}
}

func (s *Spectrum) power(m, n int) float64 {
	if m == 0 && n == 0 || 2*max(m, -m) > s.cols || 2*max(n, -n) > s.rows {
		return 0
	}
	z := s.values[(n+s.rows)%s.rows*s.cols+(m+s.cols)%s.cols]
	return real(z * cmplx.Conj(z))
}

// Power is that of the nearest wave that fits the floor.
func (s *Spectrum) Power(k sim.Point) float64 {
	return s.power(int(math.Round(k.X/s.step.X)), int(math.Round(k.Y/s.step.Y)))
}

// findPeak takes the mean of the waves around the strongest, since a single one jumps about.
func (s *Spectrum) findPeak() {
	var col, row int
	s.Peak = Wave{}
	for n := 0; n <= s.rows/2; n++ {
		for m := -s.cols / 2; m <= s.cols/2; m++ {
			if power := s.power(m, n); power > s.Peak.Strength {
				s.Peak.Strength, col, row = power, m, n
			}
		}
	}
	total, reach := 0.0, max(max(col, -col, row)*2/3, 1)
	for n := row - reach; n <= row+reach; n++ {
		for m := col - reach; m <= col+reach; m++ {
			if power := s.power(m, n); power > s.Peak.Strength/10 {
				total, s.Peak.K.X, s.Peak.K.Y = total+power, s.Peak.K.X+power*float64(m), s.Peak.K.Y+power*float64(n)
			}
		}
	}
	if total > 0 {
		s.Peak.K = sim.Point{X: s.Peak.K.X / total * s.step.X, Y: s.Peak.K.Y / total * s.step.Y}
	}
}
