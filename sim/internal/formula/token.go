package formula

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

type tokenKind int

// The kinds of token, numbered as the groups of tokenPattern.
const (
	numberToken tokenKind = iota + 1
	nameToken
	signToken // an operator, a bracket or a comma
)

// An e belongs to a number only with digits after it, so 2e3 is a number and 2eps is not. The letter π
// stands apart from other letters, for 2πx.
const (
	numberPattern = `0x[0-9a-f_]+|0o[0-7_]+|0b[01_]+|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[+-]?_*\d[\d_]*)?`
	namePattern   = `π(?:[\d_]\w*)?|[\pL_](?:[^\PLπ]|[\d_])*`
	signPattern   = `[&!=*<>][&=*]?|\|\||::|\S`
)

var tokenPattern = regexp.MustCompile("(" + numberPattern + ")|(" + namePattern + ")|(" + signPattern + ")")

// token is a number, a name or a sign, with the characters that it was typed as.
type token struct {
	Span
	kind tokenKind
	text string
}

func (t token) endsFactor() bool { return t.kind != signToken || t.text == ")" }

// isOperator reports whether the parser takes a word for an operator.
func isOperator(word string) bool {
	return slices.Contains([]string{"and", "or", "not", "in", "let", "matches", "contains"}, word)
}

func tokenise(s spelling) []token {
	text := string(s.text)
	var tokens []token
	for _, match := range tokenPattern.FindAllStringSubmatchIndex(text, -1) {
		from, to := utf8.RuneCountInString(text[:match[0]]), utf8.RuneCountInString(text[:match[1]])
		t := token{Span: s.span(from, to), kind: signToken, text: strings.ReplaceAll(text[match[0]:match[1]], "π", "pi")}
		switch {
		case match[2*numberToken] >= 0:
			t.kind = numberToken
		case match[2*nameToken] >= 0 && !isOperator(t.text):
			t.kind = nameToken
		}
		tokens = append(tokens, t)
	}
	return tokens
}

func checkBrackets(tokens []token) error {
	var open []Span
	for _, t := range tokens {
		switch {
		case t.text == "(" && len(open) == maxNesting:
			return &Error{Span: t.Span, Cause: "a formula may have at most 50 nested brackets"}
		case t.text == "(":
			open = append(open, t.Span)
		case t.text == ")" && len(open) == 0:
			return &Error{Span: t.Span, Cause: "this bracket closes nothing"}
		case t.text == ")":
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return &Error{Span: open[len(open)-1], Cause: "this bracket is never closed"}
	}
	return nil
}

// join writes tokens out for the parser. The spaces keep it from cutting them differently.
func join(tokens []token) spelling {
	var s spelling
	for i, t := range tokens {
		if i > 0 {
			s.add(" ", t.From)
		}
		s.add(t.text, t.From)
		s.origin[len(s.origin)-1] = t.To - 1
	}
	return s
}
