package sides

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"throng/app/internal/shapes"
	"throng/render"
	"throng/sim"
)

// thing is an object on one side's floor.
type thing struct {
	*sim.Paint
	frame *sim.Frame
	late  bool // it was not there at the start
}

// family is the things of one name, such as the pillars.
type family struct {
	name string
	all  [2]int     // how many each side has
	own  [2][]thing // those that the other side has not
}

// tellPaints names what stands on one floor and not on the other.
func (n *naming) tellPaints() {
	for _, f := range n.families() {
		if len(f.own[0])+len(f.own[1]) > 0 {
			n.tellFamily(f)
		}
	}
}

// things lists what is on each floor now. Lines and areas are left out, since they only measure. The parts of a plan
// that neither side has touched come apart, as the same on both.
func (n *naming) things() (things [2][]thing, untouched []thing) {
	now := max(n.frames[0].Time, n.frames[1].Time) // or an edit that both have would set them apart for a step
	touched := [2]map[string]bool{{}, {}}
	for side, f := range n.frames {
		for _, edit := range f.Scenario.Edits {
			if edit.Paint != nil && edit.At <= now {
				touched[side][edit.Paint.ID] = true
			}
		}
		for _, o := range f.Scenario.Objects(now) {
			if o.Present && o.Paint.Kind != sim.PaintLine && o.Paint.Kind != sim.PaintArea {
				things[side] = append(things[side], thing{o.Paint, f, o.Comes > 0})
			}
		}
	}
	for side, f := range n.frames {
		for i := range n.parts[side] {
			switch t := (thing{Paint: &n.parts[side][i], frame: f}); {
			case touched[side][t.ID]:
			case touched[1-side][t.ID]:
				things[side] = append(things[side], t)
			case side == 0:
				untouched = append(untouched, t)
			}
		}
	}
	return things, untouched
}

// families sorts the things by their names.
func (n *naming) families() (families []*family) {
	familyOf := func(t thing) *family {
		name := shapes.Name(t.Paint)
		at := slices.IndexFunc(families, func(f *family) bool { return f.name == name })
		if at < 0 {
			at, families = len(families), append(families, &family{name: name})
		}
		return families[at]
	}
	things, untouched := n.things()
	for _, t := range untouched {
		f := familyOf(t)
		f.all[0]++
		f.all[1]++
	}
	var keys [2][]string
	unmatched := [2]map[string]int{{}, {}}
	for side := range things {
		for _, t := range things[side] {
			key := n.key(t)
			keys[side] = append(keys[side], key)
			unmatched[side][key]++
		}
	}
	for side := range things {
		for i, t := range things[side] {
			f := familyOf(t)
			f.all[side]++
			if key := keys[side][i]; unmatched[1-side][key] > 0 {
				unmatched[1-side][key]--
			} else {
				f.own[side] = append(f.own[side], t)
			}
		}
	}
	return families
}

// key is the same for things that are alike, even if one has been converted for another model.
func (n *naming) key(t thing) string {
	return fmt.Sprintln(t.Kind, t.Shape, n.groupOf(t), t.Level, t.Soft, t.Noise, t.Grain,
		n.inPeople(t, t.Density), n.inPeople(t, t.People), n.inPeople(t, t.Flow))
}

// groupOf is the index of a thing's group, or −1 for an exit that serves all of several.
func (n *naming) groupOf(t thing) int {
	if t.Kind == sim.PaintExit && len(t.frame.Groups) > 1 {
		return t.frame.Current.GroupIndex(t.Group)
	}
	if t.Kind == sim.PaintExit && len(n.frames[0].Groups) != len(n.frames[1].Groups) {
		return -1
	}
	return max(t.frame.Current.GroupIndex(t.Group), 0)
}

// inPeople writes an amount so that it compares between the sides. Formulas that have been converted cannot be
// compared, and count as alike.
func (n *naming) inPeople(t thing, amount sim.Value) string {
	x, plain := amount.Float()
	switch {
	case plain:
		return render.Format(x*n.units.densityFactor(t.frame), 4)
	case n.units.converts && amount != "":
		return "a formula"
	}
	return string(amount)
}

func (n *naming) tellFamily(f *family) {
	a, b := f.own[0], f.own[1]
	sample := slices.Concat(a, b)[0]
	switch {
	case sample.Kind == sim.PaintCrowd && n.tellHeadCount(f):
	case sample.Kind == sim.PaintFloor && !shapes.IsDoor(sample.Paint):
		n.say([2]string{describeErased(len(a), len(b)), describeErased(len(b), len(a))})
	case len(a) != len(b):
		n.say([2]string{f.describeCount(0), f.describeCount(1)})
		if min(len(a), len(b)) == 1 { // one has been changed, too
			n.tellPair(f.name, nearestPair(a, b))
		}
	case len(a) > 2:
		n.say([2]string{"", counted(len(b), "other "+f.name)})
	default:
		for i := range a {
			n.tellPair(f.name, [2]thing{a[i], b[i]})
		}
	}
}

// nearestPair finds the two things, one of each side, that are likeliest to be the same one.
func nearestPair(a, b []thing) [2]thing {
	middle := func(t thing) sim.Point { return shapes.Of(t.Shape, t.frame.Grid).Bounds().Centre() }
	pair, least := [2]thing{a[0], b[0]}, math.Inf(1)
	for _, x := range a {
		for _, y := range b {
			if away := shapes.Distance(middle(x), middle(y)); away < least {
				pair, least = [2]thing{x, y}, away
			}
		}
	}
	return pair
}

func describeErased(own, others int) string {
	if own > others || own == others && own > 0 {
		return "partly erased"
	}
	return ""
}

// tellHeadCount names crowds by the people who start, if that is where they differ.
func (n *naming) tellHeadCount(f *family) bool {
	if slices.ContainsFunc(slices.Concat(f.own[0], f.own[1]), func(t thing) bool { return t.late }) {
		return false
	}
	heads := func(f *sim.Frame) string { return fmt.Sprintf("%.0f people", f.People.Initial*n.units.amountFactor(f)) }
	return n.units.people == render.PeopleUnit && n.tell(heads)
}

// describeCount is for a family of which one side has more.
func (f *family) describeCount(side int) string {
	more := f.all[side] - f.all[1-side]
	switch {
	case f.all[side] == 0:
		return "no " + f.name
	case more < 0:
		return ""
	case f.all[1-side] > 0:
		return counted(more, "more "+f.name)
	case more > 1:
		return "with " + counted(more, f.name)
	case strings.ContainsAny(f.name[:1], "aeiou"):
		return "with an " + f.name
	}
	return "with a " + f.name
}

// tellPair names the first thing that differs between an object on one side and its counterpart on the other.
func (n *naming) tellPair(name string, pair [2]thing) {
	u := n.units
	amount := func(t thing, value sim.Value, unit string) string {
		if value == "" {
			return ""
		}
		return withUnit(n.inPeople(t, value), unit)
	}
	aspects := []func(t thing) string{
		func(t thing) string { return shapes.Size(t.Shape, t.frame.Grid, u.length) },
		func(t thing) string {
			return amount(t, t.Density, u.density) + amount(t, t.People, u.people) + amount(t, t.Flow, u.flow())
		},
		func(t thing) string { return "at level " + string(t.Level) },
		describePlace,
		func(t thing) string {
			if g := n.groupOf(t); g >= 0 {
				return "for " + t.frame.Current.Groups[g].Name
			}
			return "for all"
		},
		func(t thing) string { return "with noise " + number(t.Noise) },
	}
	for _, aspect := range aspects {
		if n.say([2]string{name + " " + aspect(pair[0]), name + " " + aspect(pair[1])}) {
			return
		}
	}
	n.say([2]string{"", "another " + name})
}

func describePlace(t thing) string {
	figure := shapes.Of(t.Shape, t.frame.Grid)
	if figure.Empty() {
		return ""
	}
	return "at " + place(figure.Bounds().Centre())
}
