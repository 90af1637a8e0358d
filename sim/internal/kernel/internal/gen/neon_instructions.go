package main

import (
	"fmt"
	"maps"

	"throng/sim/internal/kernel/internal/ir"
)

// word writes an instruction on four lanes by its encoding, since Go's assembler has few of them by name.
// The registers are the result and then the operands.
func (f *neon) word(name string, registers ...int) {
	code := map[string]int64{
		"fadd": 0x4e20d400, "fsub": 0x4ea0d400, "fmul": 0x6e20dc00, "fdiv": 0x6e20fc00, "fmin": 0x4ea0f400, "fmax": 0x4e20f400,
		"fmla": 0x4e20cc00, "fmls": 0x4ea0cc00, "fcmgt": 0x6ea0e400, "bsl": 0x6e601c00, "orr": 0x4ea01c00, "umax": 0x6ea06400,
		"fabs": 0x4ea0f800, "fneg": 0x6ea0f800, "fsqrt": 0x6ea1f800, "frintm": 0x4e219800, "fcvtzs": 0x4ea1b800, "scvtf": 0x4e21d800,
		"umaxv": 0x6eb0a800, "uminv": 0x6eb1a800,
	}[name]
	for i, r := range registers {
		code, name = code|int64(r)<<[...]int{0, 5, 16}[i], fmt.Sprint(name, " v", r)
	}
	f.op("WORD $%#x // %s", code, name)
}

// pass writes one pass over a vector of cells.
func (f *neon) pass(program []instruction) {
	maps.DeleteFunc(f.homes, func(n *ir.Node, _ string) bool { return !n.Invariant() })
	f.program, f.evict = program, func(register int, n *ir.Node) {
		if f.evictions++; f.homes[n] == "" && n.Op != ir.Load {
			f.keep(register, n)
		}
	}
	f.each(f.free, f.instruction)
}

func (f *neon) instruction(in instruction) {
	var x []int
	for _, arg := range in.args {
		x = append(x, f.register(arg))
	}
	choose := func(less, greater, then, otherwise int) {
		mask := f.claim(in.node)
		f.word("fcmgt", mask, greater, less)
		f.word("bsl", mask, then, otherwise)
	}
	switch op := in.node.Op; {
	case in.fusion != unfused:
		f.multiplyAdd(in, x)
	case op == ir.Store && f.single:
		f.op("FMOVS F%d, %s", x[0], f.address(in.node))
	case op == ir.Store:
		f.op("FMOVQ F%d, %s", x[0], f.address(in.node))
	case op == ir.Peak:
		f.word("umax", f.peak, f.peak, x[0])
	case op == ir.IfLess:
		choose(x[0], x[1], x[2], x[3])
	case op == ir.Above:
		choose(x[1], x[0], x[0], x[1])
	case op == ir.Branch: // leave the shortcut unless its test holds in every lane
		mask := f.claim(nil)
		f.word("fcmgt", mask, x[1], x[0])
		f.word("uminv", mask, mask)
		f.op("FMOVS F%d, R3", mask)
		f.op("CBZW R3, full")
	default:
		f.word(map[ir.Op]string{
			ir.Add: "fadd", ir.Sub: "fsub", ir.Mul: "fmul", ir.Div: "fdiv", ir.Min: "fmin", ir.Max: "fmax",
			ir.Abs: "fabs", ir.Sqrt: "fsqrt", ir.Floor: "frintm", ir.FromBits: "fcvtzs", ir.ToBits: "scvtf",
		}[op], append([]int{f.destination()}, x...)...)
	}
}

// multiplyAdd accumulates onto the addend if that dies here, or else onto a copy.
func (f *neon) multiplyAdd(in instruction, x []int) {
	sum := -1
	if x[2] != x[0] && x[2] != x[1] {
		sum = f.bequeath(in.args[2])
	}
	if sum < 0 {
		sum = f.claim(in.node)
	}
	if in.fusion == productLess {
		f.word("fneg", sum, x[2])
	} else if sum != x[2] {
		f.word("orr", sum, x[2], x[2])
	}
	f.word(map[bool]string{false: "fmla", true: "fmls"}[in.fusion == lessProduct], sum, x[0], x[1])
}
