package walk

import (
	"math"
	"slices"
)

// Vector is a place or a step, in cells from the grid's origin.
type Vector struct{ X, Y float32 }

func (v Vector) plus(w Vector) Vector   { return Vector{v.X + w.X, v.Y + w.Y} }
func (v Vector) minus(w Vector) Vector  { return Vector{v.X - w.X, v.Y - w.Y} }
func (v Vector) times(k float32) Vector { return Vector{v.X * k, v.Y * k} }
func (v Vector) dot(w Vector) float32   { return v.X*w.X + v.Y*w.Y }
func (v Vector) square() float32        { return v.X*v.X + v.Y*v.Y }
func (v Vector) length() float32        { return sqrt(v.square()) }

// atMost shortens a vector to a length. One that is not finite becomes zero.
func (v Vector) atMost(length float32) Vector {
	square := v.square()
	switch {
	case square <= length*length:
		return v
	case square < math.MaxFloat32:
		return v.times(length / sqrt(square))
	}
	return Vector{}
}

// notAgainst takes from a vector the part that opposes another.
func (v Vector) notAgainst(way Vector) Vector {
	if against := v.dot(way); against < -1e-12 {
		return v.minus(way.times(against / way.square()))
	}
	return v
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// clamp is several times quicker than min and max, which mind NaN and the sign of zero.
func clamp(x, low, high float32) float32 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// zeroed is n zeros, in a slice's memory if that is large enough.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
