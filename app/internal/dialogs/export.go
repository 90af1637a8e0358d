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
	look    Look
	figures func() []render.Figure
}

// OpenExport offers the present moment's results, floor and figures as files, in the folder last used.
func OpenExport(m *Modal, desk *work.Desk, look Look, figures func() []render.Figure) {
	m.open(export{desk, look, figures})
}

func (e export) show(m *Modal) {
	const tallestRow, chrome = 34, 108
	ui, figures := m.ui, e.figures()
	rows := float64(len(figures) + 2)
	area := m.sheet("Export", 520, chrome+tallestRow*rows)
	showDestination(ui, &area, e.desk.Folder)
	rowHeight := min(area.H/rows, tallestRow)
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
	e.showFloor(m, area.Cut(sim.Top, rowHeight).Inset(0, 3))
	for _, figure := range figures {
		e.showFigure(m, area.Cut(sim.Top, rowHeight).Inset(0, 3), figure)
	}
}

func (e export) writeResults(dir string) error {
	if err := files.Prepare(dir); err != nil {
		return err
	}
	w := e.desk.Work()
	f, summary := w.Results()
	f.Scenario = w.InView(f.Scenario)
	film := e.look.still(w)
	if w.Moment().Chosen() == work.B { // the folder is that side's alone
		film.Floor = film.Second
	}
	results := files.Results{Frame: f, Summary: summary, Picture: film.Frame(f, f.Time)}
	_, err := results.Write(dir, nil) // a new folder holds nothing to spare
	return err
}

// showForms offers a kind of file for each button, and gives the ending of the one that was clicked, or "".
func showForms(ui *panel.UI, row *render.Rect, name string) (ending string) {
	for _, form := range []string{"csv", "svg", "png"} {
		if ui.Button(panel.ID("export/"+name+"/"+form), row.Cut(sim.Right, 54), panel.Face{Label: strings.ToUpper(form)}) {
			ending = "." + form
		}
		row.Cut(sim.Right, 3)
	}
	return ending
}

func (e export) showFloor(m *Modal, row render.Rect) {
	if ending := showForms(m.ui, &row, "floor"); ending != "" {
		path := e.desk.NewFile("-floor", ending)
		m.Wrote(path, e.writeFloor(path, ending))
	}
	showOnWhite(m.ui, &row, sim.Right, e.look.Prefs)
	m.ui.Label(row, "The floor, as it is shown", panel.Style(12.5, m.ui.Theme.Text))
}

func (e export) writeFloor(path, ending string) error {
	const printWidth = 2400 // 300 dots an inch across a page
	w := e.desk.Work()
	m := w.Moment()
	film := e.look.still(w)
	film.Width = printWidth
	switch ending {
	case ".png":
		return files.WritePNG(path, film.Frames(m.Frame.Time, framesOf(m)...))
	case ".svg":
		return files.Write(path, film.SVG(m.Frame.Time, framesOf(m)...))
	}
	rows, err := film.Table(framesOf(m)...)
	if err != nil {
		return err
	}
	return files.WriteTable(path, rows)
}

func (e export) showFigure(m *Modal, row render.Rect, figure render.Figure) {
	if ending := showForms(m.ui, &row, figure.Title); ending != "" {
		path := e.desk.NewFile("-"+strings.ReplaceAll(strings.ToLower(figure.Title), " ", "-"), ending)
		m.Wrote(path, files.WriteFigure(path, figure))
	}
	m.ui.Label(row, figure.Title, panel.Style(12.5, m.ui.Theme.Text))
}
