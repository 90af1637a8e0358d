package tools

import (
	"throng/app/internal/panel"
	"throng/sim"
)

// Exit paints where people leave.
const Exit ID = "exit"

type exit struct {
	kit    *kit
	forAll bool // groups
}

func exitTool(k *kit) tool {
	e := exit{kit: k, forAll: true}
	b := newBrush(k, e.paints)
	return tool{
		id: Exit, name: "Exit", key: 'x', icon: exitIcon, suits: painting(sim.PaintExit), options: e.options,
		tip:         "Draw where people leave: click an edge, drag along one, or draw on the floor. Only groups on the quickest route seek it out.",
		groupChosen: func() { e.forAll = false },
	}.drawnBy(&drawing{brush: b, form: straight, inEdges: true})
}

func (e *exit) paints(f *sim.Frame, erasing bool) []sim.Paint {
	switch {
	case erasing:
		return bareFloor()
	case e.forAll:
		return []sim.Paint{{Kind: sim.PaintExit}}
	}
	return []sim.Paint{{Kind: sim.PaintExit, Group: f.Current.Groups[e.kit.group].Name}}
}

func (e *exit) options(r rail) { r.groupsOrAll(&e.forAll) }

func exitIcon(p panel.Pen) {
	p.Line(1, -4.5, 1, -8, -8, -8, -8, 8, 1, 8, 1, 4.5)
	p.Line(-4, 0, 5, 0)
	p.Fill(10, 0, 5, -3.4, 5, 3.4)
}
