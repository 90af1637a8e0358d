package main

import (
	"fmt"
	"math"

	"throng/sim/internal/kernel/internal/ir"
	"throng/sim/internal/kernel/internal/recipes"
)

// neon is one kernel being written for ARM's vectors, which avo does not know. Its general registers
// are: R0 the arguments, R1 the values left, R2 the byte offset into the rows, and R3 scratch. The rest
// point into the rows.
type neon struct {
	source
	allocator
	kernel    *ir.Kernel
	rows      map[*ir.Row]string
	pinned    map[*ir.Node]int
	homes     map[*ir.Node]string // stack slots: of invariants, and of what the present pass has spilled
	free      int                 // vector registers below this index are the loop body's
	peak      int
	slots     int
	evictions int
	single    bool // the pass takes one cell, repeated in every lane
}

const neonLanes = 4

func neonSource(book recipes.Book) ([]byte, error) {
	var s source
	s.WriteString(header)
	for _, k := range book.Kernels {
		f := emitNEON(k, 24)
		for pins := 23; f.evictions > 0 && pins >= 0; pins-- {
			f = emitNEON(k, pins)
		}
		arguments := 16
		if k.HasPeak() {
			arguments += 4
		}
		s.line(fmt.Sprintf("TEXT ·run%sNEON(SB), $%d-%d\n", k.Name, 16*(f.slots+1), arguments), f.String())
	}
	return []byte(s.String()), nil
}

func (f *neon) op(format string, args ...any) { f.line("\t", fmt.Sprintf(format, args...)) }

func emitNEON(k *ir.Kernel, pins int) *neon {
	f := &neon{kernel: k, free: 32, rows: map[*ir.Row]string{}, pinned: map[*ir.Node]int{}, homes: map[*ir.Node]string{}}
	f.op("MOVD k+0(FP), R0")
	f.op("MOVD n+8(FP), R1")
	f.op("MOVD $0, R2")
	for i, row := range k.Rows[:min(len(k.Rows), 21)] {
		f.rows[row] = fmt.Sprint("R", 4+i+i/14) // R18 is the system's
		f.op("MOVD %d(R0), %s", 24*row.Index, f.rows[row])
	}
	f.placeInvariants(pins)
	program := fuse(k, k.Program())
	f.line("loop:")
	f.op("CMP $%d, R1", neonLanes)
	f.op("BLT tail")
	if test, quick := k.Quick(); test != nil {
		f.pass(fuse(k, test))
		f.pass(fuse(k, quick))
		f.op("B next")
		f.line("full:")
	}
	f.pass(program)
	f.line("next:")
	f.advance(neonLanes, "loop")
	f.line("tail:")
	f.op("CBZ R1, done")
	f.single = true
	f.pass(program)
	f.advance(1, "tail")
	if f.line("done:"); k.HasPeak() {
		f.word("umaxv", 0, f.peak) // as unsigned integers, magnitudes keep their order and NaN tops them
		f.op("FMOVS F0, ret+16(FP)")
	}
	f.op("RET")
	return f
}

func (f *neon) advance(cells int, label string) {
	for _, row := range f.kernel.Rows {
		if pointer, kept := f.rows[row]; kept {
			f.op("ADD $%d, %s", 4*cells, pointer)
		}
	}
	f.op("ADD $%d, R2", 4*cells)
	f.op("SUB $%d, R1", cells)
	f.op("B %s", label)
}

func (f *neon) placeInvariants(pins int) {
	if f.kernel.HasPeak() {
		f.free--
		f.peak = f.free
		f.op("VEOR V%d.B16, V%[1]d.B16, V%[1]d.B16", f.peak)
	}
	for _, n := range f.kernel.Program() {
		switch n.Op {
		case ir.Const:
			f.op("MOVD $%#x, R3", math.Float32bits(n.Value))
		case ir.Scalar:
			f.op("MOVWU %d(R0), R3", 24*len(f.kernel.Rows)+4*n.Offset)
		default:
			continue
		}
		if pins--; pins >= 0 {
			f.free--
			f.pinned[n] = f.free
		}
		if f.op("VDUP R3, V%d.S4", f.pinned[n]); pins < 0 {
			f.keep(0, n)
		}
	}
}

// keep stores a register in a new stack slot, as n's.
func (f *neon) keep(register int, n *ir.Node) {
	f.slots++
	f.homes[n] = fmt.Sprintf("%d(RSP)", 16*f.slots)
	f.op("FMOVQ F%d, %s", register, f.homes[n])
}

// address is where a load or store finds its values. It holds until the next call.
func (f *neon) address(n *ir.Node) string {
	pointer, kept := f.rows[n.Row]
	if !kept {
		pointer = "R3"
		f.op("MOVD %d(R0), R3", 24*n.Row.Index)
		f.op("ADD R2, R3")
	}
	return fmt.Sprintf("%d(%s)", 4*n.Offset, pointer)
}

// register brings n into a register.
func (f *neon) register(n *ir.Node) int {
	if r, pinned := f.pinned[n]; pinned {
		return r
	} else if r := f.holder(n); r >= 0 {
		return r
	}
	r := f.claim(n)
	switch {
	case n.Op != ir.Load:
		f.op("FMOVQ %s, F%d", f.homes[n], r)
	case f.single:
		f.op("FMOVS %s, F%d", f.address(n), r)
		f.op("VDUP V%d.S[0], V%[1]d.S4", r)
	default:
		f.op("FMOVQ %s, F%d", f.address(n), r)
	}
	return r
}
