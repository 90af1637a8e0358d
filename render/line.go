package render

import (
	"image/color"
	"math"
	"strings"

	"throng/sim"
)

// drawLine shows a domain one cell high: its profiles, and under them its history, the present on top.
func (p *FloorPicture) drawLine(c *Canvas, area Rect, f *sim.Frame, theme Theme) {
	spec, first := f.Current.Model.Spec(), f.History[0].Time
	area = area.Inset(doorDepth, 2)
	upper := area.Cut(sim.Top, 0.45*area.H)
	box := Rect{area.X + axisLeft, area.Y + 18, area.W - axisLeft - 6, area.H - 18 - axisBottom}
	if p.bare {
		box = Rect{upper.X, upper.Y + doorDepth, upper.W, upper.H + area.H - 2*doorDepth}
	}
	p.Camera.look(box, f.Grid)
	span := [2]float64{p.Camera.ToFloor(box.At(0, 0)).X, p.Camera.ToFloor(box.At(1, 0)).X}
	shade := p.shade(f)

	// The axis keeps its length while the history fills it, and then scrolls.
	const moments = 320
	length := max(f.Time-first, 1e-9) * moments / float64(max(len(f.History)-1, 1))
	if len(f.History) == moments || p.bare {
		length = max(f.Time-first, 1e-9)
	}
	a := axes{box, span, [2]float64{max(f.Time-length, 0), max(f.Time, min(length, f.Scenario.Until))}}
	c.Fill(box, 0, theme.Sunken)
	w := p.Camera.window(c.scale)
	c.Within(box, func() {
		place, top, bottom := p.Camera.cells(w.col, 0, w.cols*w.stride, 1), a.toCanvas(0, f.Time).Y, a.toCanvas(0, first).Y
		shade.drawHistory(c, Rect{place.X, top, place.W, max(bottom-top, 2)}, w, &p.cells, &p.contours)
		p.ground.update(c, &p.Camera, f, p.inks, false)
		p.ground.draw(c)
		p.marks(c, f)
		p.readings(c, box, f, theme)
	})
	if p.bare {
		return
	}
	a.draw(c, withUnit("position x", spec.LengthUnit), theme)
	c.Text(withUnit("time t", spec.TimeUnit), pt(area.X, area.Y+6), Style{Size: 10.5, Color: theme.Muted})
	profiles := profilePlot(f, shade.view, span)
	profiles.Draw(c, upper, theme)
	p.legend(c, Rect{box.X, area.Y + area.H, box.W, legendHeight}, shade, theme)
}

// drawHistory draws a row for each of the frame's moments into a place, of the cells in a window.
func (s *shade) drawHistory(c *Canvas, place Rect, w window, cells *Bitmap, lines *contours) {
	f, lattice := s.frame, &lines.lattice
	rows, columns, past := len(f.History), w.columns(f.Grid), *f
	pixels := cells.touch(w.cols, rows)
	// Contours are traced on every so many columns and rows.
	across := int(math.Ceil(contourSpacing / 2 * float64(w.cols) / max(place.W, 1)))
	down := int(math.Ceil(contourSpacing / 2 * float64(rows) / max(place.H, 1)))
	samples := (w.cols-1)/across + 1
	lattice.Resize(samples, (rows-1)/down+1)
	for j, moment := range f.History {
		past.Time, past.Groups, past.Fields, past.Mesh = moment.Time, moment.Groups, moment.Fields, nil
		s.read(&past, s.view)
		s.paintRow(pixels[4*(rows-1-j)*w.cols:], 0, columns)
		if s.levels == nil || j%down != 0 {
			continue
		}
		for i := range samples {
			lattice.Values[j/down*samples+i] = s.floorValue(columns[i*across])
		}
	}
	s.read(f, s.view)
	c.Bitmap(cells, place, true)
	if s.levels == nil {
		return
	}
	lines.trace(s, place.W/float64(samples), func(line []sim.Point, _ bool, ink color.NRGBA) {
		for i, at := range line {
			line[i] = place.At((at.X*float64(across)+0.5)/float64(w.cols), 1-(at.Y*float64(down)+0.5)/float64(rows))
		}
		c.Line(contourWidth, ink, line...)
	})
}

// ProfilePlot plots each group along a domain one cell high.
func ProfilePlot(f *sim.Frame) Plot {
	return profilePlot(f, View{}, [2]float64{f.Grid.Origin.X, f.Grid.Origin.X + f.Grid.Size().X})
}

func profilePlot(f *sim.Frame, view View, span [2]float64) Plot {
	plot := Plot{XTitle: withUnit("position x", f.Current.Model.Spec().LengthUnit), X: span}
	add := func(name string, v View, ink color.NRGBA) {
		t := Trace{Quantity: sim.Quantity{Name: name, Unit: f.Current.Model.Spec().Density.Unit, Max: f.Full}, Color: ink}
		for cell := 0; cell < f.Grid.Cols; cell += 1 + f.Grid.Cols/4000 {
			t.X, t.Y = append(t.X, f.Grid.Centre(cell).X), append(t.Y, v.Plotted(f, cell))
		}
		if v.ID.Kind == FormulaView {
			t.Quantity = sim.Quantity{Name: name, Unit: name}
		}
		plot.Traces = append(plot.Traces, t)
	}
	for g := range f.Groups {
		add(groupLabel(f.Current, g), View{ID: ViewID{GroupView, g}}, GroupColor(g))
	}
	if len(f.Groups) > 1 && (view.ID.Kind == TotalView || view.ID.Kind == VoidView) {
		add(strings.ToLower(view.Name), view, color.NRGBA{})
	}
	if view.ID.Kind == FormulaView {
		add(view.Key, view, color.NRGBA{})
	}
	return plot
}
