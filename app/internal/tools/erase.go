package tools

import (
	"strings"

	"throng/app/internal/panel"
	"throng/sim"
)

// Erase clears the ground, or the people on it.
const Erase ID = "erase"

type eraser struct{ people bool }

func eraseTool(k *kit) tool {
	var e eraser
	b := newBrush(k, e.paints)
	ground := []string{"walls", "inlets", "exits"}
	for _, layer := range k.spec.Layers {
		ground = append(ground, strings.ToLower(layer.Name))
	}
	last := len(ground) - 1
	return tool{
		id: Erase, name: "Erase", key: 'e', icon: eraseIcon, suits: painting(sim.PaintFloor), brush: b, drag: b.drag, options: e.options,
		tip: "Drag to erase " + strings.Join(ground[:last], ", ") + " and " + ground[last] + ", or people.",
	}
}

func (e *eraser) paints(f *sim.Frame, _ bool) []sim.Paint {
	if e.people {
		return nobody(f)
	}
	return bareFloor()
}

func (e *eraser) options(r rail) {
	if r.choice("Ground", !e.people) {
		e.people = false
	}
	if r.choice("People", e.people) {
		e.people = true
	}
}

func bareFloor() []sim.Paint { return []sim.Paint{{Kind: sim.PaintFloor}} }

// nobody removes every group.
func nobody(f *sim.Frame) (paints []sim.Paint) {
	for _, group := range f.Current.Groups {
		paints = append(paints, sim.Paint{Kind: sim.PaintCrowd, Group: group.Name, Density: "0"})
	}
	return paints
}

func eraseIcon(p panel.Pen) {
	p.Loop(-8, 3, 2, -7.5, 8.5, -1, 0, 7.5, -3.5, 7.5)
	p.Line(-3.5, -1.7, 3, 4.6)
	p.Line(0, 7.5, 9, 7.5)
}
