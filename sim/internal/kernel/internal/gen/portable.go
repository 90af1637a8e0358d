package main

import (
	"fmt"
	"go/format"
	"slices"
	"strings"

	"throng/sim/internal/kernel/internal/ir"
	"throng/sim/internal/kernel/internal/recipes"
)

// source collects the lines of a Go file.
type source struct{ strings.Builder }

func (s *source) line(parts ...string) { s.WriteString(strings.Join(parts, "") + "\n") }

func (s *source) formatted(constraint string) ([]byte, error) {
	return format.Source([]byte(header + constraint + "package kernel\n\n" + s.String()))
}

// signature gives a kernel's result type and the keyword that passes a result on.
func signature(k *ir.Kernel) (result, forward string) {
	if k.HasPeak() {
		return " float32", "return "
	}
	return "", ""
}

// portableSource declares each kernel's arguments, its Run method and its plain Go form.
func portableSource(book recipes.Book) ([]byte, error) {
	var s source
	for _, k := range book.Kernels {
		result, forward := signature(k)
		s.line("// ", k.Name, " ", strings.ReplaceAll(k.Doc, "\n", "\n// "))
		s.line("type ", k.Name, " struct {")
		for _, row := range k.Rows {
			s.line(row.Name, " []float32")
		}
		for i := range k.Scalars {
			if name, index := k.Field(i); index < 0 {
				s.line(name, " float32")
			} else if !slices.Contains(k.Scalars, fmt.Sprintf("%s[%d]", name, index+1)) {
				s.line(fmt.Sprintf("%s [%d]float32", name, index+1))
			}
		}
		s.line("}\n\n// Run computes n > 0 values. It panics if a row is too short.")
		s.line("func (k *", k.Name, ") Run(form Form, n int)", result, " {")
		for _, row := range k.Rows {
			s.line("_ = k.", row.Name, fmt.Sprintf("[n%+d]", row.Reach-1))
		}
		s.line(forward, "k.dispatch(form, n)\n}\n")
		portableLoop(&s, k)
	}
	return s.formatted("")
}

func portableLoop(s *source, k *ir.Kernel) {
	result, _ := signature(k)
	s.line("func (k *", k.Name, ") portable(n int)", result, " {")
	program := k.Program()
	for _, n := range program {
		switch n.Op {
		case ir.Load, ir.Store:
			s.line(fmt.Sprintf("r%d := k.%s[%d:][:n]", n.ID, n.Row.Name, n.Offset))
		case ir.Scalar:
			s.line(fmt.Sprintf("v%d := k.%s", n.ID, k.Scalars[n.Offset]))
		case ir.Const:
			s.line(fmt.Sprintf("v%d := float32(%v)", n.ID, n.Value))
		case ir.Peak:
			s.line("var peak uint32")
		}
	}
	s.line("for i := range n {")
	test, quick := k.Quick()
	statements := func(program, done []*ir.Node) {
		for _, n := range program {
			if !n.Invariant() && !slices.Contains(done, n) {
				s.line(statement(n))
			}
		}
	}
	if statements(test, nil); test != nil {
		statements(quick, test)
		s.line("continue\n}")
	}
	statements(program, test)
	s.line("}")
	if k.HasPeak() {
		s.line("return fromPeak(peak)")
	}
	s.line("}\n")
}

func statement(n *ir.Node) string {
	var args []string
	for _, arg := range n.Operands() {
		args = append(args, fmt.Sprint("v", arg.ID))
	}
	switch n.Op {
	case ir.Load:
		return fmt.Sprintf("v%d := r%[1]d[i]", n.ID)
	case ir.Store:
		return fmt.Sprintf("r%d[i] = %s", n.ID, args[0])
	case ir.Branch:
		return "if " + args[0] + " < " + args[1] + " {"
	case ir.Peak:
		return "peak = raisePeak(peak, " + args[0] + ")"
	}
	if sign, ok := map[ir.Op]string{ir.Add: "+", ir.Sub: "-", ir.Mul: "*", ir.Div: "/"}[n.Op]; ok {
		return fmt.Sprintf("v%d := %s", n.ID, strings.Join(args, sign))
	}
	function := map[ir.Op]string{
		ir.Min: "least", ir.Max: "most", ir.Above: "above", ir.Abs: "abs", ir.Sqrt: "sqrt", ir.Floor: "floor",
		ir.IfLess: "ifLess", ir.FromBits: "fromBits", ir.ToBits: "toBits",
	}[n.Op]
	return fmt.Sprintf("v%d := %s(%s)", n.ID, function, strings.Join(args, ", "))
}

// dispatchSource declares an architecture's forms, and picks among them.
func dispatchSource(forms ...string) func(recipes.Book) ([]byte, error) {
	return func(book recipes.Book) ([]byte, error) {
		var s source
		for _, k := range book.Kernels {
			result, forward := signature(k)
			s.line("func (k *", k.Name, ") dispatch(form Form, n int)", result, " {\nswitch form {")
			for _, form := range forms {
				s.line("case ", form, ":\n", forward, "run", k.Name, form, "(k, n)")
			}
			s.line("default:\n", forward, "k.portable(n)\n}\n}\n")
			for _, form := range forms {
				s.line("//go:noescape\nfunc run", k.Name, form, "(k *", k.Name, ", n int)", result, "\n")
			}
		}
		return s.formatted("")
	}
}

func otherSource(book recipes.Book) ([]byte, error) {
	var s source
	for _, k := range book.Kernels {
		result, forward := signature(k)
		s.line("func (k *", k.Name, ") dispatch(_ Form, n int)", result, " { ", forward, "k.portable(n) }\n")
	}
	return s.formatted("//go:build !amd64 && !arm64\n\n")
}

// listSource lets the tests reach every kernel's type.
func listSource(books []recipes.Book) ([]byte, error) {
	var s source
	s.line("import \"reflect\"\n\nfunc kernelTypes() []reflect.Type {\nreturn []reflect.Type{")
	for _, book := range books {
		for _, k := range book.Kernels {
			s.line("reflect.TypeFor[", k.Name, "](),")
		}
	}
	s.line("}\n}")
	return s.formatted("")
}
