package sim

import (
	"regexp"
	"strings"

	"throng/sim/internal/formula"
)

// Equations is the model's, with the scenario's values and formulas filled in, and then the groups' own formulas.
func (s *Scenario) Equations() []string {
	spec, placeholder := s.Model.Spec(), regexp.MustCompile(`\[\w+\]`)
	symbols := strings.NewReplacer("₀", "_0", "₁", "_1", "₂", "_2", "₃", "_3", "ₘ", "_m", "m̄", `\bar{m}`, "rho", "ρ")
	var markup func(key string) string
	markup = func(key string) string {
		param, declared := spec.Param(key)
		value, symbol := s.Value(key), symbols.Replace(key)
		if param.Symbol != "" {
			symbol = symbols.Replace(param.Symbol)
		} else if len([]rune(symbol)) > 1 {
			symbol = `\mathrm{` + strings.ReplaceAll(symbol, "_", " ") + "}"
		}
		switch number, numeric := value.Float(); {
		case declared && param.Kind == FormulaParam && value == "":
			return markup(param.Follows)
		case declared && param.Kind == FormulaParam:
			return formula.MustParse(string(value)).Markup(markup)
		case numeric:
			return `\live{` + symbol + "}{" + formula.Numeral(number) + "}"
		}
		return symbol
	}
	var filled []string
	for _, equation := range spec.Equations {
		if when := equation.When; when.Key == "" || strings.EqualFold(string(s.Value(when.Key)), string(when.Value)) {
			filled = append(filled, placeholder.ReplaceAllStringFunc(equation.Markup, func(match string) string { return markup(match[1 : len(match)-1]) }))
		}
	}
	return append(filled, s.ownLaws(markup)...)
}

// ownLaws is a line for each formula that a group has of its own.
func (s *Scenario) ownLaws(markup func(key string) string) (lines []string) {
	plain := strings.NewReplacer("{", "(", "}", ")", "^", " ", "_", " ")
	for _, group := range s.Groups {
		for _, own := range group.Settings {
			if param, _ := s.Model.Spec().Param(own.Key); param.Kind == FormulaParam {
				name := param.Symbol + `_{\mathrm{` + plain.Replace(group.Name) + "}}"
				lines = append(lines, name+"="+formula.MustParse(string(own.Value)).Markup(markup))
			}
		}
	}
	return lines
}
