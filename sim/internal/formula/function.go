package formula

import "slices"

// Constants gives the value of each name that is not a variable.
type Constants func(name string) float64

// Function evaluates a formula in float64 for up to three variables.
type Function func(a, b, c float64) float64

// Function binds the formula's names: the variables in the order given, and the rest as constants.
func (f *Formula) Function(constants Constants, variables ...string) Function {
	return f.root.fold(constants, variables).function(variables)
}

// fold replaces constants by their values, and works out whatever holds no variable.
func (t *term) fold(constants Constants, variables []string) *term {
	if t.op == nil {
		if t.name == "" || slices.Contains(variables, t.name) {
			return t
		}
		return &term{number: constants(t.name)}
	}
	folded := &term{op: t.op}
	var numbers [3]float64
	known := true
	for i, arg := range t.args {
		arg = arg.fold(constants, variables)
		folded.args, numbers[i] = append(folded.args, arg), arg.number
		known = known && arg.op == nil && arg.name == ""
	}
	if known {
		return &term{number: t.op.number(numbers[0], numbers[1], numbers[2])}
	}
	return folded
}

func (t *term) function(variables []string) Function {
	if t.name != "" {
		index := slices.Index(variables, t.name)
		return func(a, b, c float64) float64 { return [3]float64{a, b, c}[index] }
	}
	if t.op == nil {
		return func(_, _, _ float64) float64 { return t.number }
	}
	var args []Function
	for _, arg := range t.args {
		args = append(args, arg.function(variables))
	}
	return func(a, b, c float64) float64 {
		var x [3]float64
		for i, arg := range args {
			x[i] = arg(a, b, c)
		}
		return t.op.number(x[0], x[1], x[2])
	}
}

func apply(name string, args ...*term) *term {
	return &term{op: MustParse(name + "(0, 0)").root.op, args: args}
}

// AtMost is the smaller of two formulas. Where f is no number, it is none either.
func (f *Formula) AtMost(limit *Formula) *Formula {
	return &Formula{Uses: slices.Concat(f.Uses, limit.Uses), root: apply("min", limit.root, f.root)}
}

// Within limits the size of a formula, whatever its sign. In a Program, it is 0 where f is no number.
func (f *Formula) Within(limit *Formula) *Formula {
	zero, minus := &term{}, MustParse("0 - 0").root.op
	above, below := apply("max", f.root, zero), apply("max", &term{op: minus, args: []*term{zero, f.root}}, zero)
	return &Formula{Uses: slices.Concat(f.Uses, limit.Uses), root: &term{op: minus, args: []*term{apply("min", limit.root, above), apply("min", limit.root, below)}}}
}
