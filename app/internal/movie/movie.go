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
	"throng/sim/live"
)

// Take says what to record.
type Take struct {
	Path     string // ends in .gif or .mp4
	From, To float64
	Pace     float64 // simulated time for each second of the movie
	Film     render.Film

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
	take    *Take
	encoder encoder
	frames  int
	err     error
}

// Start checks all that can be known before the first frame. Finish must follow.
func Start(take *Take) (*Recorder, error) {
	if seconds := (take.To - take.From) / take.Pace; !(seconds >= 0 && seconds <= longest) {
		return nil, fmt.Errorf("the movie would last %.0f s, and the limit is %d s; record a shorter time, or at a higher speed", seconds, longest)
	}
	r := &Recorder{take: take}
	switch strings.ToLower(filepath.Ext(take.Path)) {
	case ".gif":
		r.encoder = &gifEncoder{}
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
	due := func() float64 { return r.take.From + float64(r.frames)*r.take.Pace/rate }
	reached := min(run.Time(), r.take.To) + 1e-9*r.take.Pace
	if due() > reached || r.err != nil {
		return
	}
	for f := run.Frame(); due() <= reached && r.err == nil; r.frames++ {
		r.err = r.encoder.add(r.take.Film.Frame(f, due()))
	}
}

// Finish writes the frames so far.
func (r *Recorder) Finish() error {
	if r.frames == 0 {
		return errors.New("the run ended before the movie's first frame")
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
	return files.Write(r.take.Path, data)
}
