package validation

import (
	"context"

	"throng/sim"
)

// Figures from three trajectory files of the Pedestrian Dynamics Data Archive of Forschungszentrum Jülich, as PedPy
// distributes them. Flows are in people/s. Speeds are in m/s along the corridor, within 4 m of its middle.
const (
	gatePeople, gateFlow = 75, 1.16 // 040_c_56_h-, doi 10.34735/ped.2018.1

	oneWayFlow, oneWaySpeed = 2.14, 1.46 // traj_UNI_CORR_500_01

	eastFlow, westFlow, counterflowSpeed = 1.96, 2.10, 1.01 // bi_corr_400_b_03
)

func trackedCases() []Case {
	const counterflow = "Counterflow in 4 m, fed the measured flows"
	return []Case{
		{
			Name: "gate", Source: Tracked, Topic: Doors, groups: 1,
			Figures: []Figure{measured("75 people through a gate of 0.5 m", "flow", "/s", gateFlow)},
			measure: func(ctx context.Context, subject Subject) ([]float64, error) {
				return flowThrough(ctx, subject, gateFloor())
			},
		},
		{
			Name: "corridor-one-way", Source: Tracked, Topic: OneWay, groups: 1,
			Figures: []Figure{measured("One-way corridor of 5 m, fed the measured flow", "speed", "m/s", oneWaySpeed)},
			measure: func(ctx context.Context, subject Subject) ([]float64, error) {
				_, speed, err := fedCorridor{width: 5, flows: []float64{oneWayFlow}, settled: 30, until: 40}.measure(ctx, subject)
				return []float64{speed}, err
			},
		},
		{
			Name: "corridor-two-way", Source: Tracked, Topic: TwoWay, groups: 2,
			Figures: []Figure{measured(counterflow, "flow", "/s", eastFlow+westFlow), measured(counterflow, "speed", "m/s", counterflowSpeed)},
			measure: func(ctx context.Context, subject Subject) ([]float64, error) {
				corridor := fedCorridor{width: 4, flows: []float64{eastFlow, westFlow}, noise: 0.5, settled: 40, until: 120}
				flow, speed, err := corridor.measure(ctx, subject)
				return []float64{flow, speed}, err
			},
		},
	}
}

func gateFloor() *floor {
	const width, gateEnd, end = 5.6, 1.1, 3
	room := strip(-6.7, 0, width)
	f := newFloor("gate", strip(room.x0, end, width))
	f.wallAllBut(room, strip(0, gateEnd, 0.5), strip(gateEnd, end, width))
	f.exit(east, edge(sim.Right))
	f.crowd(east, filling(room).shape(), gatePeople, 0)
	f.across(flowLine, 0.6)
	return f
}

// flowThrough empties a floor, and gives the flow at its flow line.
func flowThrough(ctx context.Context, subject Subject, f *floor) ([]float64, error) {
	r, err := subject.evacuate(ctx, f)
	if err != nil {
		return nil, err
	}
	return []float64{r.crossed(flowLine).flow()}, nil
}

// fedCorridor is 16 m long, with a steady stream from its left end, and perhaps another from its right.
type fedCorridor struct {
	width          float64
	flows          []float64
	noise          float64
	settled, until float64 // the time over which it is measured
}

// measure gives the flow of all groups together, and their mean speed, in the middle 8 m.
func (c fedCorridor) measure(ctx context.Context, subject Subject) (flow, speed float64, err error) {
	const end, reach = 8, 4
	f := newFloor("corridor", box{-end, 0, end, c.width})
	f.inlet(east, edge(sim.Left), c.flows[0], c.noise)
	f.exit(east, edge(sim.Right))
	if len(c.flows) > 1 {
		f.groups = append(f.groups, sim.Group{Name: west})
		f.inlet(west, edge(sim.Right), c.flows[1], c.noise)
		f.exit(west, edge(sim.Left))
	}
	f.across(firstLine, -reach)
	f.across(secondLine, reach)
	flowLines := f.onward(flowLine, 0)
	r, err := subject.observe(ctx, f, c.until)
	if err != nil {
		return 0, 0, err
	}
	passed := r.crossed(flowLines...)
	spent := r.crossed(firstLine).area(c.settled) - r.crossed(secondLine).area(c.settled)
	people := passed.since(c.settled)
	return people / (passed.end() - c.settled), 2 * reach * people / spent, nil
}
