// Package sides sets the two sides of a comparison against each other: what tells them apart, in words, and their
// results in like units. It draws nothing.
package sides

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Names are the phrases that tell each side from the other, the weightiest first. They are indexed by [work.Side].
type Names [2][]string

// Label is a side's letter with its first few phrases, and the number of those that are left out.
func (n Names) Label(side work.Side, phrases int) string {
	all := n[side]
	if len(all) == 0 {
		return side.String()
	}
	label := side.String() + ":  " + strings.Join(all[:min(phrases, len(all))], ",  ")
	if len(all) > phrases {
		label += fmt.Sprintf("  +%d", len(all)-phrases)
	}
	return label
}

// Full is the Label with all of them.
func (n Names) Full(side work.Side) string { return n.Label(side, len(n[side])) }

// Namer finds the names, and keeps them until an edit outdates them. Its zero value is ready.
type Namer struct {
	basis [2]basis
	names Names

	plans [2]*sim.Plan
	parts [2][]sim.Paint // of those, which are dear to find
}

// basis is what a side's name depends on. A run replaces each of these rather than change it.
type basis struct {
	scenario, current *sim.Scenario
	editsDue          int
}

// Name is for a moment that is split.
func (n *Namer) Name(m work.Moment) Names {
	var now [2]basis
	for _, side := range m.Sides() {
		f := m.Of(side)
		due, _ := slices.BinarySearchFunc(f.Scenario.Edits, math.Nextafter(f.Time, math.Inf(1)), func(e sim.Edit, t float64) int {
			return cmp.Compare(e.At, t)
		})
		now[side] = basis{f.Scenario, f.Current, due}
		if plan := f.Scenario.Plan; plan != n.plans[side] {
			n.plans[side], n.parts[side] = plan, nil
			if plan != nil {
				n.parts[side] = plan.Parts()
			}
		}
	}
	if now != n.basis {
		n.basis, n.names = now, findNames([2]*sim.Frame{m.Of(work.A), m.Of(work.B)}, n.parts)
	}
	return n.names
}

// naming is the names as they are being found.
type naming struct {
	frames [2]*sim.Frame
	parts  [2][]sim.Paint // of their plans
	units  units
	names  Names
}

func findNames(frames [2]*sim.Frame, parts [2][]sim.Paint) Names {
	n := naming{frames: frames, parts: parts, units: newUnits(frames)}
	n.tell(func(f *sim.Frame) string { return specOf(f).Title })
	n.tellDomain()
	n.tell(func(f *sim.Frame) string { return counted(len(f.Groups), "group") })
	n.tellPaints()
	n.tellSettings()
	n.tellGroups()
	n.tell(func(f *sim.Frame) string { return fmt.Sprint("seed ", f.Current.Seed) })
	return n.names
}

func specOf(f *sim.Frame) *sim.Spec { return f.Current.Model.Spec() }

func (n *naming) sameModel() bool { return specOf(n.frames[0]).Name == specOf(n.frames[1]).Name }

// say gives each side its phrase if they differ, and reports whether they do. An empty one is left out.
func (n *naming) say(phrases [2]string) bool {
	if phrases[0] == phrases[1] {
		return false
	}
	for side, phrase := range phrases {
		if phrase != "" {
			n.names[side] = append(n.names[side], phrase)
		}
	}
	return true
}

// tell is say for phrases that each side's frame gives.
func (n *naming) tell(phrase func(*sim.Frame) string) bool {
	return n.say([2]string{phrase(n.frames[0]), phrase(n.frames[1])})
}

func number(x float64) string { return render.Format(x, 4) }

func withUnit(text, unit string) string { return strings.TrimSpace(text + " " + unit) }

func place(p sim.Point) string {
	return "(" + render.Format(p.X, 3) + ", " + render.Format(p.Y, 3) + ")"
}

// counted writes a number of things: "1 wall", "2 walls".
func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}
