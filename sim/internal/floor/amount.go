package floor

import "math"

// Amount makes a formula's result usable as a number of people: finite, and not negative.
func Amount(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return min(max(x, 0), 1e12)
}
