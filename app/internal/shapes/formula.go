package shapes

import (
	"math"
	"regexp"
	"strconv"

	"throng/sim"
)

// words finds, in a formula, a coordinate that is already shifted, a number or a name.
var words = regexp.MustCompile(`\(([xXyY]) ([-+]) (\d+\.?\d*)\)|\d+\.?\d*(?:[eE][-+]?\d+)?|[A-Za-z_][A-Za-z0-9_]*`)

// Shifted rewrites a formula in x and y so that its pattern is moved by a vector.
func Shifted(formula string, by sim.Point) string {
	if by == (sim.Point{}) {
		return formula
	}
	var out []byte
	done := 0
	for _, at := range words.FindAllStringSubmatchIndex(formula, -1) {
		name, offset := formula[at[0]:at[1]], 0.0
		bracketed := at[2] >= 0
		if bracketed {
			name = formula[at[2]:at[3]]
			offset, _ = strconv.ParseFloat(formula[at[4]:at[5]]+formula[at[6]:at[7]], 64) // the pattern admits only numbers
		}
		switch name {
		case "x", "X":
			offset -= by.X
		case "y", "Y":
			offset -= by.Y
		default:
			continue
		}
		sign := " + "
		if offset <= 0 {
			sign = " - "
		}
		out = append(out, formula[done:at[0]]+"("+name+sign+strconv.FormatFloat(Round(math.Abs(offset)), 'f', -1, 64)+")"...)
		done = at[1]
	}
	return string(out) + formula[done:]
}

// Carried moves a paint by a vector, with whatever its formulas draw.
func Carried(p sim.Paint, g sim.Grid, by sim.Point) sim.Paint {
	p.Shape = Moved(p.Shape, g, by)
	if p.Shape.Kind == sim.ShapeWhere {
		p.Shape.Text = Shifted(p.Shape.Text, by)
	}
	for _, amount := range []*sim.Value{&p.Density, &p.Flow, &p.Level} {
		*amount = sim.Value(Shifted(string(*amount), by))
	}
	return p
}
