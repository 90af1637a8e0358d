package dialogs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"throng/app/internal/fit"
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// fitting is one fit in the background, and what has come of it.
type fitting struct {
	job      fit.Job
	cautions []string
	result   fit.Result
	err      error

	latest atomic.Pointer[fit.Result]
	ended  chan error // nil once that has been taken in
	cancel context.CancelFunc
}

func startFitting(job fit.Job) *fitting {
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan error, 1)
	f := &fitting{job: job, cautions: job.Cautions(), ended: ended, cancel: cancel}
	f.latest.Store(&fit.Result{})
	go func() {
		defer cancel()
		result, err := job.Run(ctx, func(progress fit.Result) {
			f.latest.Store(&progress)
			time.Sleep(2 * time.Millisecond) // a browser's one thread gets no other turn between short runs
		})
		f.latest.Store(&result)
		ended <- err
	}()
	return f
}

func (f *fitting) busy() bool { return f.ended != nil }

func (f *fitting) hasNews() bool { return len(f.ended) > 0 || f.latest.Load().Runs != f.result.Runs }

func (f *fitting) collect() {
	select {
	case f.err = <-f.ended:
		f.ended = nil
	default:
	}
	f.result = *f.latest.Load()
}

func (f *fitting) stop() {
	f.cancel()
	f.err = <-f.ended
	f.ended, f.result = nil, *f.latest.Load()
}

// shown is the run to plot, or nil.
func (f *fitting) shown() *fit.Trial { return cmp.Or(f.result.Best, f.result.Before) }

// show cuts the errors and the values off the top of an area, and the notes off its bottom.
func (f *fitting) show(ui *panel.UI, area *render.Rect) {
	r, stopped := f.result, errors.Is(f.err, context.Canceled)
	before := "a failed run"
	if r.Before != nil {
		before = fmt.Sprintf("%.1f%%", 100*r.Before.Error)
	}
	switch {
	case f.err != nil && !stopped:
		showHeadline(ui, area, "The fit failed", panel.Sentence(f.err.Error()))
	case r.Best == nil && stopped:
		showHeadline(ui, area, "Stopped", "No values had been tried yet.")
	case r.Best == nil:
		showHeadline(ui, area, "Fitting…", "The scenario is first run as it is.")
	default:
		when, detail := "after", "Best with "+describeValues(f.job, r.Best.Values)+"."
		if f.busy() {
			when = "so far"
		} else if stopped {
			detail = "Stopped early. " + detail
		}
		showHeadline(ui, area, fmt.Sprintf("Error: %s before, %.1f%% %s", before, 100*r.Best.Error, when), detail)
	}
	f.showProgress(ui, area.Cut(sim.Top, 16))
	area.Cut(sim.Top, 8)

	notes := slices.Concat(r.Notes, f.cautions)
	style := panel.Style(12.5, ui.Theme.Warning)
	for _, note := range slices.Backward(notes[:min(len(notes), 5)]) {
		text := panel.Sentence(note)
		_, height := ui.Measure(text, style, area.W)
		room := area.Cut(sim.Bottom, height+3)
		ui.Paragraph(&room, text, style)
	}
}

func (f *fitting) showProgress(ui *panel.UI, row render.Rect) {
	ui.Label(row.Cut(sim.Right, 64), fmt.Sprint("run ", f.result.Runs), render.Style{Size: 12, Color: ui.Theme.Muted, Align: 1})
	bar := row.Inset(0, 5.5)
	ui.Canvas.Fill(bar, 2.5, ui.Theme.Raised)
	bar.W *= f.result.Share
	ui.Canvas.Fill(bar, 2.5, ui.Theme.Accent)
}
