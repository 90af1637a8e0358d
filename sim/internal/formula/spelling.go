package formula

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// The raised characters, and in the same order what they stand for.
const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾"
	baseline     = "0123456789+-()"
)

// exponentPattern is what a row of superscripts may say. It may be unfinished, because the ^ key of a
// German keyboard raises only the next character: u^1.5 arrives as u¹.5, and u^(1+v) as u⁽1+v).
var exponentPattern = regexp.MustCompile(`^[+-]?([0-9]*|[0-9]+\.[0-9]+|\([^()]*\)?)$`)

// spelling is a formula's text as it is rewritten, with the way back to what was typed.
type spelling struct {
	text   []rune
	origin []int // for each character, its place in what was typed
}

func (s *spelling) add(text string, origin int) {
	for _, c := range text {
		s.text, s.origin = append(s.text, c), append(s.origin, origin)
	}
}

// span gives the typed characters that a range of the text came from.
func (s *spelling) span(from, to int) Span {
	first := min(max(from, 0), len(s.origin)-1)
	last := min(max(to-1, first), len(s.origin)-1)
	return Span{s.origin[first], s.origin[last] + 1}
}

// spell writes letters in lower case, and typographic signs and superscripts in ASCII.
func spell(typed []rune) (spelling, error) {
	plain := strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*", "÷", "/",
		"≤", "<=", "≥", ">=", "ρ", "rho", "₀", "0", "₁", "1", "₂", "2")
	foreign := func(c rune) bool {
		return !unicode.IsLetter(c) && !strings.ContainsRune("0123456789_ .,()+-*/^%<>=!&|?:", c)
	}
	var s spelling
	for i := 0; i < len(typed); {
		if power := exponent(typed[i:]); power != "" {
			if !exponentPattern.MatchString(power) {
				return s, &Error{Span: Span{i, i + len(power)}, Cause: "write this power with ^ and brackets, as in x^(1+2)"}
			}
			s.add("^", i)
			for _, c := range power {
				s.add(string(c), i)
				i++
			}
			continue
		}
		text := plain.Replace(string(unicode.ToLower(typed[i])))
		if unicode.IsSpace(typed[i]) {
			text = " "
		}
		if strings.ContainsFunc(text, foreign) {
			return s, &Error{Span: Span{i, i + 1}, Cause: fmt.Sprintf("%q has no meaning in a formula", string(typed[i]))}
		}
		s.add(text, i)
		i++
	}
	return s, nil
}

// exponent gives in ASCII the superscripts that the text starts with, and any point between them.
func exponent(typed []rune) string {
	raised := []rune(superscripts)
	var power []byte
	for i, c := range typed {
		index := slices.Index(raised, c)
		switch {
		case index >= 0:
			power = append(power, baseline[index])
		case c == '.' && i > 0 && i+1 < len(typed) && slices.Contains(raised, typed[i+1]):
			power = append(power, '.')
		default:
			return string(power)
		}
	}
	return string(power)
}
