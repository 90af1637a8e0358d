package twophase

import (
	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
	"throng/sim/internal/measure"
)

// walking is how fast people walk who head along (x, y), where their velocity function gives speed.
func walking(x, y, haste, speed float32) float32 {
	if x == 0 && y == 0 {
		return 0
	}
	return haste * abs(speed)
}

func (s *solver) Measure(values []float64) {
	s.expand()
	spare, n := s.workers[0].spare, s.Grid.Cols
	people, walked, apart := spare[2][:n], spare[3][:n], spare[4][:n] // column by column
	clear(people)
	clear(walked)
	clear(apart)
	for _, r := range s.active.Rects {
		for j := r.Min.Y; j < r.Max.Y; j++ {
			us, vs := s.now[0].Span(r, j), s.now[1].Span(r, j)
			speedU, speedV := s.paces(r.Min.X, j, r.Dx())
			a, b, first := s.guides[0], s.guides[1], j*n+r.Min.X
			k := kernel.StreamMeasures{
				U: us, SpeedU: speedU, XU: a.X[first:], YU: a.Y[first:], HasteU: s.haste[0],
				V: vs, SpeedV: speedV, XV: b.X[first:], YV: b.Y[first:], HasteV: s.haste[1],
				People: people, Walked: walked, Apart: apart,
			}
			k.Run(s.Form, len(us))
		}
	}
	clear(values)
	if field.Sum(people) > 0 {
		values[0], values[1] = field.Sum(walked)/field.Sum(people), field.Sum(apart)/field.Sum(people)
	}
}

func (s *solver) Publish(frame *sim.Frame) {
	s.expand()
	s.publishTree(frame)
	s.crowd.Publish(s.Floor, frame)
	frame.Fields[0] = field.Sized(frame.Fields[0], s.Grid.Len())
	s.publishSpeed(frame.Fields[0])
	s.theory.publishPhase(frame)

	row := -1
	var speeds [2][]float32
	measure.SampleFlow(frame, func(g, cell int) sim.Point {
		if j := cell / s.Grid.Cols; j != row {
			row = j
			speeds[0], speeds[1] = s.paces(0, j, s.Grid.Cols)
		}
		flux := frame.Groups[g][cell] * s.haste[g] * speeds[g][cell%s.Grid.Cols]
		return sim.Point{X: float64(flux * s.guides[g].X[cell]), Y: float64(flux * s.guides[g].Y[cell])}
	})
	frame.Warnings = s.warn(frame.Warnings)
	s.steering.WarnCutOff(frame)
}

// publishSpeed gives each cell its people's mean speed, and an empty one that of a newcomer.
func (s *solver) publishSpeed(out []float32) {
	const trace = 1e-9
	traces := [2]float32{trace, trace * float32(len(s.Current.Groups)-1)}
	n, haste := s.Grid.Cols, s.haste
	for j := range s.Grid.Rows {
		row := func(cells []float32) []float32 { return cells[j*n:][:n] }
		us, vs, speeds := s.now[0].Row(j), s.now[1].Row(j), row(out)
		speedU, speedV := s.paces(0, j, n)
		xu, yu, xv, yv := row(s.guides[0].X), row(s.guides[0].Y), row(s.guides[1].X), row(s.guides[1].Y)
		for i, flags := range s.Floor.Cells[j*n:][:n] {
			if flags&sim.CellWall != 0 {
				speeds[i] = 0
				continue
			}
			u, v := abs(us[i])+traces[0], abs(vs[i])+traces[1]
			speeds[i] = (u*walking(xu[i], yu[i], haste[0], speedU[i]) + v*walking(xv[i], yv[i], haste[1], speedV[i])) / (u + v)
		}
	}
}

func (s *solver) warn(warnings []string) []string {
	for g, name := range []string{"V", "V₂"}[:s.second()+1] {
		if s.laws[g].warning != "" {
			warnings = append(warnings, name+" "+s.laws[g].warning)
		}
	}
	if s.delta > s.epsilon && s.sight < s.Grid.Cell {
		warnings = append(warnings, "With δ above ε and sight under one cell the equations are ill-posed: "+
			"stripes one cell wide are the grid's doing. Raise sight to get real lanes.")
	}
	return warnings
}
