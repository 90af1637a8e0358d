package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"throng/sim/internal/kernel/internal/ir"
)

// body is one pass through the loop body.
type body struct {
	*function
	allocator
	tail    bool // the last, partial vector: every load and store is masked
	spilled map[*ir.Node]operand.Mem
}

func (b *body) spill(register int, n *ir.Node) {
	if !b.tail {
		b.evictions++
	}
	if _, saved := b.spilled[n]; !saved && n.Op != ir.Load {
		b.spilled[n] = b.newSlot()
		b.VMOVUPS(b.set.vector(register), b.spilled[n])
	}
}

func (b *body) take(n *ir.Node) reg.Register { return b.set.vector(b.claim(n)) }
func (b *body) result() reg.Register         { return b.set.vector(b.destination()) }

func (b *body) inherit(arg *ir.Node) (reg.Register, bool) {
	if i := b.bequeath(arg); i >= 0 {
		return b.set.vector(i), true
	}
	return nil, false
}

// resident returns the register that already holds n, and locks it.
func (b *body) resident(n *ir.Node) (reg.Register, bool) {
	if i := b.holder(n); i >= 0 {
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
