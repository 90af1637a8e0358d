package movie

import (
	"bytes"
	"context"
	"image"
	"image/draw"
	"image/gif"
	"testing"

	"throng/render"
	"throng/scenarios"
	"throng/sim/live"
)

// A frame holds only what has changed, so an error that is left behind a walking figure stays there as a smear.
func TestAGIFStaysTrueToItsFrames(t *testing.T) {
	s, err := scenarios.Builtin("junction", "domain.cell=0.5", "view.people=true")
	if err != nil {
		t.Fatal(err)
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	film, encoder := render.NewFilm(s), &gifEncoder{}
	film.Width, film.OnWhite = 400, true
	var last *image.RGBA
	for frame := range 10 {
		if err := run.Advance(context.Background(), 4+0.1*float64(frame), nil); err != nil {
			t.Fatal(err)
		}
		last = film.Frame(run.Frame(), run.Time())
		if err := encoder.add(last); err != nil {
			t.Fatal(err)
		}
	}
	data, _ := encoder.finish()
	movie, err := gif.DecodeAll(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	shown := image.NewRGBA(last.Rect)
	for _, frame := range movie.Image {
		draw.Draw(shown, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	var worst, worstOnWhite, sum int
	for i, want := range last.Pix {
		off := int(max(want, shown.Pix[i]) - min(want, shown.Pix[i]))
		worst, sum = max(worst, off), sum+off
		if bytes.Equal(last.Pix[i&^3:][:4], []uint8{255, 255, 255, 255}) {
			worstOnWhite = max(worstOnWhite, off)
		}
	}
	mean := float64(sum) / float64(len(last.Pix))
	t.Logf("%d bytes; off by %.2f on average, %d at most and %d on white", len(data), mean, worst, worstOnWhite)
	if mean > 0.6 || worst > 48 || worstOnWhite > 0 {
		t.Error("the movie's last frame is not its picture")
	}
}
