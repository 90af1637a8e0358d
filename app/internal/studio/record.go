package studio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync/atomic"

	"throng/app/internal/files"
	"throng/app/internal/movie"
	"throng/app/internal/panel"
	"throng/sim"
)

// recordDialog asks which part of the run to record.
type recordDialog struct {
	from, to float64
	mp4      bool
}

// recording is a replay of the run that is being filmed in the background.
type recording struct {
	path     string
	progress atomic.Uint64 // the bits of a share
	cancel   context.CancelFunc
	done     chan error
}

func (r *recording) stop() {
	if r != nil {
		r.cancel()
		<-r.done //nolint:errcheck // it says that it was cancelled
	}
}

func (s *Studio) showRecord() {
	if s.recording != nil {
		s.tell("A movie is being recorded already.")
		return
	}
	second := s.frame.Scenario.Pace * s.status.Speed
	to := max(s.status.Reached, min(s.frame.Scenario.Until, 10*second), second)
	s.open(&recordDialog{from: max(to-20*second, 0), to: to, mp4: movie.CanMP4()})
}

func (d *recordDialog) show(s *Studio) {
	ui, unit, pace := &s.ui, s.frame.Current.Model.Spec().TimeUnit, s.frame.Scenario.Pace*s.status.Speed
	area := s.sheet("Record a movie", 440, 262)
	ui.Paragraph(&area, "The run is played again with all your edits, in the view and at the speed that are set now.", panel.Style(12.5, ui.Theme.Text))
	area.Cut(sim.Top, 8)
	d.from, _ = s.askNumber(area.Cut(sim.Top, 28), "record/from", "From t =", unit, d.from, 0)
	d.to, _ = s.askNumber(area.Cut(sim.Top, 28), "record/to", "To t =", unit, d.to, 0)
	s.showDestination(&area)
	row := area.Cut(sim.Bottom, 42).Inset(0, 5)
	for _, form := range []string{"gif", "mp4"} {
		face := panel.Face{Label: "Record " + strings.ToUpper(form), Look: panel.Primary}
		if form == "mp4" && !d.mp4 {
			face.Look, face.Tip = panel.Disabled, "This needs the desktop app, and ffmpeg on the PATH."
		}
		if !ui.ButtonIn(panel.ID("record/"+form), &row, sim.Right, face) {
			continue
		}
		take := &movie.Take{Path: files.Unused(s.folder, s.name, "."+form), From: d.from, To: d.to, Pace: pace}
		take.Film.Width = map[string]int{"gif": 720, "mp4": 1280}[form]
		take.Film.Floor.Match(&s.picture)
		if err := s.film(take); err != nil {
			s.report("Nothing was recorded", err)
		} else {
			s.dialog = nil
		}
	}
	ui.Label(row, fmt.Sprintf("It lasts %.1f s.", max(d.to-d.from, 0)/pace), panel.Style(12, ui.Theme.Muted))
}

func (s *Studio) film(take *movie.Take) error {
	if take.To <= take.From {
		return errors.New("the movie must end later than it starts")
	}
	recorder, err := movie.Start(take)
	if err != nil {
		return err
	}
	defer s.sync()
	run, err := s.session.Replay(take.From)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(context.Background())
	r, began := &recording{path: take.Path, cancel: cancel, done: make(chan error, 1)}, run.Time()
	s.recording = r
	go func() {
		recorder.Watch(run)
		stopped := run.Advance(ctx, take.To, func(t float64) {
			recorder.Watch(run)
			r.progress.Store(math.Float64bits((t - began) / (take.To - began)))
		})
		if run.Close(); ctx.Err() != nil {
			stopped = nil
		}
		cancel()
		r.done <- cmp.Or(recorder.Finish(), stopped)
	}()
	return nil
}

func (s *Studio) showRecording() {
	r, ui := s.recording, &s.ui
	if r == nil {
		return
	}
	select {
	case err := <-r.done:
		if s.recording = nil; err != nil {
			s.report("The recording is not complete", err)
		} else {
			s.tell("Saved %s", r.path)
		}
	default:
		row := s.banner(fmt.Sprintf("Recording: %.0f%%", 100*math.Float64frombits(r.progress.Load())), 260)
		if ui.ButtonIn("record/stop", &row, sim.Right, panel.Face{Label: "Stop here"}) {
			r.cancel()
		}
	}
}
