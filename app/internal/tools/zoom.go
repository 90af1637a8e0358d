package tools

import (
	"throng/app/internal/panel"
	"throng/sim"
)

// Zoom is for a screen that has neither wheel nor pinch.
const Zoom ID = "zoom"

func zoomTool() tool {
	return tool{
		id: Zoom, name: "Zoom", key: 'z', icon: zoomIcon, drag: zoomOrPan,
		tip: "Click to zoom in, and drag to pan. The wheel and two fingers do the same with any tool.",
	}
}

func zoomOrPan(s scene, d *drag) {
	camera, pointer := &s.picture.Camera, s.ui.In.Pointer
	switch {
	case d.acted || d.far:
		grabbed := camera.ToCanvas(d.start)
		camera.Pan(sim.Point{X: pointer.X - grabbed.X, Y: pointer.Y - grabbed.Y})
		d.acted = true
	case d.released && d.erasing:
		camera.Zoom(pointer, 0.5)
	case d.released:
		camera.Zoom(pointer, 2)
	}
}

func zoomIcon(p panel.Pen) {
	p.Line(panel.Arc(-1.5, -1.5, 6.5, 0, 360)...)
	p.Line(3.2, 3.2, 8.5, 8.5)
	p.Line(-4.5, -1.5, 1.5, -1.5)
	p.Line(-1.5, -4.5, -1.5, 1.5)
}
