package main

import "throng/sim/internal/kernel/internal/ir"

// fusion says how an addition or subtraction absorbs a product a·b.
type fusion int

const (
	unfused     fusion = iota
	productPlus        // a·b + c
	productLess        // a·b − c
	lessProduct        // c − a·b
)

// instruction computes a node from args, which differ from the node's own when it is fused.
type instruction struct {
	node   *ir.Node
	fusion fusion
	args   []*ir.Node
}

// fuse orders the work of a loop body. Loads and invariants are fetched where they are used, and a
// product that only feeds a sum becomes a fused multiply-add. That is decided on the whole
// kernel, so that a shortcut rounds exactly as the full program does.
func fuse(k *ir.Kernel, program []*ir.Node) []instruction {
	uses, summed := map[int]int{}, map[int]bool{}
	for _, n := range k.Program() {
		for _, arg := range n.Operands() {
			uses[arg.ID]++
			summed[arg.ID] = n.Op == ir.Add || n.Op == ir.Sub
		}
	}
	absorbed := map[*ir.Node]bool{}
	var all []instruction
	for _, n := range program {
		in := instruction{node: n, args: n.Operands()}
		for side := 1; side >= 0 && (n.Op == ir.Add || n.Op == ir.Sub); side-- {
			if product := n.Args[side]; product.Op == ir.Mul && uses[product.ID] == 1 && summed[product.ID] {
				in.fusion = productPlus
				if n.Op == ir.Sub {
					in.fusion = []fusion{productLess, lessProduct}[side]
				}
				in.args = []*ir.Node{product.Args[0], product.Args[1], n.Args[1-side]}
				absorbed[product] = true
				break
			}
		}
		all = append(all, in)
	}
	var kept []instruction
	for _, in := range all {
		if !absorbed[in.node] && !in.node.Invariant() && in.node.Op != ir.Load {
			kept = append(kept, in)
		}
	}
	return kept
}
