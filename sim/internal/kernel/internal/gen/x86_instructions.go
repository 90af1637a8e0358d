package main

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"throng/sim/internal/kernel/internal/ir"
)

// emitBody writes one pass over a vector of cells. Go's assembler lists operands in the reverse of
// Intel's order, so x − y is VSUBPS y, x, result.
func (f *function) emitBody(program []instruction, tail bool) {
	b := &body{function: f, tail: tail, spilled: map[*ir.Node]operand.Mem{}}
	if !f.set.hasMasks() { // the gain is measured for AVX2 alone
		program = schedule(program)
	}
	b.program, b.evict = program, b.spill
	b.each(f.free, func(in instruction) {
		switch {
		case in.fusion != unfused:
			b.multiplyAdd(in)
		case in.node.Op == ir.Store:
			b.store(in)
		case in.node.Op == ir.Peak:
			b.raisePeak(in)
		case in.node.Op == ir.IfLess:
			b.choose(in)
		case in.node.Op == ir.Branch:
			b.branch(in)
		case len(in.args) == 1:
			b.unary(in)
		default:
			b.binary(in)
		}
	})
}

type emitter = func(...operand.Op)

func (b *body) binary(in instruction) {
	op, x, y := in.node.Op, in.args[0], in.args[1]
	if _, ready := b.resident(x); !ready && op != ir.Sub && op != ir.Div && op != ir.Above {
		x, y = y, x
	}
	first := b.register(x)
	second := b.operand(y)
	map[ir.Op]emitter{
		ir.Add: b.VADDPS, ir.Sub: b.VSUBPS, ir.Mul: b.VMULPS, ir.Div: b.VDIVPS,
		ir.Min: b.VMINPS, ir.Max: b.VMAXPS, ir.Above: b.VMAXPS,
	}[op](second, first, b.result())
}

func (b *body) unary(in instruction) {
	const roundDown = 9
	x := b.register(in.args[0])
	switch result := b.result(); {
	case in.node.Op == ir.Abs:
		b.VANDPS(b.absMask, x, result)
	case in.node.Op == ir.Floor && b.set.hasMasks():
		b.VRNDSCALEPS(operand.Imm(roundDown), x, result)
	case in.node.Op == ir.Floor:
		b.VROUNDPS(operand.Imm(roundDown), x, result)
	default:
		map[ir.Op]emitter{ir.Sqrt: b.VSQRTPS, ir.FromBits: b.VCVTTPS2DQ, ir.ToBits: b.VCVTDQ2PS}[in.node.Op](x, result)
	}
}

// multiplyAdd overwrites whichever operand dies here, or else a copy of the addend. One of the others may
// stay in memory.
func (b *body) multiplyAdd(in instruction) {
	ontoFactor := map[fusion]emitter{productPlus: b.VFMADD213PS, productLess: b.VFMSUB213PS, lessProduct: b.VFNMADD213PS}
	byMemory := map[fusion]emitter{productPlus: b.VFMADD132PS, productLess: b.VFMSUB132PS, lessProduct: b.VFNMADD132PS}
	ontoAddend := map[fusion]emitter{productPlus: b.VFMADD231PS, productLess: b.VFMSUB231PS, lessProduct: b.VFNMADD231PS}
	x, y, addend := in.args[0], in.args[1], in.args[2]
	_, addendReady := b.resident(addend)
	_, yReady := b.resident(y)
	if _, ready := b.resident(x); !ready && yReady || ready == yReady && !b.dies(x) && !y.Invariant() {
		x, y = y, x
	}
	first := b.register(x)
	if _, ready := b.resident(y); ready && b.dies(y) && !y.Invariant() {
		x, y, first = y, x, b.register(y)
	}
	if b.dies(x) && slices.Contains(b.holds, x) {
		emit, last, middle := byMemory[in.fusion], y, addend
		if !addendReady {
			emit, last, middle = ontoFactor[in.fusion], addend, y
		}
		second := b.register(middle)
		third := b.operand(last)
		result, _ := b.inherit(x)
		emit(third, second, result)
		return
	}
	from := b.operand(addend)
	result, ok := reg.Register(nil), false
	if addend != y {
		result, ok = b.inherit(addend)
	}
	if !ok {
		result = b.take(in.node)
		b.VMOVUPS(from, result)
	}
	ontoAddend[in.fusion](b.operand(y), first, result)
}

// compare masks the lanes in which the first argument is less than the second.
func (b *body) compare(in instruction) reg.Register {
	const lessThan = 0x11
	x := b.register(in.args[0])
	var mask reg.Register = reg.K1
	if !b.set.hasMasks() {
		mask = b.take(nil)
	}
	b.VCMPPS(operand.Imm(lessThan), b.operand(in.args[1]), x, mask)
	return mask
}

// branch leaves the shortcut unless its test holds in every lane.
func (b *body) branch(in instruction) {
	if mask := b.compare(in); b.set.hasMasks() {
		b.KMOVW(mask, reg.ESI)
	} else {
		b.VMOVMSKPS(mask, reg.ESI)
	}
	b.CMPL(reg.ESI, operand.U32(1<<b.set.lanes-1))
	b.JNE(operand.LabelRef("full"))
}

func (b *body) choose(in instruction) {
	mask := b.compare(in)
	otherwise := b.register(in.args[3])
	then := b.operand(in.args[2])
	if b.set.hasMasks() {
		b.VBLENDMPS(then, otherwise, mask, b.result())
	} else {
		b.VBLENDVPS(mask, then, otherwise, b.result())
	}
}

func (b *body) store(in instruction) {
	switch value := b.register(in.args[0]); {
	case !b.tail:
		b.VMOVUPS(value, b.address(in.node))
	case b.set.hasMasks():
		b.VMOVUPS(value, b.tailMask, b.address(in.node))
	default:
		b.VMASKMOVPS(value, b.tailMask, b.address(in.node))
	}
}

func (b *body) raisePeak(in instruction) {
	switch value := b.register(in.args[0]); {
	case !b.tail:
		b.VPMAXUD(value, b.peak, b.peak)
	case b.set.hasMasks():
		b.VPMAXUD(value, b.peak, b.tailMask, b.peak)
	default:
		masked := b.take(nil)
		b.VANDPS(b.tailMask, value, masked)
		b.VPMAXUD(masked, b.peak, b.peak)
	}
}
