package compare

import (
	"fmt"

	"throng/sim"
)

// Reading is one figure, measured and simulated.
type Reading struct {
	sim.Quantity
	Measured, Simulated float64
}

// Readings are the flow of each line, or of each direction where it is crossed both ways, and each area's density and speed.
func (c Comparison) Readings() (readings []Reading) {
	flow := func(name string, measured, simulated sim.Crossings) {
		help := fmt.Sprintf("The flow, from 10%% to 90%% of the crossings: %.0f measured, and %.0f in the run.", measured.Count, simulated.Count)
		readings = append(readings, Reading{sim.Quantity{Name: name, Unit: "/s", Help: help}, measured.Flow, simulated.Flow})
	}
	for _, l := range c.Lines {
		if !l.IsTwoWay() {
			flow(l.Name, Net(l.Measured), Net(l.Simulated))
			continue
		}
		for _, s := range l.Streams {
			flow(s.Name(), s.Measured, s.Simulated)
		}
	}
	for _, a := range c.Areas {
		density := sim.Quantity{Name: a.Name, Unit: "/m²", Help: "The mean density, while anyone is inside."}
		speed := sim.Quantity{Name: a.Name, Unit: "m/s", Help: "The distance walked there, over the time spent there."}
		readings = append(readings, Reading{density, a.Measured.Density, a.Simulated.Density}, Reading{speed, a.Measured.Speed, a.Simulated.Speed})
	}
	return readings
}
