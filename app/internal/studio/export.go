package studio

import (
	"cmp"
	"strings"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// export offers the present moment's results and plots as files, in the folder last used.
type export struct{}

func (s *Studio) showExport() { s.open(export{}) }

func (s *Studio) figures() (figures []render.Figure) {
	switch f := s.frame; {
	case f.Phase != nil:
		figures = append(figures, render.PhaseFigure(f))
	case f.Diagram != nil:
		figures = append(figures, render.DiagramPlot(f).Figure("Flow against density"))
	case f.Exact != nil:
		figures = append(figures, render.ExactPlot(f, render.Light()).Figure(f.Exact.Title))
	}
	if s.frame.Grid.Rows == 1 {
		figures = append(figures, render.ProfilePlot(s.frame).Figure("Profiles"))
	}
	for _, c := range s.charts() {
		if c.plot == nil {
			figures = append(figures, render.WavesFigure(s.frame))
		} else {
			figures = append(figures, s.shared(c.plot).Figure(c.title))
		}
	}
	return figures
}

func (export) show(s *Studio) {
	ui, figures := &s.ui, s.figures()
	area := s.sheet("Export", 520, 142+34*float64(len(figures)))
	s.showDestination(&area)
	row := area.Cut(sim.Top, 34).Inset(0, 3)
	if ui.Button("export/results", row.Cut(sim.Right, 168), panel.Face{Label: "Save a folder", Look: panel.Primary}) {
		dir := files.Unused(s.folder, s.name+"-results", "")
		err := files.Prepare(dir)
		if f, summary := s.session.Results(); err == nil {
			err = files.WriteResults(dir, f, summary)
		}
		s.wrote(dir, err)
		s.frame, s.status = s.session.Latest()
		return
	}
	ui.Label(row, "Summary, series, picture, scenario and fields", panel.Style(12.5, ui.Theme.Text))
	for _, figure := range figures {
		row := area.Cut(sim.Top, 34).Inset(0, 3)
		for _, form := range []string{"csv", "svg", "png"} {
			if ui.Button(panel.ID("export/"+figure.Title+"/"+form), row.Cut(sim.Right, 54), panel.Face{Label: strings.ToUpper(form)}) {
				path := files.Unused(s.folder, s.name+"-"+strings.ReplaceAll(strings.ToLower(figure.Title), " ", "-"), "."+form)
				s.wrote(path, files.WriteFigure(path, figure))
			}
			row.Cut(sim.Right, 3)
		}
		ui.Label(row, figure.Title, panel.Style(12.5, ui.Theme.Text))
	}
}

func (s *Studio) showDestination(area *render.Rect) {
	s.ui.Label(area.Cut(sim.Bottom, 18), "Into "+cmp.Or(s.folder, "your downloads"), panel.Style(12, s.ui.Theme.Muted))
}
