package dialogs

import (
	"image"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/app/internal/sweep"
	"throng/render"
	"throng/sim"
)

// report is the runs so far, with their pictures in one of the themes.
func (r *sweepRuns) report(onWhite bool) *sweep.Report {
	report := &sweep.Report{Manifest: sweep.Describe(r.base, r.job.Grid), Results: r.results}
	report.Titles, report.Look = r.titles, sweep.Look{View: r.base.View, OnWhite: onWhite}
	report.Picture = func(run int) *image.RGBA { return r.results[run].PictureOn(onWhite) }
	return report
}

// showExport offers the runs so far as files.
func (s *Sweeper) showExport(m *Modal, form *render.Rect) {
	ui, folder := m.ui, s.documents.Desk.Folder
	report := func() *sweep.Report { return s.runs.report(s.prefs.ExportsOnWhite()) }
	newFile := func(suffix, ending string) string { return files.Unused(folder, s.setup.name+suffix, ending) }
	heading := form.Cut(sim.Top, 28)
	showOnWhite(ui, &heading, sim.Right, s.prefs)
	ui.Label(heading, "Export", render.Style{Size: 12.5, Color: ui.Theme.Text, Bold: true})

	row := form.Cut(sim.Top, 32).Inset(0, 3)
	button := func(name, tip string) bool {
		clicked := ui.Button(panel.ID("sweep/export/"+name), row.Cut(sim.Left, (form.W-9)/4), panel.Face{Label: name, Tip: tip})
		row.Cut(sim.Left, 3)
		return clicked
	}
	if button("All", "A folder with all of these, as throng sweep writes it.") {
		dir := newFile("-sweep", "")
		m.Wrote(dir, report().Export(dir, s.runs.base))
	}
	if button("Map", "The regime map: these pictures on their axes, as PNG.") {
		path := newFile("-sweep-map", ".png")
		m.Wrote(path, files.WritePNG(path, report().Map()))
	}
	if button("Sheet", "The contact sheet: each picture with its values, as PNG.") {
		path := newFile("-sweep", ".png")
		m.Wrote(path, files.WritePNG(path, report().Sheet()))
	}
	if button("CSV", "A table with a row of results for each run.") {
		path := newFile("-sweep", ".csv")
		m.Wrote(path, files.WriteTable(path, report().Table()))
	}
	line := form.Cut(sim.Top, 18)
	showDestination(ui, &line, folder)
}
