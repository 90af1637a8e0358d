// Package ir describes a row kernel as a graph of float32 operations. A recipe builds the graph
// once; the generator turns it into each instruction set, and the tests evaluate it in float64.
package ir

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Kernel is a loop body that runs once for each index i of its rows.
type Kernel struct {
	Name    string
	Doc     string
	Rows    []*Row
	Scalars []string
	nodes   []*Node

	shortcut *Node
	decided  []*Node
}

// Row is a slice that the kernel reads or writes.
type Row struct {
	Name   string
	Index  int  // position among the kernel's rows
	Reach  int  // the largest offset read: the slice must hold n+Reach values
	Soon   bool // it is only fetched into the cache
	kernel *Kernel
}

// New starts a kernel. The doc continues a sentence that opens with its name.
func New(name, doc string) *Kernel { return &Kernel{Name: name, Doc: doc} }

// Row declares a slice argument.
func (k *Kernel) Row(name string) *Row {
	row := &Row{Name: name, Index: len(k.Rows), kernel: k}
	k.Rows = append(k.Rows, row)
	return row
}

// In declares a slice argument and reads it at i.
func (k *Kernel) In(name string) *Node { return k.Row(name).At(0) }

// Out declares a slice argument and writes value to it at i.
func (k *Kernel) Out(name string, value *Node) { k.Row(name).Set(value) }

// Soon declares a slice argument that a later kernel will need. The x86 forms fetch it into the cache as they go.
func (k *Kernel) Soon(name string) { k.Row(name).Soon = true }

// Scalar declares a float32 argument.
func (k *Kernel) Scalar(name string) *Node {
	k.Scalars = append(k.Scalars, name)
	return k.add(Node{Op: Scalar, Offset: len(k.Scalars) - 1})
}

// Array declares an argument of n float32s.
func (k *Kernel) Array(name string, n int) (elements []*Node) {
	for i := range n {
		elements = append(elements, k.Scalar(fmt.Sprintf("%s[%d]", name, i)))
	}
	return elements
}

// Field is the argument that holds a scalar, and its place there: −1 unless that is an array.
func (k *Kernel) Field(scalar int) (name string, index int) {
	name, element, _ := strings.Cut(strings.TrimSuffix(k.Scalars[scalar], "]"), "[")
	if index, err := strconv.Atoi(element); err == nil {
		return name, index
	}
	return name, -1
}

// Const is a number known when the code is generated.
func (k *Kernel) Const(value float32) *Node { return k.add(Node{Op: Const, Value: value}) }

// Peak makes the kernel return the largest |value| of the row, or NaN if any value is NaN.
func (k *Kernel) Peak(value *Node) { k.add(Node{Op: Peak, Args: [4]*Node{value.Abs()}}) }

// HasPeak reports whether the kernel returns a value.
func (k *Kernel) HasPeak() bool {
	for _, n := range k.nodes {
		if n.Op == Peak {
			return true
		}
	}
	return false
}

// At reads the row at i+offset. The offset is never negative: callers pass a slice that starts at
// the stencil's first cell.
func (r *Row) At(offset int) *Node {
	r.Reach = max(r.Reach, offset)
	return r.kernel.add(Node{Op: Load, Row: r, Offset: offset})
}

// Set writes the row at i. The row must not be read after this.
func (r *Row) Set(value *Node) { r.kernel.add(Node{Op: Store, Row: r, Args: [4]*Node{value}}) }

// Program lists, in order, the nodes that a store or the peak depends on.
func (k *Kernel) Program() []*Node { return needed(k.nodes) }

func needed(nodes []*Node) []*Node {
	wanted := make([]bool, len(nodes))
	for i, n := range slices.Backward(nodes) {
		if wanted[i] = wanted[i] || n.Op == Store || n.Op == Peak || n.Op == Branch && i == len(nodes)-1; wanted[i] {
			for _, arg := range n.Operands() {
				wanted[arg.ID] = true
			}
		}
	}
	var program []*Node
	for i, n := range nodes {
		if wanted[i] {
			program = append(program, n)
		}
	}
	return program
}

// Shortcut promises that wherever a < b, each of the given IfLess nodes takes its first value. A vector
// in which that holds throughout then skips the work behind the second.
func (k *Kernel) Shortcut(a, b *Node, decided ...*Node) {
	k.shortcut, k.decided = &Node{ID: len(k.nodes), Op: Branch, Args: [4]*Node{a, b}}, decided
}

// Quick lists the shortcut's test, which ends in a Branch, and the program to run if it holds. Both are
// nil if there is no shortcut.
func (k *Kernel) Quick() (test, program []*Node) {
	if k.shortcut == nil {
		return nil, nil
	}
	isOutput := func(n *Node) bool { return n.Op == Store || n.Op == Peak }
	test = needed(append(slices.Clone(k.nodes[:k.shortcut.ID]), k.shortcut))
	nodes, value := slices.Clone(k.nodes), slices.Clone(k.nodes)
	for i, n := range k.nodes {
		twin := *n
		for a, arg := range n.Operands() {
			twin.Args[a] = value[arg.ID]
		}
		if twin != *n {
			nodes[i], value[i] = &twin, &twin
		}
		if slices.Contains(k.decided, n) {
			value[i] = twin.Args[2]
		}
	}
	if slices.ContainsFunc(test, isOutput) {
		panic(k.Name + ": a shortcut must come before the outputs")
	}
	return test, needed(nodes)
}

// add appends a node, or returns its twin if the same value was already computed.
func (k *Kernel) add(n Node) *Node {
	n.kernel = k
	for _, old := range k.nodes {
		if n.ID = old.ID; n == *old {
			return old
		}
	}
	n.ID = len(k.nodes)
	k.nodes = append(k.nodes, &n)
	return &n
}
