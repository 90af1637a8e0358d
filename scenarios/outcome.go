package scenarios

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"throng/sim"
)

// Condition compares one of a frame's readings with a number.
type Condition struct {
	Name    string
	Compare string // <, <=, >, >= or =
	Value   sim.Value
}

// Holds reports whether the condition is met. A reading that a frame lacks meets none.
func (c Condition) Holds(f *sim.Frame) bool {
	want, numeric := c.Value.Float()
	if !numeric {
		return strings.EqualFold(string(f.Current.Value(c.Name)), string(c.Value))
	}
	got := reading(f, c.Name)
	return strings.Contains(c.Compare, "<") && got < want || strings.Contains(c.Compare, ">") && got > want || strings.Contains(c.Compare, "=") && got == want
}

// gauges are the readings that are neither a setting nor a curve of the series.
func gauges() map[string]func(*sim.Frame) float64 {
	return map[string]func(*sim.Frame) float64{
		"t": func(f *sim.Frame) float64 { return f.Time },
		"cleared_at": func(f *sim.Frame) float64 {
			return of(f.ClearedAt, func(at *float64) float64 { return *at })
		},
		"elliptic": func(f *sim.Frame) float64 { return of(f.Phase, func(p *sim.PhasePlane) float64 { return p.Share }) },
		"error":    func(f *sim.Frame) float64 { return of(f.Exact, func(e *sim.Exact) float64 { return e.Error }) },
		"compression": func(f *sim.Frame) float64 {
			return of(f.Tree, func(t *sim.Tree) float64 { return t.Compression })
		},
		"flipped": func(f *sim.Frame) float64 {
			return of(f.Mesh, func(m *sim.Mesh) float64 {
				return float64(min(slices.IndexFunc(m.Triangles, func(t sim.Triangle) bool { return t.Flipped })+1, 1))
			})
		},
	}
}

func of[T any](part *T, read func(*T) float64) float64 {
	if part == nil {
		return math.NaN()
	}
	return read(part)
}

func reading(f *sim.Frame, name string) float64 {
	if gauge := gauges()[name]; gauge != nil {
		return gauge(f)
	}
	if x, numeric := f.Current.Value(name).Float(); numeric {
		return x
	}
	for _, curve := range f.Series.Curves {
		if strings.EqualFold(curve.Key, name) && len(curve.Values) > 0 {
			return curve.Values[len(curve.Values)-1]
		}
	}
	for i, line := range f.Floor.Lines {
		if strings.EqualFold("flow_"+line.Name, name) {
			return f.Counts[i].Flow
		}
	}
	return math.NaN()
}

// readings lists the names that a scenario's frames answer to.
func readings(s *sim.Scenario) []string {
	names := settingKeys(s)
	for name := range gauges() {
		names = append(names, name)
	}
	names = append(names, "entered", "present", "left")
	for _, q := range append([]sim.Quantity{{Key: "present", PerGroup: true}}, s.Model.Spec().Measures...) {
		for _, group := range s.Groups {
			if names = append(names, q.Key); q.PerGroup {
				names[len(names)-1] += "_" + strings.ToLower(group.Name)
			}
		}
	}
	for _, edit := range s.Edits {
		if p := edit.Paint; p != nil && p.Kind == sim.PaintLine {
			names = append(names, "line_"+strings.ToLower(p.Name), "flow_"+strings.ToLower(p.Name))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func settingKeys(s *sim.Scenario) (keys []string) {
	for _, param := range s.Model.Spec().Params {
		keys = append(keys, param.Key)
	}
	for _, slider := range s.Sliders {
		keys = append(keys, slider.Name)
	}
	return keys
}

func (d *decoder) condition(n node, s *sim.Scenario) Condition {
	parts := regexp.MustCompile(`^(.+?)\s*([<>]=?|=)\s*(.+)$`).FindStringSubmatch(d.word(n))
	if parts == nil {
		d.fail(n, `must compare a name with a number, as in "t > 10"`)
		return Condition{}
	}
	c := Condition{parts[1], parts[2], sim.Value(parts[3])}
	if names := readings(s); !slices.Contains(names, c.Name) {
		d.fail(n, "there is no reading "+quote(c.Name)+sim.Suggest(c.Name, names))
	} else if _, numeric := c.Value.Float(); !numeric && (c.Compare != "=" || !slices.Contains(settingKeys(s), c.Name)) {
		d.fail(n, quote(string(c.Value))+" is not a number")
	}
	return c
}
