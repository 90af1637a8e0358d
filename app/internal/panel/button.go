package panel

import (
	"image/color"

	"throng/render"
	"throng/sim"
)

// Look is how much a button stands out.
type Look int

// The looks.
const (
	Plain    Look = iota
	Quiet         // no face until the pointer is over it
	Selected      // the chosen one of several, or switched on
	Primary       // what Enter does
	Disabled
)

// When is Selected or else Quiet.
func When(selected bool) Look {
	if selected {
		return Selected
	}
	return Quiet
}

// face draws a button's background, and returns the colour for what stands on it.
func (u *UI) face(r render.Rect, t Touch, look Look) color.NRGBA {
	ink := u.Theme.Text
	switch look {
	case Plain:
		u.Canvas.Fill(r, radius, u.Theme.Raised)
	case Selected:
		u.Canvas.Fill(r, radius, render.Fade(u.Theme.Accent, 0.16))
		ink = u.Theme.Accent
	case Primary:
		u.Canvas.Fill(r, radius, u.Theme.Accent)
		ink = u.Theme.OnAccent
	case Disabled:
		return render.Fade(u.Theme.Muted, 0.45)
	}
	if t.Hover && t.Held {
		u.Canvas.Fill(r, radius, render.Fade(ink, 0.16))
	} else if t.Hover {
		u.Canvas.Fill(r, radius, render.Fade(ink, 0.09))
	}
	return ink
}

// Face is a button's content. It needs an icon or a label.
type Face struct {
	Icon    Icon
	Dot     color.NRGBA // a swatch in place of the icon
	Label   string
	Tip     string
	Look    Look
	Stacked bool // the icon above the label
	Left    bool // not centred
}

const iconSize, iconGap = 17, 6

func (f Face) mark() float64 {
	switch {
	case f.Icon != nil:
		return iconSize
	case f.Dot.A != 0:
		return 9
	}
	return 0
}

// ButtonWidth is the width that suits a face.
func (u *UI) ButtonWidth(f Face) float64 {
	if f.Label == "" {
		return RowHeight + 2
	}
	width := u.Canvas.Width(f.Label, Style(12.5, u.Theme.Text)) + 18
	if f.mark() > 0 {
		width += f.mark() + iconGap
	}
	return width
}

// Button reports a click.
func (u *UI) Button(id ID, r render.Rect, f Face) bool {
	t := u.Sense(id, r)
	style := Style(12.5, u.face(r, t, f.Look))
	if f.Tip != "" {
		u.Tip(r, f.Tip)
	}
	switch {
	case f.Stacked:
		style.Size, style.Align = 10.5, 0.5
		u.Icon(f.Icon, r.At(0.5, 0.35), min(r.H/2, 21), style.Color)
		u.Canvas.Text(f.Label, r.At(0.5, 0.79), style)
	case f.Label == "":
		u.Icon(f.Icon, r.At(0.5, 0.5), min(iconSize, r.H-4), style.Color)
	default:
		inner := r.Inset(8, 0)
		if !f.Left {
			inner = r.Inset(max(r.W-u.ButtonWidth(f), 0)/2+8, 0)
		}
		if f.mark() > 0 {
			at := inner.Cut(sim.Left, f.mark()).At(0.5, 0.5)
			inner.Cut(sim.Left, iconGap)
			u.Icon(f.Icon, at, iconSize, style.Color)
			if f.Icon == nil {
				u.Canvas.Disc(at, 4.5, f.Dot)
			}
		}
		u.Label(inner, f.Label, style)
	}
	return t.Clicked && f.Look != Disabled
}

// ButtonIn cuts a button of a suitable width off one side of a row.
func (u *UI) ButtonIn(id ID, row *render.Rect, side sim.Side, f Face) bool {
	r := row.Cut(side, u.ButtonWidth(f))
	row.Cut(side, 3)
	return u.Button(id, r, f)
}
