package walkers

import (
	"fmt"
	"image"
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

func (s *solver) Measure(values []float64) {
	values[0], values[1] = s.Peak(), float64(laneCounter{s}.count())
}

func (s *solver) Publish(frame *sim.Frame) {
	s.crowd.Publish(s.Floor, frame)
	frame.Full = float64(s.full)
	for i := range frame.Fields {
		frame.Fields[i] = field.Sized(frame.Fields[i], s.Grid.Len())
	}
	s.motion.publish(frame)
	s.publishSpeeds(frame)
	routed := slices.IndexFunc(s.groups, func(p group) bool { return p.guide.Potential != nil })
	s.groups[max(routed, 0)].guide.Publish(frame.Fields[costField])
	for j, n := 0, s.Grid.Cols; j < s.Grid.Rows; j++ {
		(&kernel.Max{X: s.highest.Row(j), Y: s.total.Row(j), Out: frame.Fields[mostDensityField][j*n:]}).Run(s.Form, n)
	}
	s.steering.WarnCutOff(frame)
	s.warnOfLaws(frame)
}

// publishSpeeds sets the laws beside the mean speed of the people who see each density.
func (s *solver) publishSpeeds(frame *sim.Frame) {
	if frame.Speeds == nil {
		frame.Speeds = &sim.Speeds{Step: lawStep}
	}
	plot, samples := frame.Speeds, len(s.groups[0].law.table)
	plot.Laws = field.Sized(plot.Laws, len(s.groups))
	for g := range s.groups {
		plot.Laws[g] = field.Sized(plot.Laws[g], samples)
		for i, speed := range s.groups[g].law.table {
			plot.Laws[g][i] = float64(speed)
		}
	}
	plot.People, plot.Walked = field.Sized(plot.People, samples), field.Sized(plot.Walked, samples)
	clear(plot.People)
	clear(plot.Walked)
	s.active.Each(func(r image.Rectangle, j int) {
		seen, speeds := s.sight.seen.Span(r, j), frame.Fields[speedField][j*s.Grid.Cols+r.Min.X:]
		for i, rho := range s.total.Span(r, j) {
			if bin := int(seen[i]*(1/lawStep) + 0.5); rho > faint && bin < samples {
				plot.People[bin] += float64(rho)
				plot.Walked[bin] += float64(rho * speeds[i])
			}
		}
	})
	for i, people := range plot.People {
		plot.People[i], plot.Walked[i] = people*s.Grid.Cell*s.Grid.Cell, plot.Walked[i]/max(people, faint)
	}
}

func (s *solver) warnOfLaws(frame *sim.Frame) {
	for g, declared := range s.Current.Groups {
		name := "V"
		if declared.Value("speed") != "" {
			name = fmt.Sprintf("The V of group “%s”", declared.Name)
		}
		var warning string
		switch s.groups[g].law.top {
		case 0:
			warning = name + " is never a number above zero, so nobody walks by it. Try one of its presets."
		case topSpeed:
			warning = name + " reaches 4 m/s and is cut off there. People walk at about 1.3 m/s."
		default:
			continue
		}
		if !slices.Contains(frame.Warnings, warning) {
			frame.Warnings = append(frame.Warnings, warning)
		}
	}
}
