package tools

import (
	"throng/app/internal/panel"
	"throng/sim"
)

// Inlet paints where people keep arriving.
const Inlet ID = "inlet"

func inletTool(k *kit) tool {
	b := newBrush(k, func(f *sim.Frame, erasing bool) []sim.Paint {
		if erasing {
			return bareFloor()
		}
		return k.people(f, sim.PaintInlet)
	})
	b.ink = k.groupInk
	return tool{
		id: Inlet, name: "Inlet", key: 'i', icon: inletIcon, suits: painting(sim.PaintInlet), brush: b, drag: b.drag, options: k.peopleOptions,
		tip: "Paint floor where a group keeps arriving. It waits while there is no room.",
	}
}

func inletIcon(p panel.Pen) {
	p.Line(-1, -4.5, -1, -8, 8, -8, 8, 8, -1, 8, -1, 4.5)
	p.Line(-9, 0, 0, 0)
	p.Fill(5, 0, 0, -3.4, 0, 3.4)
}
