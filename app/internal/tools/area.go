package tools

import (
	"throng/app/internal/charts"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/sim"
)

// Area draws measuring areas.
const Area ID = "area"

type area struct {
	*kit
	drawing *drawing
}

func areaTool(k *kit) tool {
	a := &area{kit: k}
	a.drawing = &drawing{brush: newBrush(k, a.paints), form: rectangle, inOnePiece: func() bool { return true }, accept: a.showChart}
	return tool{
		id: Area, name: "Area", key: 'd', icon: areaIcon, suits: painting(sim.PaintArea), chart: charts.Areas, drag: a.drag,
		tip: "Draw an area that measures density, speed and level of service. The right button erases one.",
	}.drawnBy(a.drawing)
}

func (a *area) paints(f *sim.Frame, _ bool) []sim.Paint {
	return []sim.Paint{{Kind: sim.PaintArea, Name: work.UnusedName(f.Floor, "area")}}
}

func (a *area) showChart(scene, *sim.Paint) error {
	a.window.ShowChart(charts.Areas)
	return nil
}

func (a *area) drag(s scene, d *drag) {
	if !d.erasing || a.drawing.polygon.begun() {
		a.drawing.drag(s, d)
	} else if d.released {
		a.eraseNamed(areaAt(s, d.at))
	}
}

func areaIcon(p panel.Pen) {
	p.Loop(-8.5, -7, 8.5, -7, 8.5, 7, -8.5, 7)
	p.Dot(-3.8, -2, 1.7)
	p.Dot(0.2, 2.6, 1.7)
	p.Dot(4, -1.6, 1.7)
}
