package main

import (
	"slices"

	"throng/sim/internal/kernel/internal/ir"
)

const (
	lookAhead = 12 // instructions; looking further costs more in spilled registers than it gains
	perCycle  = 3  // instructions that a processor starts
)

// latency is roughly how many cycles an x86 processor takes to deliver an instruction's result.
func latency(in instruction) int {
	switch op := in.node.Op; {
	case in.fusion != unfused:
		return 4
	case op == ir.Div:
		return 11
	case op == ir.Sqrt:
		return 14
	case op == ir.Min, op == ir.Max, op == ir.Above, op == ir.Abs:
		return 1
	default:
		return 3
	}
}

// schedule fills the waits for one result with other work, which a processor would not find by itself in
// a long kernel. Stores and branches overtake nothing, since a row may be both read and written.
func schedule(program []instruction) (order []instruction) {
	waiting, ready := slices.Clone(program), map[*ir.Node]int{}
	for _, in := range program {
		ready[in.node] = never
	}
	for turn := 0; len(waiting) > 0; turn++ {
		best, soonest := 0, never
		for i, in := range waiting[:min(lookAhead, len(waiting))] {
			start := turn
			for _, arg := range in.args {
				start = max(start, ready[arg])
			}
			if op := in.node.Op; start < soonest && (i == 0 || op != ir.Store && op != ir.Branch) {
				best, soonest = i, start
			}
		}
		in := waiting[best]
		turn, ready[in.node] = soonest, soonest+perCycle*latency(in)
		order, waiting = append(order, in), slices.Delete(waiting, best, best+1)
	}
	return order
}
