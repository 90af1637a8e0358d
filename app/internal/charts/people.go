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
	words := [...]struct{ name, spelled, listed string }{
		{"in", "came in since the start", "came in"}, {"here", "on the floor", "here"}, {"out", "went out", "out"},
	}
	now := [...]float64{f.People.Entered, f.People.Present, f.People.Left} // which is later than the last sample
	for i := range p.Traces {
		t := &p.Traces[i]
		t.Name, t.Spelled, t.Listed = words[i].name, words[i].spelled, words[i].listed
		t.Note = render.AmountOf(f).Text(now[i])
	}
	if f.ClearedAt != nil {
		p.Bands = []render.Band{{Name: work.DescribeClearing(f), From: *f.ClearedAt, To: p.X[1]}}
	}
	return p
}
