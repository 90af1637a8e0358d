package main

import (
	"math"
	"slices"

	"throng/sim/internal/kernel/internal/ir"
)

// allocator assigns vector registers, by number, along one pass through the loop body. Avo's own cannot
// spill, and the larger stencils need more than AVX2's sixteen registers; this one pushes out the
// value whose next use is farthest away.
type allocator struct {
	program []instruction
	at      int // the instruction being written
	holds   []*ir.Node
	locked  []bool                         // registers that the current instruction needs
	evict   func(register int, n *ir.Node) // called for a value that is pushed out and still needed
}

const never = math.MaxInt

// each visits the program's instructions, with a number of registers to give out.
func (a *allocator) each(registers int, visit func(instruction)) {
	a.holds = make([]*ir.Node, registers)
	for a.at = range a.program {
		a.locked = make([]bool, registers)
		visit(a.program[a.at])
	}
}

// nextUse is the first instruction from the given one on that reads n.
func (a *allocator) nextUse(n *ir.Node, from int) int {
	for i := from; i < len(a.program); i++ {
		if slices.Contains(a.program[i].args, n) {
			return i
		}
	}
	return never
}

// dies reports whether the current instruction is the last to read n.
func (a *allocator) dies(n *ir.Node) bool { return a.nextUse(n, a.at+1) == never }

// claim frees a register, locks it and gives it to n, which is nil for a temporary.
func (a *allocator) claim(n *ir.Node) int {
	best, farthest := -1, -1
	for i, held := range a.holds {
		if use := a.nextUse(held, a.at); !a.locked[i] && use > farthest {
			best, farthest = i, use
		}
	}
	if held := a.holds[best]; farthest != never && !held.Invariant() {
		a.evict(best, held)
	}
	a.holds[best], a.locked[best] = n, true
	return best
}

// destination finds a register for the current instruction, reusing that of an operand which dies here.
func (a *allocator) destination() int {
	for _, arg := range a.program[a.at].args {
		if i := a.bequeath(arg); i >= 0 {
			return i
		}
	}
	return a.claim(a.program[a.at].node)
}

// bequeath hands the register of an operand that dies here to the current instruction's result, or is −1.
func (a *allocator) bequeath(arg *ir.Node) int {
	i := slices.Index(a.holds, arg)
	if i < 0 || !a.dies(arg) {
		return -1
	}
	a.holds[i], a.locked[i] = a.program[a.at].node, true
	return i
}

// holder locks the register that holds n, or is −1.
func (a *allocator) holder(n *ir.Node) int {
	i := slices.Index(a.holds, n)
	if i >= 0 {
		a.locked[i] = true
	}
	return i
}
