package main

import (
	"bytes"
	"math"
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"

	"throng/sim/internal/kernel/internal/ir"
	"throng/sim/internal/kernel/internal/recipes"
)

// instructionSet is one x86 vector extension.
type instructionSet struct {
	name      string
	lanes     int
	registers int
	spec      reg.Spec
}

func instructionSets() []instructionSet {
	return []instructionSet{{"AVX2", 8, 16, reg.S256}, {"AVX512", 16, 32, reg.S512}}
}

func (s instructionSet) symbol(k *ir.Kernel) string { return "run" + k.Name + s.name }

// hasMasks reports whether the set has mask registers; AVX2 keeps masks in vectors.
func (s instructionSet) hasMasks() bool { return s.lanes == 16 }

func (s instructionSet) vector(index int) reg.Register {
	return reg.Vector.Lookup(reg.Index(index), s.spec)
}

func assemblySource(book recipes.Book) ([]byte, error) {
	ctx := build.NewContext()
	for _, k := range book.Kernels {
		for _, set := range instructionSets() {
			// Keep as many invariants in registers as fit without pushing other values out.
			pins := set.registers - 8
			for ; pins > 0; pins-- {
				if emitFunction(build.NewContext(), set, k, pins, 0).evictions == 0 {
					break
				}
			}
			emitFunction(ctx, set, k, pins, emitFunction(build.NewContext(), set, k, pins, 0).slots)
		}
	}
	file, err := ctx.Result()
	if err != nil {
		return nil, err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return nil, err
	}
	text, err := printer.NewGoAsm(printer.Config{Name: "gen"}).Print(file)
	_, body, _ := bytes.Cut(text, []byte("\n\n"))
	return append([]byte(header), body...), err
}

// function is one kernel being written for one instruction set. Its general registers are: AX the
// arguments, CX the byte offset into the rows, DX the values left, BX the aligned stack slots, and
// SI scratch. The rest hold the rows that are used most.
type function struct {
	*build.Context
	set       instructionSet
	kernel    *ir.Kernel
	rows      map[*ir.Row]reg.Register
	homes     map[*ir.Node]operand.Op // where each invariant lives: a register or a stack slot
	free      int                     // vector registers below this index are the loop body's
	slots     int
	evictions int

	absMask, tailMask operand.Op
	peak              reg.Register
}

func emitFunction(ctx *build.Context, set instructionSet, k *ir.Kernel, pins, slots int) *function {
	f := &function{
		Context: ctx, set: set, kernel: k, free: set.registers,
		rows: map[*ir.Row]reg.Register{}, homes: map[*ir.Node]operand.Op{},
	}
	result, _ := signature(k)
	f.Function(set.symbol(k))
	f.SignatureExpr("func(k *byte, n int)" + result)
	f.Load(f.Param("k"), reg.RAX)
	f.Load(f.Param("n"), reg.RDX)
	f.LEAQ(f.AllocLocal(64*(slots+1)).Offset(63), reg.RBX)
	f.ANDQ(operand.I8(-64), reg.RBX)
	f.placeRows()
	f.placeInvariants(pins)
	f.XORQ(reg.RCX, reg.RCX)

	program := fuse(k, k.Program())
	lanes := operand.Imm(uint64(set.lanes))
	f.SUBQ(lanes, reg.RDX)
	f.JL(operand.LabelRef("tail"))
	f.Label("loop")
	for _, row := range k.Rows {
		if row.Soon {
			f.PREFETCHT1(f.address(&ir.Node{Row: row}))
		}
	}
	if test, quick := k.Quick(); test != nil {
		f.emitBody(fuse(k, test), false)
		f.emitBody(fuse(k, quick), false)
		f.JMP(operand.LabelRef("next"))
		f.Label("full")
		f.emitBody(program, false)
		f.Label("next")
	} else {
		f.emitBody(program, false)
	}
	f.ADDQ(operand.Imm(uint64(4*set.lanes)), reg.RCX)
	f.SUBQ(lanes, reg.RDX)
	f.JGE(operand.LabelRef("loop"))
	f.Label("tail")
	f.ADDQ(lanes, reg.RDX)
	f.JZ(operand.LabelRef("done"))
	f.maskTail()
	f.emitBody(program, true)
	f.Label("done")
	if k.HasPeak() {
		f.returnPeak()
	} else {
		f.VZEROUPPER()
	}
	f.RET()
	return f
}

func (f *function) newSlot() operand.Mem {
	f.slots++
	return operand.Mem{Base: reg.RBX, Disp: 64 * (f.slots - 1)}
}

func (f *function) reserve() reg.Register {
	f.free--
	return f.set.vector(f.free)
}

// A kernel's struct holds its slices, 24 bytes each, and then its scalars.
func rowField(row *ir.Row) operand.Mem { return operand.Mem{Base: reg.RAX, Disp: 24 * row.Index} }

func (f *function) scalarField(index int) operand.Mem {
	return operand.Mem{Base: reg.RAX, Disp: 24*len(f.kernel.Rows) + 4*index}
}

func (f *function) placeRows() {
	spare := []reg.Register{reg.RDI, reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13, reg.R14, reg.R15}
	rows := slices.Clone(f.kernel.Rows)
	slices.SortStableFunc(rows, func(a, b *ir.Row) int { return b.Reach - a.Reach })
	for i, row := range rows[:min(len(rows), len(spare))] {
		f.rows[row] = spare[i]
		f.MOVQ(rowField(row), spare[i])
	}
}

// address is where a load or store finds its values. It holds until the next call.
func (f *function) address(n *ir.Node) operand.Mem {
	base, ok := f.rows[n.Row]
	if !ok {
		base = reg.RSI
		f.MOVQ(rowField(n.Row), base)
	}
	return operand.Mem{Base: base, Index: reg.RCX, Scale: 1, Disp: 4 * n.Offset}
}

func (f *function) placeInvariants(pins int) {
	if f.kernel.HasPeak() {
		f.peak = f.reserve()
		f.VXORPS(f.peak, f.peak, f.peak)
	}
	place := func(broadcast func(to reg.Register)) operand.Op {
		if pins--; pins >= 0 {
			home := f.reserve()
			broadcast(home)
			return home
		}
		home := f.newSlot()
		broadcast(f.set.vector(0))
		f.VMOVUPS(f.set.vector(0), home)
		return home
	}
	constant := func(bits uint32) func(reg.Register) {
		return func(to reg.Register) {
			f.MOVL(operand.U32(bits), reg.ESI)
			f.VMOVD(reg.ESI, reg.X0)
			f.VBROADCASTSS(reg.X0, to)
		}
	}
	for _, n := range f.kernel.Program() {
		switch {
		case n.Op == ir.Const:
			f.homes[n] = place(constant(math.Float32bits(n.Value)))
		case n.Op == ir.Scalar:
			f.homes[n] = place(func(to reg.Register) { f.VBROADCASTSS(f.scalarField(n.Offset), to) })
		case n.Op == ir.Abs && f.absMask == nil:
			f.absMask = place(constant(math.MaxInt32))
		}
	}
}

// maskTail selects the first DX lanes.
func (f *function) maskTail() {
	f.MOVQ(operand.I32(-1), reg.RSI)
	if f.set.hasMasks() {
		f.tailMask = reg.K2
		f.BZHIQ(reg.RDX, reg.RSI, reg.RSI)
		f.KMOVW(reg.ESI, f.tailMask)
		return
	}
	f.tailMask = f.reserve()
	f.SHLQ(operand.Imm(3), reg.RDX) // one byte a lane, then widened
	f.BZHIQ(reg.RDX, reg.RSI, reg.RSI)
	f.VMOVQ(reg.RSI, reg.X0)
	f.VPMOVSXBD(reg.X0, f.tailMask)
}

// returnPeak folds the lanes. As unsigned integers, magnitudes keep their order and NaN tops them.
func (f *function) returnPeak() {
	f.VMOVAPS(f.peak, f.set.vector(0))
	if f.set.hasMasks() {
		f.VEXTRACTI64X4(operand.Imm(1), reg.Z0, reg.Y1)
		f.VPMAXUD(reg.Y1, reg.Y0, reg.Y0)
	}
	f.VEXTRACTI128(operand.Imm(1), reg.Y0, reg.X1)
	f.VPMAXUD(reg.X1, reg.X0, reg.X0)
	for _, order := range []uint64{0x4e, 0xb1} {
		f.VPSHUFD(operand.Imm(order), reg.X0, reg.X1)
		f.VPMAXUD(reg.X1, reg.X0, reg.X0)
	}
	f.VZEROUPPER()
	f.Store(reg.X0, f.ReturnIndex(0))
}
