// Package movie records a run as an animated GIF, or through ffmpeg as MP4. Frames are evenly spaced in
// simulated time, so a movie does not depend on the machine's speed, nor a run on its being recorded.
package movie

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"throng/app/internal/files"
	"throng/render"
	"throng/sim"
	"throng/sim/live"
)

// Take says what to record.
type Take struct {
	Path     string // ends in .gif or .mp4
	From, To float64
	Pace     float64 // simulated time for each second of the movie
	Film     *render.Film

	// Prepare, if it is not nil, is called before each frame is drawn.
	Prepare func(t float64)

	// Spare has the movie take another Path if a file has come to that one by the time that it is finished.
	Spare bool
}

// rate is the frames in a second. A GIF counts in hundredths, which this divides.
const rate, longest = 20, 600

type encoder interface {
	add(*image.RGBA) error
	finish() ([]byte, error)
}

// Recorder takes the frames of a run as they fall due.
type Recorder struct {
	schedule
	encoder encoder
	second  *secondRun // or nil
	err     error
}

// schedule counts a take's frames as a run reaches them.
type schedule struct {
	take   *Take
	frames int
}

// eachDue visits the frames that a run has newly reached, for as long as visit reports that it took one.
func (s *schedule) eachDue(run *live.Run, visit func(f *sim.Frame, t float64) bool) {
	due := func() float64 { return s.take.From + float64(s.frames)*s.take.Pace/rate }
	reached := min(run.Time(), s.take.To) + 1e-9*s.take.Pace
	if due() > reached {
		return
	}
	f := run.Frame()
	for due() <= reached && visit(f, due()) {
		s.frames++
	}
}

// Start checks all that can be known before the first frame. Finish must follow.
func Start(take *Take) (*Recorder, error) {
	if seconds := (take.To - take.From) / take.Pace; !(seconds >= 0 && seconds <= longest) {
		return nil, fmt.Errorf("the movie would last %.0f s, and the limit is %d s; record a shorter time, or at a higher speed", seconds, longest)
	}
	r := &Recorder{schedule: schedule{take: take}}
	switch strings.ToLower(filepath.Ext(take.Path)) {
	case ".gif":
		r.encoder = &gifEncoder{delay: 100 / rate}
	case ".mp4":
		if !CanMP4() {
			return nil, errors.New("an MP4 needs ffmpeg, which is not on the PATH; install it, or record a .gif")
		}
		r.encoder = &mp4Encoder{}
	default:
		return nil, fmt.Errorf("%s: a movie's name must end in .gif or .mp4", take.Path)
	}
	return r, files.Prepare(filepath.Dir(take.Path))
}

// Watch is called before the run's first step, and after each.
func (r *Recorder) Watch(run *live.Run) {
	if r.err == nil {
		r.eachDue(run, r.shoot)
	}
}

// shoot adds a frame, unless the movie has failed or its second run has ended.
func (r *Recorder) shoot(f *sim.Frame, t float64) (taken bool) {
	if r.err != nil {
		return false
	}
	sides := []*sim.Frame{f}
	if r.second != nil {
		other, running := <-r.second.frames
		if !running {
			return false
		}
		sides = append(sides, other)
	}
	if r.take.Prepare != nil {
		r.take.Prepare(t)
	}
	r.err = r.encoder.add(r.take.Film.Frames(t, sides...))
	return true
}

// Finish writes the frames so far.
func (r *Recorder) Finish() error {
	var stopped error
	if r.second != nil {
		stopped = r.second.end()
	}
	if r.frames == 0 {
		return cmp.Or(stopped, errors.New("the run ended before the movie's first frame"))
	}
	data, err := r.encoder.finish()
	if err = cmp.Or(err, r.err); err != nil {
		return fmt.Errorf("cannot record %s: %w", r.take.Path, err)
	}
	if r.take.Spare {
		dir, name := filepath.Split(r.take.Path)
		ending := filepath.Ext(name)
		r.take.Path = files.Unused(dir, strings.TrimSuffix(name, ending), ending)
	}
	return cmp.Or(files.Write(r.take.Path, data), stopped)
}
