package sides

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"throng/app/internal/work"
	"throng/sim"
)

func (n *naming) tellDomain() {
	a, b := n.frames[0].Current.Domain, n.frames[1].Current.Domain
	size := func(d sim.Domain) string { return number(d.X[1]-d.X[0]) + " × " + number(d.Y[1]-d.Y[0]) }
	if size(a) != size(b) {
		n.tell(func(f *sim.Frame) string { return withUnit(size(f.Current.Domain), specOf(f).LengthUnit) })
	} else {
		n.tell(func(f *sim.Frame) string { return "from " + place(f.Grid.Origin) })
	}
	if a.Cell != b.Cell {
		n.tell(func(f *sim.Frame) string { return withUnit("cell "+number(f.Grid.Cell), specOf(f).LengthUnit) })
	}
	var changed []sim.Side
	for side := range sim.Side(len(a.Edges)) {
		if a.Edges[side] != b.Edges[side] {
			changed = append(changed, side)
		}
	}
	n.tell(func(f *sim.Frame) string { return describeEdges(f.Grid.Edges, changed) })
	n.tell(describeLayers)
}

// describeEdges says what some of a domain's sides are.
func describeEdges(edges [4]sim.Edge, sides []sim.Side) string {
	var phrases []string
	for edge, word := range [...]string{sim.EdgeWall: "walled", sim.EdgeOpen: "open", sim.EdgePeriodic: "periodic"} {
		var names []string
		for _, side := range sides {
			if edges[side] == sim.Edge(edge) {
				names = append(names, side.String())
			}
		}
		if len(names) == len(edges) {
			return word + " all round"
		}
		if names != nil {
			phrases = append(phrases, strings.Join(names, " and ")+" "+word)
		}
	}
	return strings.Join(phrases, ", ")
}

// describeLayers names those of a plan that are walls.
func describeLayers(f *sim.Frame) string {
	plan := f.Current.Plan
	if plan == nil || len(plan.Layers) == 0 || len(plan.Layers) == len(plan.Choices) {
		return ""
	}
	return "walls from " + strings.Join(plan.Layers, " and ")
}

// tellSettings leaves out the parameters of two different models, which have nothing to do with each other.
func (n *naming) tellSettings() {
	a, b := n.frames[0].Current, n.frames[1].Current
	if n.sameModel() {
		for _, param := range a.Model.Spec().Params {
			if work.Matters(a, param) || work.Matters(b, param) {
				n.tellValues("", param.Key, [2]sim.Value{a.Value(param.Key), b.Value(param.Key)})
			}
		}
	}
	for _, slider := range a.Sliders {
		if slices.ContainsFunc(b.Sliders, func(other sim.Slider) bool { return other.Name == slider.Name }) {
			n.tellValues("", slider.Name, [2]sim.Value{a.Value(slider.Name), b.Value(slider.Name)})
		}
	}
}

// longFormula is the length from which a default is not spelled out.
const longFormula = 16

// tellValues names a parameter or a slider, if its values differ.
func (n *naming) tellValues(prefix, key string, values [2]sim.Value) {
	if work.SameValue(values[0], values[1]) {
		return
	}
	var phrases [2]string
	for side, value := range values {
		s := n.frames[side].Current
		param, _ := s.Model.Spec().Param(key)
		switch _, plain := value.Float(); {
		case value == "":
		case param.Kind == sim.FormulaParam && value == param.Default && !plain && len(value) > longFormula:
			phrases[side] = prefix + "usual " + cmp.Or(param.Symbol, key)
		default:
			phrases[side] = prefix + work.DescribeSetting(s, sim.Setting{Key: key, Value: value})
		}
	}
	n.say(phrases)
}

// tellGroups takes groups in the same place to be the same, whatever their names.
func (n *naming) tellGroups() {
	a, b := n.frames[0].Current, n.frames[1].Current
	for g := range min(len(a.Groups), len(b.Groups)) {
		courses := [2]string{describeCourse(a.Groups[g].Course), describeCourse(b.Groups[g].Course)}
		if courses[0] != courses[1] {
			n.say([2]string{a.Groups[g].Name + " " + courses[0], b.Groups[g].Name + " " + courses[1]})
		}
		for _, param := range a.Model.Spec().Params {
			if param.PerGroup && n.sameModel() {
				n.tellValues(a.Groups[g].Name+"’s ", param.Key, [2]sim.Value{a.Groups[g].Value(param.Key), b.Groups[g].Value(param.Key)})
			}
		}
	}
}

func describeCourse(c sim.Course) string {
	x, xPlain := c.Heading[0].Float()
	y, yPlain := c.Heading[1].Float()
	var words string
	switch {
	case c.Routed():
		return "by the quickest route"
	case c.Target != nil:
		words = "to " + place(*c.Target)
	case !xPlain || !yPlain:
		words = fmt.Sprintf("along (%s, %s)", c.Heading[0], c.Heading[1])
	case x == 0 && y == 0:
		return "standing"
	default:
		words = fmt.Sprintf("heading %.0f°", math.Mod(math.Round(math.Atan2(y, x)*180/math.Pi)+360, 360))
	}
	if c.Around {
		words += " round walls"
	}
	return words
}
