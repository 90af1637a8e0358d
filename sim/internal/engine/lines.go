package engine

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/measure"
)

// lineRecords are the counts of a run's lines.
type lineRecords struct {
	crossed []measure.Crossed
	curves  measure.Recorder // the counts at every step, for the flows
	sample  []float64
}

func (l *lineRecords) fork() lineRecords {
	return lineRecords{crossed: slices.Clone(l.crossed), curves: l.curves.Fork()}
}

// add starts to count a line, in its own curves and in a series whose lines begin at the given curve.
func (l *lineRecords) add(name string, series *measure.Recorder, first int) {
	quantity := func(key, label string) sim.Quantity {
		return sim.Quantity{Key: key + "_" + name, Name: name + label, Unit: "people"}
	}
	n := len(l.crossed)
	insert := func(r *measure.Recorder, first int) {
		r.Insert(first+3*n, quantity("forward", " forward"), quantity("backward", " backward"))
		r.Insert(first+n, quantity("line", ""))
	}
	insert(series, first)
	insert(&l.curves, 0)
	l.crossed = append(l.crossed, measure.Crossed{})
}

// values appends the net counts of all lines, and then both directions of each.
func (l *lineRecords) values(values []float64) []float64 {
	for _, c := range l.crossed {
		values = append(values, c.Forward-c.Backward)
	}
	for _, c := range l.crossed {
		values = append(values, c.Forward, c.Backward)
	}
	return values
}

// takeIn adds a step's crossings. A mesh may take some back, and what a direction then lacks went the other way.
func (l *lineRecords) takeIn(step []measure.Crossed) {
	for i, c := range step {
		forward, backward := l.crossed[i].Forward+c.Forward, l.crossed[i].Backward+c.Backward
		lack := min(forward, backward, 0)
		l.crossed[i] = measure.Crossed{Forward: forward - lack, Backward: backward - lack}
	}
}

// record adds the present counts to the curves, if they are due.
func (l *lineRecords) record(now float64) {
	if l.curves.Due(now) {
		l.sample = l.values(l.sample[:0])
		l.curves.Record(now, l.sample)
	}
}

func (l *lineRecords) summary(line int, now float64) sim.LineSummary {
	c, forward := l.crossed[line], len(l.crossed)+2*line
	net := c.Forward - c.Backward
	return sim.LineSummary{
		Count: net, Flow: l.curves.Flow(line, now, net),
		Forward:  sim.Crossings{Count: c.Forward, Flow: l.curves.Flow(forward, now, c.Forward)},
		Backward: sim.Crossings{Count: c.Backward, Flow: l.curves.Flow(forward+1, now, c.Backward)},
	}
}
