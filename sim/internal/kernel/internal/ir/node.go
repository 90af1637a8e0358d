package ir

// Op is what a node does.
type Op int

// The operations. Min and Max leave their result on NaN to the instruction set; Above defines it.
const (
	Const Op = iota
	Scalar
	Load
	Store
	Peak
	Add
	Sub
	Mul
	Div
	Min
	Max
	Above
	Abs
	Sqrt
	Floor
	IfLess
	FromBits
	ToBits
	Branch
)

// Node is one value of a kernel.
type Node struct {
	ID     int
	Op     Op
	Args   [4]*Node
	Row    *Row    // Load, Store
	Offset int     // Load: cells past i. Scalar: position among the scalars
	Value  float32 // Const
	kernel *Kernel
}

// Operands lists the nodes that n reads.
func (n *Node) Operands() []*Node {
	count := 0
	for count < len(n.Args) && n.Args[count] != nil {
		count++
	}
	return n.Args[:count]
}

// Invariant reports whether n is the same for every index.
func (n *Node) Invariant() bool { return n.Op == Const || n.Op == Scalar }

func (n *Node) apply(op Op, others ...*Node) *Node {
	args := [4]*Node{n}
	copy(args[1:], others)
	return n.kernel.add(Node{Op: op, Args: args})
}

// Const is a number in the same kernel as n.
func (n *Node) Const(value float32) *Node { return n.kernel.Const(value) }

// Add is n + m.
func (n *Node) Add(m *Node) *Node { return n.apply(Add, m) }

// Sub is n − m.
func (n *Node) Sub(m *Node) *Node { return n.apply(Sub, m) }

// Mul is n·m.
func (n *Node) Mul(m *Node) *Node { return n.apply(Mul, m) }

// Div is n/m.
func (n *Node) Div(m *Node) *Node { return n.apply(Div, m) }

// Min is the smaller of n and m.
func (n *Node) Min(m *Node) *Node { return n.apply(Min, m) }

// Max is the larger of n and m.
func (n *Node) Max(m *Node) *Node { return n.apply(Max, m) }

// Above is n where n > floor, and floor elsewhere, NaN included.
func (n *Node) Above(floor *Node) *Node { return n.apply(Above, floor) }

// Abs is |n|.
func (n *Node) Abs() *Node { return n.apply(Abs) }

// Sqrt is √n.
func (n *Node) Sqrt() *Node { return n.apply(Sqrt) }

// Floor rounds down.
func (n *Node) Floor() *Node { return n.apply(Floor) }

// IfLess is then where n < m, and otherwise elsewhere, NaN included.
func (n *Node) IfLess(m, then, otherwise *Node) *Node { return n.apply(IfLess, m, then, otherwise) }

// FromBits is the float32 whose bit pattern is the whole number n.
func (n *Node) FromBits() *Node { return n.apply(FromBits) }

// ToBits is n's bit pattern as a signed number, rounded to float32.
func (n *Node) ToBits() *Node { return n.apply(ToBits) }

// Plus is n + c.
func (n *Node) Plus(c float32) *Node { return n.Add(n.Const(c)) }

// Times is c·n.
func (n *Node) Times(c float32) *Node { return n.Mul(n.Const(c)) }

// Positive is max(n, 0).
func (n *Node) Positive() *Node { return n.Max(n.Const(0)) }

// Clamp limits n to [lo, hi].
func (n *Node) Clamp(lo, hi float32) *Node { return n.Max(n.Const(lo)).Min(n.Const(hi)) }

// Flush replaces a vanishing n by zero. A crowd's tail decays without end, and arithmetic on
// denormal numbers is up to a hundred times slower; the square of what remains is still normal.
func (n *Node) Flush() *Node { return n.Abs().IfLess(n.Const(1e-15), n.Const(0), n) }
