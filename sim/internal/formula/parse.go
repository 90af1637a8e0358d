// Package formula reads the formulas that people type, and evaluates them: one value at a time in
// float64 for set-up, or a row at a time on the vector kernels while stepping.
package formula

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
)

// The limits of a formula.
const (
	maxLength  = 2000
	maxNesting = 50
	maxTerms   = 5000 // a < b < c repeats b, so nested comparisons can outgrow the text
)

// Span is a range of characters in a formula's text.
type Span struct{ From, To int }

// Error says what is wrong with a formula, and where.
type Error struct {
	Span
	Cause    string
	Function string // the unknown function, if that is the cause
}

func (e *Error) Error() string { return e.Cause }

// Use is one mention of a name, in lower case.
type Use struct {
	Span
	Name string
}

// Formula is a parsed formula. Its names are not yet bound to values.
type Formula struct {
	Uses []Use
	root *term
}

// term is a number, a name, or an operation on other terms.
type term struct {
	number float64
	name   string
	op     *operation
	args   []*term
}

// Mentions reports whether the formula holds any of the names.
func (f *Formula) Mentions(names ...string) bool {
	return slices.ContainsFunc(f.Uses, func(u Use) bool { return slices.Contains(names, u.Name) })
}

// Parse reads a formula. Letter case does not matter. Every error is an *Error.
func Parse(text string) (*Formula, error) {
	r := reader{operations: operations()}
	if err := r.normalise(text); err != nil {
		return nil, err
	}
	tree, err := parser.Parse(string(r.text))
	if err != nil {
		return nil, r.explain(err)
	}
	root, err := r.convert(tree.Node)
	if err != nil {
		return nil, err
	}
	return &Formula{Uses: r.uses, root: root}, nil
}

// MustParse reads a formula that has already passed validation.
func MustParse(text string) *Formula {
	f, err := Parse(text)
	if err != nil {
		panic(fmt.Sprintf("formula %q was not validated: %v", text, err))
	}
	return f
}

type reader struct {
	operations []operation
	text       []rune // what the parser sees
	origin     []int  // for each of its characters, the place in what was typed
	uses       []Use
	terms      int
}

// normalise spells typographic signs in ASCII, and checks the limits and the brackets.
func (r *reader) normalise(text string) error {
	length := utf8.RuneCountInString(text)
	if length > maxLength {
		return &Error{Span: Span{maxLength, length}, Cause: fmt.Sprintf("a formula may have at most 2,000 characters, and this has %d", length)}
	}
	if strings.TrimSpace(text) == "" {
		return &Error{Cause: "the formula is empty"}
	}
	plain := strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*", "÷", "/", "²", "^2", "³", "^3",
		"≤", "<=", "≥", ">=", "ρ", "rho", "π", "pi", "₀", "0", "₁", "1", "₂", "2")
	var open []int
	for i, c := range []rune(text) {
		here := Span{i, i + 1}
		switch {
		case unicode.IsSpace(c):
			c = ' '
		case c == '(':
			if open = append(open, i); len(open) > maxNesting {
				return &Error{Span: here, Cause: "a formula may have at most 50 nested brackets"}
			}
		case c == ')' && len(open) == 0:
			return &Error{Span: here, Cause: "this bracket closes nothing"}
		case c == ')':
			open = open[:len(open)-1]
		case (c == '/' || c == '*') && len(r.text) > 0 && r.text[len(r.text)-1] == '/':
			return &Error{Span: here, Cause: fmt.Sprintf("a number or name should come before %q", string(c))}
		}
		for _, p := range plain.Replace(string(unicode.ToLower(c))) {
			if !unicode.IsLetter(p) && !strings.ContainsRune("0123456789_ .,()+-*/^%<>=!&|?:", p) {
				return &Error{Span: here, Cause: fmt.Sprintf("%q has no meaning in a formula", string(c))}
			}
			r.text, r.origin = append(r.text, p), append(r.origin, i)
		}
	}
	if len(open) > 0 {
		last := open[len(open)-1]
		return &Error{Span: Span{last, last + 1}, Cause: "this bracket is never closed"}
	}
	return nil
}

func (r *reader) span(at file.Location) Span {
	from := min(max(at.From, 0), len(r.origin)-1)
	to := min(max(at.To-1, from), len(r.origin)-1)
	return Span{r.origin[from], r.origin[to] + 1}
}

// explain puts the parser's complaint in a user's words.
func (r *reader) explain(err error) error {
	var fault *file.Error
	if !errors.As(err, &fault) {
		return &Error{Span: r.span(file.Location{To: len(r.text)}), Cause: err.Error()}
	}
	from := min(max(fault.From, 0), len(r.text))
	token := strings.TrimSpace(string(r.text[from:min(max(fault.To, from), len(r.text))]))
	cause := fmt.Sprintf("%q is not expected here", token)
	switch message := fault.Message; {
	case strings.Contains(message, "EOF") || strings.Contains(message, "unexpected end"):
		end := len([]rune(strings.TrimRight(string(r.text), " ")))
		return &Error{Span: r.span(file.Location{From: end - 1, To: end}), Cause: "the formula ends too soon"}
	case strings.Contains(message, "number syntax") || strings.Contains(message, "literal"):
		cause = "this is not a number; write a product with *, as in 2*x"
	case token == ",":
		cause = "a comma is not expected here; write decimals with a point, as in 0.5"
	case token == "=":
		cause = "= is not expected here; give only the right-hand side, or compare with =="
	case token == "(" || strings.Contains(message, "Identifier") || strings.Contains(message, "Number"):
		cause = fmt.Sprintf("an operator such as * is missing before %q", token)
	}
	return &Error{Span: r.span(fault.Location), Cause: cause}
}

func (r *reader) convert(node ast.Node) (*term, error) {
	at := r.span(node.Location())
	if r.terms++; r.terms > maxTerms {
		return nil, &Error{Span: at, Cause: "the formula has too many terms; split its chained comparisons with and"}
	}
	switch n := node.(type) {
	case *ast.IntegerNode:
		return &term{number: float64(n.Value)}, nil
	case *ast.FloatNode:
		return &term{number: n.Value}, nil
	case *ast.BoolNode:
		return &term{number: truth(n.Value)}, nil
	case *ast.IdentifierNode:
		if n.Value == "pi" {
			return &term{number: math.Pi}, nil
		}
		r.uses = append(r.uses, Use{at, n.Value})
		return &term{name: n.Value}, nil
	case *ast.UnaryNode:
		return r.call(at, "unary"+n.Operator, n.Node)
	case *ast.BinaryNode:
		return r.call(at, n.Operator, n.Left, n.Right)
	case *ast.ConditionalNode:
		return r.call(at, "?:", n.Cond, n.Exp1, n.Exp2)
	case *ast.BuiltinNode:
		return r.call(at, n.Name, n.Arguments...)
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok {
			return r.call(r.span(callee.Location()), callee.Value, n.Arguments...)
		}
	}
	return nil, &Error{Span: at, Cause: "only numbers, names, arithmetic and functions belong in a formula"}
}

func (r *reader) call(at Span, name string, nodes ...ast.Node) (*term, error) {
	index := slices.IndexFunc(r.operations, func(op operation) bool { return slices.Contains(op.names, name) })
	if index < 0 {
		return nil, &Error{Span: at, Cause: fmt.Sprintf("there is no function %q", name), Function: name}
	}
	op := &r.operations[index]
	if len(nodes) != op.arity && (!op.chains || len(nodes) < op.arity) {
		count := [...]string{1: "one value", 2: "two values", 3: "three values"}[op.arity]
		return nil, &Error{Span: at, Cause: fmt.Sprintf("%s takes %s, not %d", name, count, len(nodes))}
	}
	result := &term{op: op}
	for _, node := range nodes {
		arg, err := r.convert(node)
		if err != nil {
			return nil, err
		}
		if len(result.args) == op.arity {
			result = &term{op: op, args: []*term{result}}
		}
		result.args = append(result.args, arg)
	}
	return result, nil
}
