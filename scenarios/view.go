package scenarios

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"throng/scenarios/internal/document"
	"throng/sim"
)

// viewKey is one key of the table [view], bound to a part of a view.
type viewKey struct {
	name    string
	kind    document.Kind
	read    func(d *decoder, n node)
	encoded string // empty while it has its usual value
}

// viewKeys lists them in the order in which they are written.
func viewKeys(v *sim.View) []viewKey {
	return []viewKey{
		textKey("show", &v.Show),
		textKey("formula", &v.Shading.Formula),
		textKey("map", &v.Shading.Map),
		rangeKey("range", &v.Shading.Range),
		flagKey("contours", &v.Shading.Contours, false),
		switchKey("people", &v.People.Shown),
		numberKey("people_per_figure", &v.People.Each),
		flagKey("trails", &v.People.Trails, false),
		flagKey("relief", &v.Relief.Shown, false),
		numberKey("turn", &v.Relief.Turn),
		numberKey("tilt", &v.Relief.Tilt),
		flagKey("arrows", &v.Arrows, false),
		flagKey("elliptic", &v.Elliptic, false),
		flagKey("streaks", &v.Streaks, false),
		flagKey("mesh", &v.NoMesh, true),
		flagKey("leaves", &v.NoLeaves, true),
		flagKey("pressure", &v.NoPressure, true),
	}
}

func viewKeyNames() (names []string) {
	for _, key := range viewKeys(&sim.View{}) {
		names = append(names, key.name)
	}
	return names
}

func textKey(name string, text *string) viewKey {
	key := viewKey{name: name, kind: document.String, read: func(d *decoder, n node) { *text = d.text(n) }}
	if *text != "" {
		key.encoded = quote(*text)
	}
	return key
}

func numberKey(name string, x *float64) viewKey {
	key := viewKey{name: name, kind: document.Number, read: func(d *decoder, n node) { *x = d.number(n, 0) }}
	if *x != 0 {
		key.encoded = number(*x)
	}
	return key
}

func rangeKey(name string, ends *[2]float64) viewKey {
	key := viewKey{name: name, kind: document.Array, read: func(d *decoder, n node) { *ends = d.pair(n) }}
	if *ends != [2]float64{} {
		key.encoded = list(ends[:]...)
	}
	return key
}

// flagKey is for a field that is true where the key has not its usual value.
func flagKey(name string, changed *bool, usual bool) viewKey {
	key := viewKey{name: name, kind: document.Bool, read: func(d *decoder, n node) { *changed = d.flag(n) != usual }}
	if *changed {
		key.encoded = strconv.FormatBool(!usual)
	}
	return key
}

func switchKey(name string, state *sim.Switch) viewKey {
	key := viewKey{name: name, kind: document.Bool}
	key.read = func(d *decoder, n node) {
		*state = sim.Off
		if d.flag(n) {
			*state = sim.On
		}
	}
	if *state != sim.Usual {
		key.encoded = strconv.FormatBool(*state == sim.On)
	}
	return key
}

func readView(d *decoder, s *sim.Scenario) {
	d.table = ""
	table := d.root.Get("view")
	if !d.is(table, document.Table) {
		return
	}
	d.table = "view"
	d.only(table, viewKeyNames()...)
	for _, key := range viewKeys(&s.View) {
		if n := table.Get(key.name); n != nil {
			key.read(d, n)
		}
	}
	respellView(s)
}

// respellView lets letter case and surrounding space not matter in the names of a view and a map.
func respellView(s *sim.Scenario) {
	v := &s.View
	v.Shading.Map = strings.ToLower(strings.TrimSpace(v.Shading.Map))
	v.Show = strings.TrimSpace(v.Show)
	for _, key := range s.ViewKeys() {
		if strings.EqualFold(key, v.Show) {
			v.Show = key
		}
	}
}

func (e *encoder) view(v sim.View) {
	if v == (sim.View{}) {
		return
	}
	e.WriteString("\n[view]\n")
	for _, key := range viewKeys(&v) {
		if key.encoded != "" {
			e.put(key.name, key.encoded)
		}
	}
}

// setView is the override view.NAME=raw.
func setView(s *sim.Scenario, name, raw string) error {
	keys := viewKeys(&s.View)
	at := slices.IndexFunc(keys, func(key viewKey) bool { return key.name == name })
	if at < 0 {
		return fmt.Errorf("a view has no key %.40q%s", name, sim.Suggest(name, viewKeyNames()))
	}
	n, err := overrideNode(keys[at].kind, raw)
	if err != nil {
		return err
	}
	keys[at].read(&decoder{}, n)
	if name == "formula" && raw != "" {
		s.View.Show = "formula"
	}
	respellView(s)
	return nil
}

// overrideNode reads an override's value as a file's of the same kind.
func overrideNode(kind document.Kind, raw string) (node, error) {
	n := &document.Node{Kind: kind, Text: raw}
	switch kind {
	case document.Bool:
		n.Text = strings.ToLower(raw)
		if n.Text != "true" && n.Text != "false" {
			return nil, fmt.Errorf("must be true or false, not %.40q", raw)
		}
	case document.Number:
		n.Text = document.Decimal(strings.TrimSpace(raw))
		if _, numeric := sim.Value(n.Text).Float(); !numeric {
			return nil, fmt.Errorf("%.40q is not a finite number", raw)
		}
	case document.Array:
		ends := strings.FieldsFunc(strings.Trim(raw, "[]"), func(r rune) bool { return r == ':' || r == ',' })
		if len(ends) != 2 {
			return nil, errors.New("write FROM:TO, as in 0:2.5")
		}
		for _, end := range ends {
			item, err := overrideNode(document.Number, end)
			if err != nil {
				return nil, err
			}
			n.Items = append(n.Items, item)
		}
	}
	return n, nil
}

// FitView is as much of a view as a scenario can show, and a note on the rest. The note is empty if nothing is lost.
func FitView(view sim.View, s *sim.Scenario) (fitted sim.View, note string) {
	var lost []string
	for range viewKeyNames() {
		fault := s.CheckView(view)
		if fault == nil {
			break
		}
		lost = append(lost, dropFromView(&view, fault.Key))
	}
	if lost == nil {
		return view, ""
	}
	return view, fmt.Sprintf("This scenario cannot show %s, so the floor is shown without.", strings.Join(lost, " or "))
}

// dropFromView gives the part that a key names its usual value, and says what it was.
func dropFromView(v *sim.View, key string) (lost string) {
	switch key {
	case "view.show":
		lost = fmt.Sprintf("the view %.50q", v.Show)
		v.Show, v.Shading.Range = "", [2]float64{}
	case "view.formula":
		lost = fmt.Sprintf("the colour formula %.50q", v.Shading.Formula)
		v.Shading.Formula = ""
		if v.Show == "formula" {
			v.Show, v.Shading.Range = "", [2]float64{}
		}
	case "view.map":
		lost, v.Shading.Map = fmt.Sprintf("the colour map %.50q", v.Shading.Map), ""
	case "view.range":
		lost, v.Shading.Range = "that range of colours", [2]float64{}
	case "view.people_per_figure":
		lost, v.People.Each = "that many people in a figure", 0
	case "view.tilt":
		lost, v.Relief = "that tilt", v.Relief.Limited()
	default:
		lost, *v = "that view", sim.View{}
	}
	return lost
}

// shownKey names the view of a scenario, even if that is the usual one.
func shownKey(s *sim.Scenario) string {
	if len(s.Groups) > 1 {
		return cmp.Or(s.View.Show, "groups")
	}
	return cmp.Or(s.View.Show, "density")
}
