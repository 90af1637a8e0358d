package tools

import (
	"throng/app/internal/charts"
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// Area draws measuring areas.
const Area ID = "area"

type area struct{ *kit }

func areaTool(k *kit) tool {
	return tool{
		id: Area, name: "Area", key: 'd', icon: areaIcon, suits: painting(sim.PaintArea), chart: charts.Areas, drag: area{k}.drag,
		tip: "Drag a rectangle that measures density, speed and level of service. The right button erases one.",
	}
}

func (a area) drag(s scene, d *drag) {
	low, high := a.corners(d)
	switch {
	case d.erasing && d.released:
		a.eraseNamed(areaAt(s, d.at))
	case d.erasing:
	case !d.released:
		a.preview(s, d, low, high)
	case !d.far || !(low.X < high.X && low.Y < high.Y):
		s.ui.Tell("To lay an area, drag from one of its corners to the opposite one.")
	default:
		shape := sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{low.X, low.Y, high.X, high.Y}}
		a.work.Begin()
		a.work.Edit(sim.Edit{Paint: &sim.Paint{Kind: sim.PaintArea, Name: unusedName(s.Frame.Floor, "area"), Shape: shape}})
		a.window.ShowChart(charts.Areas)
	}
}

// corners are those of the part of a drag that is on the floor. On a single row of cells it takes the whole height.
func (a area) corners(d *drag) (low, high sim.Point) {
	origin, size := a.grid.Origin, a.grid.Size()
	low = sim.Point{X: max(min(d.start.X, d.at.X), origin.X), Y: max(min(d.start.Y, d.at.Y), origin.Y)}
	high = sim.Point{X: min(max(d.start.X, d.at.X), origin.X+size.X), Y: min(max(d.start.Y, d.at.Y), origin.Y+size.Y)}
	if a.grid.Rows == 1 {
		low.Y, high.Y = origin.Y, origin.Y+size.Y
	}
	return low, high
}

func (a area) preview(s scene, d *drag, low, high sim.Point) {
	if !d.far {
		return
	}
	size := render.Format(high.X-low.X, 3) + " × " + render.Format(high.Y-low.Y, 3)
	if a.spec.LengthUnit != "" {
		size += " " + a.spec.LengthUnit
	}
	from, to := s.toCanvas(low), s.toCanvas(high)
	topLeft, topMiddle := sim.Point{X: from.X, Y: to.Y}, sim.Point{X: (from.X + to.X) / 2, Y: to.Y}
	s.picture.Mark(&s.ui.Canvas, size, white(), topMiddle, to, sim.Point{X: to.X, Y: from.Y}, from, topLeft, topMiddle)
}

func areaIcon(p panel.Pen) {
	p.Loop(-8.5, -7, 8.5, -7, 8.5, 7, -8.5, 7)
	p.Dot(-3.8, -2, 1.7)
	p.Dot(0.2, 2.6, 1.7)
	p.Dot(4, -1.6, 1.7)
}
