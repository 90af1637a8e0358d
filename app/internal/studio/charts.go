package studio

import (
	"slices"
	"strings"
	"time"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// chart is one tab of plots.
type chart struct {
	title, tip string
	plot       func() render.Plot // nil for the pair of maps
}

// The charts that a tool brings to the front.
const (
	linesChart   = "Lines"
	probeChart   = "Probe"
	sectionChart = "Section"
)

func (w *work) charts() []chart {
	charts := []chart{
		{"Measures", "What the model measures over the whole floor.", func() render.Plot { return render.MeasuresPlot(w.frame) }},
		{"People", "Who came in, who is here and who went out.", w.peoplePlot},
	}
	if w.frame.Phase != nil {
		charts = append(charts, chart{"Waves", "What linear theory predicts for the mean state, beside the pattern's spectrum. Angles are those of the crests.", nil})
	} else if w.frame.Diagram != nil {
		charts = append(charts, chart{"Waves", "How fast small waves grow at the density that people are in on average. If any grow, the shortest grow fastest.",
			func() render.Plot { return render.DispersionPlot(w.frame) }})
	}
	if len(w.lines()) > 0 || w.chart == linesChart {
		charts = append(charts, chart{linesChart, "Net crossings of each counting line, and its flow from 10% to 90% of them.", w.linesPlot})
	}
	if w.probe.placed || w.chart == probeChart {
		charts = append(charts, chart{probeChart, "The density, and the field in view, at the probe.", w.probePlot})
	}
	if w.section != nil || w.chart == sectionChart {
		charts = append(charts, chart{sectionChart, "The density, and the field in view, along the section.", w.sectionPlot})
	}
	return charts
}

func (s *Studio) showCharts(area render.Rect) {
	charts := s.charts()
	var tabs []panel.Tab
	for _, c := range charts {
		tabs = append(tabs, panel.Tab{Key: c.title, Label: c.title, Tip: c.tip})
	}
	chosen := max(slices.IndexFunc(charts, func(c chart) bool { return c.title == s.chart }), 0)
	chosen = s.ui.Tabs("chart", area.Cut(sim.Top, plotChrome-2), chosen, tabs)
	s.chart = charts[chosen].title
	area.Cut(sim.Top, 5)
	if charts[chosen].plot == nil {
		if s.ui.In.Now >= s.wavesDue { // a spectrum is too dear for every frame
			s.waves.Update(s.frame)
			s.wavesDue = s.ui.In.Now + 150*time.Millisecond
		}
		s.waves.Draw(&s.ui.Canvas, area, s.frame, s.ui.Theme)
		return
	}
	plot := s.shared(charts[chosen].plot)
	plot.Draw(&s.ui.Canvas, area, s.ui.Theme)
}

func (w *work) peoplePlot() render.Plot {
	f := w.frame
	p := render.SeriesPlot(f, "entered", "present", "left")
	for i := range p.Traces {
		p.Traces[i].Name = [...]string{"came in", "here", "out"}[i]
	}
	if f.ClearedAt != nil {
		p.Bands = []render.Band{{Name: w.clearing(), From: *f.ClearedAt, To: p.X[1]}}
	}
	return p
}

func (w *work) clearing() string {
	return strings.TrimSpace("cleared at " + render.Format(*w.frame.ClearedAt, 4) + " " + w.frame.Current.Model.Spec().TimeUnit)
}

// lines lists the indices of the counting lines that have not been erased.
func (w *work) lines() (indices []int) {
	for i, line := range w.frame.Floor.Lines {
		if len(line.Points) > 0 {
			indices = append(indices, i)
		}
	}
	return indices
}

func (w *work) linesPlot() render.Plot {
	f := w.frame
	p := render.TimePlot(f)
	p.Empty = "Drag across the floor to count who passes."
	perTime := ""
	if unit := f.Current.Model.Spec().TimeUnit; unit != "" {
		perTime = "/" + unit
	}
	for _, i := range w.lines() {
		for _, t := range render.SeriesPlot(f, "line_"+f.Floor.Lines[i].Name).Traces {
			t.Name += ":"
			t.Note = render.Brief(f.Counts[i].Count) + ", flow " + render.Brief(f.Counts[i].Flow) + perTime
			p.Traces = append(p.Traces, t)
		}
		if w.measured != nil {
			c := w.measured.count(f.Floor.Lines[i])
			p.Traces = append(p.Traces, render.MeasuredTrace(f.Floor.Lines[i].Name, c.curve, c.summary, f.Counts[i]))
			p.X[1] = max(p.X[1], c.curve.X[len(c.curve.X)-1])
		}
	}
	return p
}
