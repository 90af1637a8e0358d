package movie

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// CanMP4 reports whether ffmpeg is installed.
func CanMP4() bool {
	_, err := exec.LookPath("ffmpeg")
	return err == nil
}

// mp4Encoder pipes frames to ffmpeg, which sees no name that a user gave.
type mp4Encoder struct {
	dir       string
	ffmpeg    *exec.Cmd
	pipe      io.WriteCloser
	complaint bytes.Buffer
}

func (e *mp4Encoder) start(size image.Point) (err error) {
	if e.dir, err = os.MkdirTemp("", "throng-movie"); err != nil {
		return err
	}
	cmd := exec.Command("ffmpeg", strings.Fields(fmt.Sprintf("-loglevel error -f rawvideo -pixel_format rgba -video_size %dx%d -framerate %d -i pipe:0 "+
		"-pix_fmt yuv420p -movflags +faststart movie.mp4", size.X, size.Y, rate))...)
	cmd.Dir, cmd.Stderr = e.dir, &e.complaint
	if e.pipe, err = cmd.StdinPipe(); err == nil {
		err = cmd.Start()
	}
	if err == nil {
		e.ffmpeg = cmd
	}
	return err
}

func (e *mp4Encoder) add(picture *image.RGBA) error {
	if e.ffmpeg == nil {
		if err := e.start(picture.Rect.Size()); err != nil {
			return err
		}
	}
	_, _ = e.pipe.Write(picture.Pix) // if ffmpeg has ended, finish says why
	return nil
}

func (e *mp4Encoder) finish() ([]byte, error) {
	const afterCtrlC = 255                     // it has then closed its file properly
	defer func() { _ = os.RemoveAll(e.dir) }() // the system clears what is left
	if e.ffmpeg == nil {
		return nil, nil
	}
	if err := errors.Join(e.pipe.Close(), e.ffmpeg.Wait()); err != nil && e.ffmpeg.ProcessState.ExitCode() != afterCtrlC {
		return nil, fmt.Errorf("ffmpeg failed (%w): %.300s", err, bytes.TrimSpace(e.complaint.Bytes()))
	}
	return os.ReadFile(filepath.Join(e.dir, "movie.mp4"))
}
