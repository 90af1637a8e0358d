package charts

import (
	"throng/app/internal/work"
	"throng/render"
)

// People plots the ledger over time.
const People ID = "people"

func peopleChart() chart {
	return chart{id: People, title: "People", tip: "Who has come in since the start, who is here and who went out.", content: curves(peoplePlot)}
}

func peoplePlot(s Scene, side work.Side) render.Plot {
	f := s.Of(side)
	p := render.SeriesPlot(f, "entered", "present", "left")
	names, now := [...]string{"in", "here", "out"}, [...]float64{f.People.Entered, f.People.Present, f.People.Left}
	spelled := [...]string{"came in since the start", "on the floor", "went out"}
	for i := range p.Traces {
		p.Traces[i].Spelled, p.Traces[i].Listed = spelled[i], [...]string{"came in", "here", "out"}[i]
		p.Traces[i].Name, p.Traces[i].Note = names[i], render.AmountOf(f).Text(now[i]) // which is later than the last sample
	}
	if f.ClearedAt != nil {
		p.Bands = []render.Band{{Name: work.DescribeClearing(f), From: *f.ClearedAt, To: p.X[1]}}
	}
	return p
}
