package scenarios

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"throng/sim"
)

// Marshal writes a scenario as a file that reads back the same, every number to the last bit.
func Marshal(s *sim.Scenario) []byte {
	var e encoder
	e.put("format", strconv.Itoa(format))
	e.text("title", s.Title)
	e.text("about", s.About)
	e.text("model", s.Model.Spec().Name)
	e.put("until", number(s.Until))
	e.put("pace", number(s.Pace))
	e.put("seed", strconv.FormatInt(s.Seed, 10))
	e.domain(s.Domain)
	if len(s.Params) > 0 {
		e.WriteString("\n[params]\n")
		e.settings(s.Params)
	}
	if len(s.Sliders) > 0 {
		e.WriteString("\n[sliders]\n")
	}
	for _, slider := range s.Sliders {
		label := ""
		if slider.Label != "" {
			label = ", label = " + quote(slider.Label)
		}
		e.put(slider.Name, fmt.Sprintf("{ value = %s, min = %s, max = %s%s }", number(slider.Value), number(slider.Min), number(slider.Max), label))
	}
	e.view(s.View)
	for _, group := range s.Groups {
		e.WriteString("\n[[group]]\n")
		e.text("name", group.Name)
		e.course(group.Course)
		e.settings(group.Settings)
	}
	for _, edit := range s.Edits {
		if edit.Paint != nil {
			e.paint(edit.At, edit.Paint)
		} else {
			e.change(edit.At, edit.Change)
		}
	}
	if s.Plan != nil {
		e.plan(s.Plan)
	}
	return []byte(e.String())
}

type encoder struct{ strings.Builder }

func (e *encoder) put(key, encoded string) {
	if strings.ContainsFunc(key, func(r rune) bool { return r > unicode.MaxASCII }) {
		key = quote(key)
	}
	e.WriteString(key + " = " + encoded + "\n")
}

// text, amount and nonzero leave out what has its default.
func (e *encoder) text(key, text string) {
	if text != "" {
		e.put(key, quote(text))
	}
}

func (e *encoder) amount(key string, v sim.Value) {
	if v != "" {
		e.put(key, value(v))
	}
}

func (e *encoder) nonzero(key string, x float64) {
	if x != 0 {
		e.put(key, number(x))
	}
}

func (e *encoder) settings(settings []sim.Setting) {
	for _, setting := range settings {
		e.put(setting.Key, value(setting.Value))
	}
}

func (e *encoder) domain(d sim.Domain) {
	e.WriteString("\n[domain]\n")
	e.put("x", list(d.X[:]...))
	e.put("y", list(d.Y[:]...))
	e.put("cell", number(d.Cell))
	if first := d.Edges[0]; d.Edges == [4]sim.Edge{first, first, first, first} {
		e.text("edges", first.String())
		return
	}
	var sides []string
	for side, edge := range d.Edges {
		sides = append(sides, fmt.Sprintf("%v = %q", sim.Side(side), edge))
	}
	e.put("edges", "{ "+strings.Join(sides, ", ")+" }")
}

func (e *encoder) course(c sim.Course) {
	if c.Target != nil {
		e.put("target", list(c.Target.X, c.Target.Y))
	} else if !c.Routed() {
		e.put("heading", "["+value(c.Heading[0])+", "+value(c.Heading[1])+"]")
	}
	if c.Around {
		e.put("around", "true")
	}
}

func (e *encoder) change(at float64, c *sim.Change) {
	e.WriteString("\n[[change]]\n")
	e.put("at", number(at))
	e.settings(c.Settings)
	if e.text("group", c.Group); c.Course != nil {
		if e.course(*c.Course); c.Course.Routed() {
			e.put("route", "true")
		}
	}
}

func (e *encoder) paint(at float64, p *sim.Paint) {
	e.WriteString("\n[[paint]]\n")
	e.text("kind", string(p.Kind))
	e.nonzero("at", at)
	e.text("id", p.ID)
	e.text("name", p.Name)
	e.text("group", p.Group)
	e.shape(p.Shape)
	e.amount("density", p.Density)
	e.amount("people", p.People)
	e.amount("flow", p.Flow)
	e.amount("level", p.Level)
	e.nonzero("noise", p.Noise)
	if e.nonzero("grain", p.Grain); p.Soft {
		e.put("soft", "true")
	}
}

func (e *encoder) shape(s sim.Shape) {
	switch key := string(s.Kind); s.Kind {
	case sim.Everywhere:
	case sim.ShapeWKT, sim.ShapeWhere:
		e.text(key, s.Text)
	case sim.ShapeEdge:
		if e.text(key, s.Side.String()); len(s.Numbers) > 0 {
			e.put("span", list(s.Numbers...))
		}
	case sim.ShapeStroke:
		var points []string
		for _, p := range s.Points {
			points = append(points, list(p.X, p.Y))
		}
		e.put(key, "["+strings.Join(points, ", ")+"]")
		if e.nonzero("width", s.Width); s.Dots {
			e.put("dots", "true")
		}
		if s.Square {
			e.put("square", "true")
		}
	default:
		e.put(key, list(s.Numbers...))
	}
}

func number(x float64) string { return string(sim.Number(x)) }

func list(numbers ...float64) string {
	var items []string
	for _, x := range numbers {
		items = append(items, number(x))
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func value(v sim.Value) string {
	if x, ok := v.Float(); ok {
		return number(x)
	}
	if v == "true" || v == "false" {
		return string(v)
	}
	return quote(string(v))
}

// quote writes a TOML string. Go's own quoting would not do: TOML has no \x or \a escapes.
func quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
