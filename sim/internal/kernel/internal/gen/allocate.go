package main

import (
	"math"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"throng/sim/internal/kernel/internal/ir"
)

// body assigns vector registers along one pass through the loop body. Avo's own allocator cannot
// spill, and the larger stencils need more than AVX2's sixteen registers; this one pushes out the
// value whose next use is farthest away.
type body struct {
	*function
	program []instruction
	tail    bool // the last, partial vector: every load and store is masked
	at      int  // the instruction being written
	holds   []*ir.Node
	locked  []bool // registers that the current instruction needs
	spilled map[*ir.Node]operand.Mem
}

const never = math.MaxInt

// nextUse is the first instruction from the given one on that reads n.
func (b *body) nextUse(n *ir.Node, from int) int {
	for i := from; i < len(b.program); i++ {
		if slices.Contains(b.program[i].args, n) {
			return i
		}
	}
	return never
}

// dies reports whether the current instruction is the last to read n.
func (b *body) dies(n *ir.Node) bool { return b.nextUse(n, b.at+1) == never }

// take frees a register, locks it and gives it to n, which is nil for a temporary.
func (b *body) take(n *ir.Node) reg.Register {
	best, farthest := -1, -1
	for i, held := range b.holds {
		if use := b.nextUse(held, b.at); !b.locked[i] && use > farthest {
			best, farthest = i, use
		}
	}
	if held := b.holds[best]; farthest != never && !held.Invariant() {
		b.evictions++
		if _, saved := b.spilled[held]; !saved && held.Op != ir.Load {
			b.spilled[held] = b.newSlot()
			b.VMOVUPS(b.set.vector(best), b.spilled[held])
		}
	}
	b.holds[best], b.locked[best] = n, true
	return b.set.vector(best)
}

// result finds a register for the current instruction, reusing that of an operand which dies here.
func (b *body) result() reg.Register {
	for _, arg := range b.program[b.at].args {
		if r, ok := b.inherit(arg); ok {
			return r
		}
	}
	return b.take(b.program[b.at].node)
}

// inherit hands the register of an operand that dies here to the current instruction's result.
func (b *body) inherit(arg *ir.Node) (reg.Register, bool) {
	i := slices.Index(b.holds, arg)
	if i < 0 || !b.dies(arg) {
		return nil, false
	}
	b.holds[i], b.locked[i] = b.program[b.at].node, true
	return b.set.vector(i), true
}

// resident returns the register that already holds n, and locks it.
func (b *body) resident(n *ir.Node) (reg.Register, bool) {
	if i := slices.Index(b.holds, n); i >= 0 {
		b.locked[i] = true
		return b.set.vector(i), true
	}
	pinned, ok := b.homes[n].(reg.Register)
	return pinned, ok
}

// register brings n into a register.
func (b *body) register(n *ir.Node) reg.Register {
	if r, ok := b.resident(n); ok {
		return r
	}
	r := b.take(n)
	switch {
	case n.Op != ir.Load || !b.tail:
		b.VMOVUPS(b.memory(n), r)
	case b.set.hasMasks():
		b.VMOVUPS_Z(b.address(n), b.tailMask, r)
	default:
		b.VMASKMOVPS(b.address(n), b.tailMask, r)
	}
	return r
}

// operand gives n as a register or, where a register would be wasted on it, as memory. An
// instruction has one such operand at most, and asks for it after those that must be registers.
func (b *body) operand(n *ir.Node) operand.Op {
	if r, ok := b.resident(n); ok {
		return r
	}
	if n.Op == ir.Load && (b.tail || !b.dies(n)) {
		return b.register(n)
	}
	return b.memory(n)
}

func (b *body) memory(n *ir.Node) operand.Op {
	switch {
	case n.Invariant():
		return b.homes[n]
	case n.Op == ir.Load:
		return b.address(n)
	default:
		return b.spilled[n]
	}
}
