package validation

import (
	"context"

	"throng/sim"
)

// designPreset is part of the name of the speed law that a model offers to designers.
const designPreset = "design"

func guidelineCases() []Case {
	door := func(thickness float64) func(context.Context, Subject) ([]float64, error) {
		return func(ctx context.Context, subject Subject) ([]float64, error) {
			return flowThrough(ctx, subject, metreDoorFloor(thickness))
		}
	}
	passage := measured("The same door as a passage 4 m long", "flow", "/s", 1.83)
	passage.Reference = "measured: " + passage.Reference
	return []Case{
		{
			Name: "lone-walker", Source: Guidelines, Topic: Evacuation, groups: 1, measure: loneWalker,
			Figures: []Figure{{Title: "A lone walker over 40 m", Quantity: "time", Unit: "s", Low: 26, High: 34, Reference: "RiMEA: 26 to 34"}},
		},
		{
			Name: "hall", Source: Guidelines, Topic: Evacuation, groups: 1, measure: hallRatio,
			Figures: []Figure{{
				Title: "1,000 people leave a hall by two doors, against four", Quantity: "ratio of times",
				Low: 1.8, High: 2.2, Reference: "RiMEA: about 2 (1.8 to 2.2)",
			}},
		},
		{
			Name: "door-thin", Source: Guidelines, Topic: Doors, groups: 1, measure: door(0.4),
			Figures: []Figure{{
				Title: "100 people through a door of 1 m", Quantity: "flow", Unit: "/s",
				Low: 1.83, High: 2.65, Reference: "measured: 1.83 to 2.65",
			}},
		},
		{Name: "door-passage", Source: Guidelines, Topic: Doors, groups: 1, measure: door(4), Figures: []Figure{passage}},
		{
			Name: "door-design", Source: Guidelines, Topic: Evacuation, groups: 1, preset: designPreset, measure: door(0.4),
			Figures: []Figure{{
				Title: "The door of 1 m with the design preset", Quantity: "flow", Unit: "/s",
				High: 1.33, Reference: "IMO's design limit: 1.33",
			}},
		},
	}
}

// loneWalker gives the median time, since one person is a patch of density that spreads as it goes.
func loneWalker(ctx context.Context, subject Subject) ([]float64, error) {
	const distance, width, half = 40, 2, 0.5
	f := newFloor("lone-walker", strip(-1, distance+2, width))
	f.exit(east, edge(sim.Right))
	f.crowd(east, strip(-0.4, 0.4, width).shape(), 1, 0)
	f.across(flowLine, distance)
	s, err := subject.scenario(f)
	if err != nil {
		return nil, err
	}
	arrived := func(r *record) bool { return r.crossed(flowLine).last() >= half }
	r, err := watch(ctx, s, arrived)
	if err != nil {
		return nil, err
	}
	if !arrived(r) {
		return nil, errStuck
	}
	return []float64{r.crossed(flowLine).reaches(half)}, nil
}

// hallRatio is how much longer a hall takes to empty once the doors in one of its long walls are shut. The hall is
// 30 × 20 m, with 1,000 people and two doors in each long wall. Its halves mirror each other, so one is run.
func hallRatio(ctx context.Context, subject Subject) ([]float64, error) {
	clearing := func(sides ...sim.Side) (float64, error) {
		hall := box{0, 0, 15, 20}
		f := newFloor("hall", hall)
		for _, side := range sides {
			f.exit(east, edge(side, 7, 8))
		}
		f.crowd(east, hall.shape(), 500, 0)
		r, err := subject.evacuate(ctx, f)
		if err != nil {
			return 0, err
		}
		return r.remaining().end(), nil
	}
	four, err := clearing(sim.Bottom, sim.Top)
	if err != nil {
		return nil, err
	}
	two, err := clearing(sim.Bottom)
	return []float64{two / four}, err
}

// metreDoorFloor is IMO's room of 8 × 5 m, with a door of 1 m in a wall of some thickness.
func metreDoorFloor(thickness float64) *floor {
	const beyond = 2
	room := box{-8, 0, 0, 5}
	f := newFloor("door", box{room.x0, room.y0, thickness + beyond, room.y1})
	f.wallAllBut(room, box{0, 2, thickness, 3}, box{thickness, room.y0, thickness + beyond, room.y1})
	f.exit(east, edge(sim.Right))
	f.crowd(east, room.shape(), 100, 0)
	f.across(flowLine, 0.2)
	return f
}
