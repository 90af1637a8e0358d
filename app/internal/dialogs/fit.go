package dialogs

import (
	"fmt"
	"strings"

	"throng/app/internal/fit"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Fitter is the dialog that fits the open work to its measured people. A fit goes on while the dialog is closed, and
// ends with the work, its set-up or its tracks.
type Fitter struct {
	modal *Modal
	desk  *work.Desk

	work    *work.Work    // that the rest belongs to, or nil
	setup   *sim.Scenario // as the work names it
	tracks  *work.Tracks
	choices fitChoices
	running *fitting // the last one started, or nil
	unseen  bool     // it has ended while the dialog was closed
}

// NewFitter makes one that is not open yet.
func NewFitter(m *Modal, desk *work.Desk) *Fitter { return &Fitter{modal: m, desk: desk} }

// Busy reports whether a fit is under way.
func (f *Fitter) Busy() bool { return f.running != nil && f.running.busy() }

// HasNews reports whether there is progress to collect. Until there is, the window can leave the cores to the fit.
func (f *Fitter) HasNews() bool { return f.Busy() && f.running.hasNews() }

// Stop ends it, and keeps the best so far.
func (f *Fitter) Stop() {
	if f.Busy() {
		f.running.stop()
	}
}

// Collect takes in a fit's progress.
func (f *Fitter) Collect() {
	if w := f.desk.Work(); f.work != nil && (f.work != w || f.setup != w.Opened() || f.tracks != w.Instruments.Tracks) {
		if f.Busy() {
			f.modal.ui.Tell("The fit was stopped, since its scenario or its measured people are no longer open.")
		}
		f.Stop()
		if f.isOpen() {
			f.modal.Close()
		}
		*f = Fitter{modal: f.modal, desk: f.desk}
	}
	if f.Busy() {
		f.running.collect()
		f.unseen = !f.Busy() && !f.isOpen()
	}
}

func (f *Fitter) isOpen() bool { return f.modal.current == dialog(f) }

// Open shows the dialog for a work that has tracks, and pauses its run.
func (f *Fitter) Open() {
	f.work, f.unseen = f.desk.Work(), false
	f.setup, f.tracks = f.work.Opened(), f.work.Instruments.Tracks
	f.choices.offer(f.work.Moment().Frame.Current)
	f.work.SetPaused(true)
	f.modal.open(f)
}

// ShowProgress floats a banner for a fit whose dialog is closed.
func (f *Fitter) ShowProgress() {
	if f.isOpen() || !f.Busy() && !f.unseen {
		return
	}
	ui, text := f.modal.ui, "The fit has ended."
	if f.Busy() {
		text = fmt.Sprintf("Fitting: %.0f%%", 100*f.running.result.Share)
	}
	row := ui.Banner(text, 260)
	if ui.ButtonIn("fit/show", &row, sim.Right, panel.Face{Label: "Show"}) {
		f.Open()
	}
}

func (f *Fitter) show(m *Modal) {
	if f.work == nil { // it was replaced while a report stood in front of the dialog
		m.Close()
		return
	}
	ui := m.ui
	area := m.sheet("Fit to "+f.tracks.File, 1180, 680)
	form := area.Cut(sim.Left, min(340, area.W/2))
	area.Cut(sim.Left, 20)
	f.showButtons(ui, form.Cut(sim.Bottom, 40).Inset(0, 4))
	f.choices.show(ui, form)

	comparison := f.tracks.Beside(f.work.Moment().Frame)
	if f.running == nil {
		showHeadline(ui, &area, "Choose what to vary, and press Fit",
			"The scenario is run many times, to find the values that best match the measured people. They are the dots.")
	} else {
		f.running.show(ui, &area)
		if best := f.running.shown(); best != nil {
			comparison = best.Comparison
		}
	}
	comparison.Draw(&ui.Canvas, area, ui.Theme)
}

// showHeadline cuts the head off the plots' area.
func showHeadline(ui *panel.UI, area *render.Rect, headline, detail string) {
	row := area.Cut(sim.Top, 30)
	ui.Tip(row, "The error is the mean miss in the N–t curves, flows and densities, and with twice the weight in speeds and travel times.")
	ui.Label(row, headline, render.Style{Size: 19, Color: ui.Theme.Text, Bold: true})
	ui.Paragraph(area, detail, panel.Style(13, ui.Theme.Text))
	area.Cut(sim.Top, 10)
}

func (f *Fitter) showButtons(ui *panel.UI, row render.Rect) {
	if f.Busy() {
		if ui.ButtonIn("fit/run", &row, sim.Left, panel.Face{Label: "Stop", Tip: "Keep the best values so far."}) {
			f.Stop()
		}
		return
	}
	start := panel.Face{Icon: panel.IconPlay, Label: "Fit", Look: panel.Primary}
	if f.running != nil && f.running.result.Best != nil {
		start.Label, start.Look = "Fit again", panel.Plain
		apply := panel.Face{Label: "Use these values", Look: panel.Primary, Tip: "Restart with them. Undo takes them back."}
		if ui.ButtonIn("fit/apply", &row, sim.Right, apply) {
			f.apply()
		}
	}
	if ui.ButtonIn("fit/run", &row, sim.Left, start) {
		f.start()
	}
}

func (f *Fitter) start() {
	job := fit.Job{Scenario: f.work.FromTheStart(), Tracks: f.tracks.Trajectories, Ranges: f.choices.ranges()}
	job.Scenario.Until = max(job.Scenario.Until, f.tracks.End())
	if len(job.Ranges) == 0 {
		f.modal.ui.Tell("Tick at least one thing to vary.")
		return
	}
	if err := job.Check(); err != nil {
		f.modal.Report("This cannot be fitted", err)
		return
	}
	f.running = startFitting(job)
}

func (f *Fitter) apply() {
	job, best := f.running.job, f.running.result.Best
	f.work.Perform(job.Edits(best.Values))
	f.work.Restart()
	f.work.SetPaused(false)
	f.running = nil
	f.modal.Close()
	f.modal.ui.Tell("Restarted with %s. Undo takes that back.", describeValues(job, best.Values))
}

// describeValues names each value as the form does.
func describeValues(job fit.Job, values []float64) string {
	var parts []string
	for i, r := range job.Ranges {
		for _, choice := range fitOffers(job.Scenario) {
			if choice.Key == r.Key {
				parts = append(parts, choice.describe(values[i]))
			}
		}
	}
	return strings.Join(parts, ", ")
}
