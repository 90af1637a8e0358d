package dialogs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync/atomic"

	"throng/app/internal/movie"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/sim"
)

// Recorder asks which part of the run to record, and films a replay of it in the background.
type Recorder struct {
	modal *Modal
	desk  *work.Desk

	from, to float64
	canMP4   bool
	look     Look
	filming  *filming // or nil
}

type filming struct {
	take     *movie.Take
	progress atomic.Uint64 // the bits of a share
	cancel   context.CancelFunc
	done     chan error
}

// movieFormat is a kind of file, with the width in pixels that suits it.
type movieFormat struct {
	ending      string
	width       int
	needsFFmpeg bool
}

// NewRecorder makes one that is not open yet.
func NewRecorder(m *Modal, desk *work.Desk) *Recorder { return &Recorder{modal: m, desk: desk} }

// Busy reports whether a movie is being filmed.
func (r *Recorder) Busy() bool { return r.filming != nil }

// Stop ends the movie where it has got to, and waits for its file.
func (r *Recorder) Stop() {
	if r.Busy() {
		r.filming.cancel()
		<-r.filming.done //nolint:errcheck // it says that it was cancelled
		r.filming = nil
	}
}

// pace is the simulated time in a second of the window, and of the movie.
func pace(m work.Moment) float64 { return m.Frame.Scenario.Pace * m.Speed }

// Open shows the dialog.
func (r *Recorder) Open(look Look) {
	if r.Busy() {
		r.modal.ui.Tell("A movie is being recorded already.")
		return
	}
	m := r.desk.Work().Moment()
	second := pace(m)
	r.to = max(m.Reached, min(m.Frame.Scenario.Until, 10*second), second)
	r.from = max(r.to-20*second, 0)
	r.canMP4, r.look = movie.CanMP4(), look
	r.modal.open(r)
}

func (r *Recorder) show(m *Modal) {
	ui, moment := m.ui, r.desk.Work().Moment()
	unit := moment.Frame.Current.Model.Spec().TimeUnit
	area := m.sheet("Record a movie", 440, 294)
	ui.Paragraph(&area, "The run is played again with all your edits, in the view that is set now, at "+
		work.DescribeRate(moment.Frame.Scenario, pace(moment))+".", panel.Style(12.5, ui.Theme.Text))
	area.Cut(sim.Top, 8)
	r.from, _ = ui.Number("record/from", area.Cut(sim.Top, 28), panel.Number{Name: "From t =", Unit: unit, Value: r.from})
	r.to, _ = ui.Number("record/to", area.Cut(sim.Top, 28), panel.Number{Name: "To t =", Unit: unit, Value: r.to})
	choices := area.Cut(sim.Top, 30).Inset(-8, 2)
	showOnWhite(ui, &choices, sim.Left, r.look.Prefs)
	showDestination(ui, &area, r.desk.Folder)
	row := area.Cut(sim.Bottom, 42).Inset(0, 5)
	for _, format := range []movieFormat{{"gif", 720, false}, {"mp4", 1280, true}} {
		face := panel.Face{Label: "Record " + strings.ToUpper(format.ending), Look: panel.Primary}
		if format.needsFFmpeg && !r.canMP4 {
			face.Look, face.Tip = panel.Disabled, "This needs the desktop app, and ffmpeg on the PATH."
		}
		if !ui.ButtonIn(panel.ID("record/"+format.ending), &row, sim.Right, face) {
			continue
		}
		take := &movie.Take{Path: r.desk.NewFile("", "."+format.ending), From: r.from, To: r.to, Pace: pace(moment), Spare: true}
		take.Film = r.look.film(moment)
		take.Film.Width, take.Prepare = format.width, measuredDots(take.Film, r.desk.Work())
		if moment.IsSplit() {
			take.Film.Width = format.width * 3 / 2
		}
		if err := r.film(take); err != nil {
			m.Report("Nothing was recorded", err)
		} else {
			m.Close()
		}
	}
	ui.Label(row, fmt.Sprintf("It lasts %.1f s.", max(r.to-r.from, 0)/pace(moment)), panel.Style(12, ui.Theme.Muted))
}

func (r *Recorder) film(take *movie.Take) error {
	if take.To <= take.From {
		return errors.New("the movie must end later than it starts")
	}
	recorder, err := movie.Start(take)
	if err != nil {
		return err
	}
	runs, err := r.desk.Work().Replay(take.From)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(context.Background())
	run := runs[work.A]
	if len(runs) > 1 {
		recorder.Beside(ctx, runs[work.B])
	}
	f, began := &filming{take: take, cancel: cancel, done: make(chan error, 1)}, run.Time()
	r.filming = f
	go func() {
		recorder.Watch(run)
		stopped := run.Advance(ctx, take.To, func(t float64) {
			recorder.Watch(run)
			f.progress.Store(math.Float64bits((t - began) / (take.To - began)))
		})
		run.Close()
		if ctx.Err() != nil {
			stopped = nil
		}
		cancel()
		f.done <- cmp.Or(recorder.Finish(), stopped)
	}()
	return nil
}

// ShowProgress floats a banner while a movie is being filmed, and says how it ended.
func (r *Recorder) ShowProgress() {
	f, ui := r.filming, r.modal.ui
	if f == nil {
		return
	}
	select {
	case err := <-f.done:
		r.filming = nil
		if err != nil {
			r.modal.Report("The recording is not complete", err)
		} else {
			ui.Tell("Saved %s", f.take.Path)
		}
	default:
		row := ui.Banner(fmt.Sprintf("Recording: %.0f%%", 100*math.Float64frombits(f.progress.Load())), 260)
		if ui.ButtonIn("record/stop", &row, sim.Right, panel.Face{Label: "Stop here"}) {
			f.cancel()
		}
	}
}
