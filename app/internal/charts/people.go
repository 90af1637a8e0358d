package charts

import (
	"throng/app/internal/work"
	"throng/render"
)

// People plots the ledger over time.
const People ID = "people"

func peopleChart() chart {
	return chart{id: People, title: "People", tip: "Who came in, who is here and who went out.", content: curves(peoplePlot)}
}

func peoplePlot(s Scene, side work.Side) render.Plot {
	f := s.Of(side)
	p := render.SeriesPlot(f, "entered", "present", "left")
	names := [...]string{"came in", "here", "out"}
	for i := range p.Traces {
		p.Traces[i].Name = names[i]
	}
	if f.ClearedAt != nil {
		p.Bands = []render.Band{{Name: work.DescribeClearing(f), From: *f.ClearedAt, To: p.X[1]}}
	}
	return p
}
