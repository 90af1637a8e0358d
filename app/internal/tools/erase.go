package tools

import (
	"strings"

	"throng/app/internal/panel"
	"throng/sim"
)

// Erase clears the ground, the people on it, or what measures them.
const Erase ID = "erase"

// erasable is what the eraser can be set to.
type erasable string

const (
	ground   erasable = "Ground"
	people   erasable = "People"
	measures erasable = "Lines, areas"
)

type eraser struct {
	*kit
	drawing *drawing
	erases  erasable
}

func eraseTool(k *kit) tool {
	e := &eraser{kit: k, erases: ground}
	e.drawing = &drawing{brush: newBrush(k, e.paints), form: freehand}
	painted := []string{"walls", "inlets", "exits"}
	for _, layer := range k.spec.Layers {
		painted = append(painted, strings.ToLower(layer.Name))
	}
	last := len(painted) - 1
	t := tool{
		id: Erase, name: "Erase", key: 'e', icon: eraseIcon, suits: painting(sim.PaintFloor), drag: e.drag, options: e.options,
		tip: "Drag to erase " + strings.Join(painted[:last], ", ") + " and " + painted[last] + "; or people; or lines and areas.",
	}.drawnBy(e.drawing)
	t.hover = e.hover
	return t
}

// drag takes only the first line or area that it meets, so that a click on a line spares the area around it.
func (e *eraser) drag(s scene, d *drag) {
	if e.erases != measures {
		e.drawing.drag(s, d)
		return
	}
	if d.acted {
		return
	}
	names := linesAt(s, d.at)
	if names == nil {
		names = areaAt(s, d.at)
	}
	e.eraseNamed(names)
	d.acted = names != nil
}

func (e *eraser) hover(s scene, at sim.Point) {
	if e.erases != measures {
		e.drawing.hover(s, at)
	}
}

func (e *eraser) paints(f *sim.Frame, _ bool) []sim.Paint {
	if e.erases == people {
		return nobody(f)
	}
	return bareFloor()
}

func (e *eraser) options(r rail) {
	for _, what := range []erasable{ground, people, measures} {
		if r.choice(string(what), e.erases == what) {
			e.erases, e.drawing.polygon = what, polygonSoFar{}
		}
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
