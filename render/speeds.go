package render

import (
	"slices"

	"throng/sim"
)

// SpeedsPlot plots speed against density in a frame that has speeds: each law, the people as they walk now, and
// any measured points as rings.
func SpeedsPlot(f *sim.Frame, theme Theme, measured ...Trace) Plot {
	const usualReach, fewest = 4, 0.2 // people/m², and people
	speeds, spec := f.Speeds, f.Current.Model.Spec()
	speed := func(name string) sim.Quantity {
		return sim.Quantity{Name: name, Unit: withUnit("speed", spec.LengthUnit+"/"+spec.TimeUnit)}
	}
	reach := min(usualReach, f.Full)
	now := Trace{Quantity: speed("simulated now"), Dots: true, Color: theme.Accent}
	for i, people := range speeds.People {
		if rho := float64(i) * speeds.Step; people >= fewest {
			now.X, now.Y = append(now.X, rho), append(now.Y, speeds.Walked[i])
			if rho > reach {
				reach = f.Full
			}
		}
	}
	p := Plot{XTitle: withUnit("density ρ", spec.Density.Unit), X: [2]float64{0, reach}}
	shared := !slices.ContainsFunc(speeds.Laws, func(law []float64) bool { return !slices.Equal(law, speeds.Laws[0]) })
	for g, law := range speeds.Laws {
		t := Trace{Quantity: speed("V of " + f.Current.Groups[g].Name), Color: GroupColor(g), Dashed: g%2 == 1}
		t.Spelled = "speed law of " + f.Current.Groups[g].Name
		for i := 0; i < len(law) && float64(i)*speeds.Step < reach+speeds.Step/2; i++ {
			t.X, t.Y = append(t.X, float64(i)*speeds.Step), append(t.Y, law[i])
		}
		if shared {
			t.Name, t.Spelled, t.Color = "law V", "speed law V", theme.Muted
			p.Traces = append(p.Traces, t)
			break
		}
		p.Traces = append(p.Traces, t)
	}
	p.Traces = append(p.Traces, now)
	for i, t := range measured {
		t.Quantity, t.Dots, t.ringed, t.shade = speed(t.Name), true, true, 4-2*(i%2)
		p.Traces = append(p.Traces, t)
	}
	return p
}
