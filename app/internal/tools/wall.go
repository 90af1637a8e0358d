package tools

import (
	"throng/app/internal/panel"
	"throng/sim"
)

// Wall builds walls.
const Wall ID = "wall"

func wallTool(k *kit) tool {
	b := newBrush(k, func(_ *sim.Frame, erasing bool) []sim.Paint {
		if erasing {
			return bareFloor()
		}
		return []sim.Paint{{Kind: sim.PaintWall}}
	})
	return tool{
		id: Wall, name: "Wall", key: 'w', icon: wallIcon, suits: painting(sim.PaintWall),
		tip: "Draw a wall or a pillar; whoever stands there steps aside. The right button erases.",
	}.drawnBy(&drawing{brush: b, form: freehand, mayBeHollow: true})
}

func wallIcon(p panel.Pen) {
	for _, brick := range [][3]float64{{-9, -0.8, -7.5}, {0.8, 9, -7.5}, {-9, -5.6, -2}, {-4, 4, -2}, {5.6, 9, -2}, {-9, -0.8, 3.5}, {0.8, 9, 3.5}} {
		left, right, top := brick[0], brick[1], brick[2]
		p.Fill(left, top, right, top, right, top+4, left, top+4)
	}
}
