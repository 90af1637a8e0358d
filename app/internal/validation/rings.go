package validation

import (
	"context"
	"fmt"

	"throng/sim"
)

// MeanSpeedsCredit says whose experiments the mean speeds come from.
const MeanSpeedsCredit = "FZ Jülich, doi 10.34735/ped.2009.14"

// MeanSpeed is the mean over all corridor runs of runs.csv at one density, in m/s.
type MeanSpeed struct{ Density, OneWay, TwoWay float64 }

// MeanSpeeds lists them by rising density.
func MeanSpeeds() []MeanSpeed {
	return []MeanSpeed{{0.5, 1.43, 1.41}, {1, 1.28, 1.18}, {1.5, 1.07, 0.89}, {2, 0.72, 0.70}, {2.5, 0.48, 0.49}, {3, 0.32, 0.40}}
}

func ringCases() []Case {
	var oneWay, twoWay []Case
	for _, mean := range MeanSpeeds() {
		oneWay = append(oneWay, ringCase(OneWay, 1, mean.Density, mean.OneWay))
		twoWay = append(twoWay, ringCase(TwoWay, 2, mean.Density, mean.TwoWay))
	}
	return append(oneWay, twoWay...)
}

func ringCase(topic Topic, groups int, density, speed float64) Case {
	name := fmt.Sprintf("ring-%s-%g", topic, density)
	return Case{
		Name: name, Source: Means, Topic: topic, groups: groups,
		Figures: []Figure{measured(fmt.Sprintf("Ring, %s, %g /m²", topic, density), "speed", "m/s", speed)},
		measure: func(ctx context.Context, subject Subject) ([]float64, error) {
			speed, err := ringSpeed(ctx, subject, name, groups, density)
			return []float64{speed}, err
		},
	}
}

// ringSpeed is the mean speed at which people get along a corridor whose ends are joined, once they have settled.
func ringSpeed(ctx context.Context, subject Subject, name string, groups int, density float64) (float64, error) {
	const (
		length, width  = 16, 4
		settled, until = 50, 60
		noise          = 0.5
		stations       = 8 // at which people are counted, so that it does not matter where a jam stands
	)
	f := newFloor(name, strip(0, length, width))
	f.domain.Edges[sim.Left], f.domain.Edges[sim.Right] = sim.EdgePeriodic, sim.EdgePeriodic
	f.groups = []sim.Group{
		{Name: east, Course: sim.Course{Heading: [2]sim.Value{"1", "0"}}},
		{Name: west, Course: sim.Course{Heading: [2]sim.Value{"-1", "0"}}},
	}[:groups]
	for _, group := range f.groups {
		f.crowd(group.Name, strip(0, length, width).shape(), density*length*width/float64(groups), noise)
	}
	var lines []string
	for i := range stations {
		lines = append(lines, f.onward(fmt.Sprint("station", i), (float64(i)+0.5)*length/stations)...)
	}
	r, err := subject.observe(ctx, f, until)
	if err != nil {
		return 0, err
	}
	passed := r.crossed(lines...)
	flow := passed.since(settled) / stations / (passed.end() - settled)
	return flow / (density * width), nil
}
