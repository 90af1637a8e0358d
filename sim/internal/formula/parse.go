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

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/conf"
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
//
// A name that is no function multiplies a bracket after it, so a mistyped function is among the Uses.
func Parse(text string) (*Formula, error) {
	typed := []rune(text)
	tokens, err := scan(typed)
	if err != nil {
		return nil, err
	}
	r := reader{operations: operations(), typed: typed, spelling: join(tokens)}
	tree, err := parser.ParseWithConfig(string(r.text), &conf.Config{DisableIfOperator: true})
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

// scan cuts a formula into tokens, and adds those that people leave out.
func scan(typed []rune) ([]token, error) {
	if length := len(typed); length > maxLength {
		return nil, &Error{Span: Span{maxLength, length}, Cause: fmt.Sprintf("a formula may have at most 2,000 characters, and this has %d", length)}
	}
	plain, err := spell(typed)
	if err != nil {
		return nil, err
	}
	tokens := tokenise(plain)
	if len(tokens) == 0 {
		return nil, &Error{Cause: "the formula is empty"}
	}
	if err := checkBrackets(tokens); err != nil {
		return nil, err
	}
	return insertProducts(bracketNegations(tokens))
}

type reader struct {
	spelling   // what the parser sees
	typed      []rune
	operations []operation
	uses       []Use
	terms      int
}

func (r *reader) locate(at file.Location) Span { return r.span(at.From, at.To) }

// explain puts the parser's complaint in a user's words.
func (r *reader) explain(err error) error {
	var fault *file.Error
	if !errors.As(err, &fault) {
		return &Error{Span: r.span(0, len(r.text)), Cause: err.Error()}
	}
	at := r.locate(fault.Location)
	marked := string(r.typed[at.From:at.To])
	cause := fmt.Sprintf("%q is not expected here", marked)
	switch message := fault.Message; {
	case strings.Contains(message, "EOF") || strings.Contains(message, "unexpected end"):
		at, cause = r.span(len(r.text)-1, len(r.text)), "the formula ends too soon"
	case strings.Contains(message, "literal"): // the parser has moved past the number by then
		at, cause = r.span(0, len(r.text)), "a number in the formula cannot be read; is it too large?"
	case marked == "," && r.betweenDigits(at):
		cause = "a comma is not expected here; write decimals with a point, as in 0.5"
	case marked == ",":
		cause = "a comma belongs only between the values of a function, as in max(x, 1)"
	case marked == "=":
		cause = "= is not expected here; give only the right-hand side, or compare with =="
	case strings.Contains(message, "Number"):
		cause = fmt.Sprintf("an operator such as * is missing before %q", marked)
	}
	return &Error{Span: at, Cause: cause}
}

func (r *reader) betweenDigits(at Span) bool {
	return at.From > 0 && at.To < len(r.typed) && unicode.IsNumber(r.typed[at.From-1]) && unicode.IsNumber(r.typed[at.To])
}

func noFunction(at Span, name string) error {
	return &Error{Span: at, Cause: fmt.Sprintf("there is no function %q", name), Function: name}
}

func (r *reader) convert(node ast.Node) (*term, error) {
	at := r.locate(node.Location())
	r.terms++
	if r.terms > maxTerms {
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
		return r.call(at, "if", n.Cond, n.Exp1, n.Exp2)
	case *ast.BuiltinNode:
		return r.call(at, n.Name, n.Arguments...)
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok {
			return r.call(r.locate(callee.Location()), callee.Value, n.Arguments...)
		}
	}
	return nil, &Error{Span: at, Cause: "only numbers, names, arithmetic and functions belong in a formula"}
}

func (r *reader) call(at Span, name string, nodes ...ast.Node) (*term, error) {
	index := slices.IndexFunc(r.operations, func(op operation) bool { return slices.Contains(op.names, name) })
	if index < 0 {
		return nil, noFunction(at, name)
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
