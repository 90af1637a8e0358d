package tools

import "throng/app/internal/panel"

// Select picks, moves and resizes what is on the floor.
const Select ID = "select"

// Objects is what selecting can ask of the open work.
type Objects interface{}

type mover struct{}

func selectTool(_ *kit) tool {
	return tool{
		id: Select, name: "Select", key: 'h', icon: selectIcon, drag: func(scene, *drag) {},
		tip: "Click a thing to see its numbers. Drag it, or its handles.",
	}
}

func (b *Box) moveObject(scene, panel.Touch) bool { return false }

func (b *Box) drawSelection(scene) {}

func selectIcon(p panel.Pen) {
	p.Loop(-5.5, -8.5, 7, 2, 1.5, 2.8, 4.2, 8, 1.6, 9.2, -1.2, 4, -5.5, 7.5)
}
