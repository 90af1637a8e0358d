package dialogs

import (
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/prefs"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Look is how the window shows the floor, for the dialogs that put it into files.
type Look struct {
	Film  func(work.Moment) *render.Film // makes a new one in the stage's view
	Still func(work.Moment) *render.Film // the same, for a picture of the moment itself
	Prefs *prefs.Preferences
}

func (l Look) film(m work.Moment) *render.Film {
	film := l.Film(m)
	film.OnWhite = l.Prefs.ExportsOnWhite()
	return film
}

// still is a film for one picture of a work's moment.
func (l Look) still(w *work.Work) *render.Film {
	film := l.Still(w.Moment())
	film.OnWhite = l.Prefs.ExportsOnWhite()
	measuredDots(film, w)(w.Moment().Frame.Time)
	return film
}

// showOnWhite is the choice of the background of files.
func showOnWhite(ui *panel.UI, row *render.Rect, side sim.Side, p *prefs.Preferences) {
	face := panel.Face{
		Icon: panel.Checkbox(p.ExportsOnWhite()), Label: "On white", Look: panel.Quiet,
		Tip: "Draw the floor in the light theme, as for print. Until you choose, this follows the window's theme.",
	}
	if ui.ButtonIn("export/white", row, side, face) {
		p.OnWhite = new(!p.ExportsOnWhite())
	}
}

// framesOf lists a moment's frames, with side A's first.
func framesOf(m work.Moment) (frames []*sim.Frame) {
	for _, side := range slices.Sorted(slices.Values(m.Sides())) {
		frames = append(frames, m.Of(side))
	}
	return frames
}

// measuredDots gives a film the measured people of each time, on the side that the stage shows them on.
func measuredDots(film *render.Film, w *work.Work) func(t float64) {
	m, picture := w.Moment(), &film.Floor
	if w.Instruments.Tracks == nil {
		return func(float64) {}
	}
	if m.Chosen() == work.B {
		picture = &film.Second
	}
	groups := w.Instruments.Tracks.Groups(m.Frame).Members
	return func(t float64) {
		picture.Measured = nil
		for _, members := range groups {
			picture.Measured = append(picture.Measured, members.At(t))
		}
	}
}
