package recipes

import "throng/sim/internal/kernel/internal/ir"

// peaks add in the order that the models' own kernels do, so they find the same values to the bit.
func peaks() []*ir.Kernel {
	one := ir.New("HighestOf", "returns the largest size of A.")
	one.Peak(one.In("A"))
	two := ir.New("HighestOfTwo", "returns the largest size of A + B.")
	two.Peak(two.In("A").Add(two.In("B")))
	four := ir.New("HighestOfFour", "returns the largest size of (A + B) + (C + D).")
	four.Peak(four.In("A").Add(four.In("B")).Add(four.In("C").Add(four.In("D"))))
	return []*ir.Kernel{one, two, four}
}
