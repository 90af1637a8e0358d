package dialogs

import (
	"strings"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

type export struct {
	desk    *work.Desk
	figures func() []render.Figure
}

// OpenExport offers the present moment's results and figures as files, in the folder last used.
func OpenExport(m *Modal, desk *work.Desk, figures func() []render.Figure) {
	m.open(export{desk, figures})
}

func (e export) show(m *Modal) {
	const rowHeight = 34
	ui, figures := m.ui, e.figures()
	area := m.sheet("Export", 520, 142+rowHeight*float64(len(figures)))
	showDestination(ui, &area, e.desk.Folder)
	row := area.Cut(sim.Top, rowHeight).Inset(0, 3)
	if ui.Button("export/results", row.Cut(sim.Right, 168), panel.Face{Label: "Save a folder", Look: panel.Primary}) {
		dir := e.desk.NewFile("-results", "")
		m.Wrote(dir, e.writeResults(dir))
	}
	label := "Summary, series, picture, scenario and fields"
	if moment := e.desk.Work().Moment(); moment.IsSplit() {
		label = moment.Chosen().String() + ": " + label
	}
	ui.Label(row, label, panel.Style(12.5, ui.Theme.Text))
	for _, figure := range figures {
		e.showFigure(m, area.Cut(sim.Top, rowHeight).Inset(0, 3), figure)
	}
}

func (e export) writeResults(dir string) error {
	if err := files.Prepare(dir); err != nil {
		return err
	}
	f, summary := e.desk.Work().Results()
	_, err := files.Results{Frame: f, Summary: summary}.Write(dir, nil) // a new folder holds nothing to spare
	return err
}

func (e export) showFigure(m *Modal, row render.Rect, figure render.Figure) {
	for _, form := range []string{"csv", "svg", "png"} {
		id := panel.ID("export/" + figure.Title + "/" + form)
		if m.ui.Button(id, row.Cut(sim.Right, 54), panel.Face{Label: strings.ToUpper(form)}) {
			path := e.desk.NewFile("-"+strings.ReplaceAll(strings.ToLower(figure.Title), " ", "-"), "."+form)
			m.Wrote(path, files.WriteFigure(path, figure))
		}
		row.Cut(sim.Right, 3)
	}
	m.ui.Label(row, figure.Title, panel.Style(12.5, m.ui.Theme.Text))
}
