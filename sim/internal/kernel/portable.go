package kernel

import "math"

// The portable form's counterparts of single vector instructions.

func abs(x float32) float32   { return float32(math.Abs(float64(x))) }
func sqrt(x float32) float32  { return float32(math.Sqrt(float64(x))) }
func floor(x float32) float32 { return float32(math.Floor(float64(x))) }

func fromBits(x float32) float32 { return math.Float32frombits(uint32(int32(x))) }
func toBits(x float32) float32   { return float32(int32(math.Float32bits(x))) }

// least and most do without the built-ins' care for NaN and −0, which in WebAssembly costs a call.
func least(x, y float32) float32 { return ifLess(x, y, x, y) }
func most(x, y float32) float32  { return ifLess(y, x, x, y) }

func above(x, floor float32) float32 { return ifLess(floor, x, x, floor) }

func ifLess(x, y, then, otherwise float32) float32 {
	if x < y {
		return then
	}
	return otherwise
}

func raisePeak(peak uint32, x float32) uint32 { return max(peak, math.Float32bits(x)) }
func fromPeak(peak uint32) float32            { return math.Float32frombits(peak) }
