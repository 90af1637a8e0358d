package studio

import (
	"fmt"
	"image/color"
	"slices"
	"time"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// toast is a message that goes away by itself.
type toast struct {
	text  string
	until time.Duration
}

func (s *Studio) tell(format string, args ...any) {
	s.toast = toast{fmt.Sprintf(format, args...), s.ui.In.Now + 5*time.Second}
	s.awakeTill = s.toast.until + time.Second/4
}

func (s *Studio) showToast() {
	if remarks := s.frame.Remarks; len(remarks) > 0 && remarks[len(remarks)-1] != s.remark {
		s.remark = remarks[len(remarks)-1]
		s.tell("%s", s.remark.Text)
	}
	if s.ui.In.Now >= s.toast.until {
		return
	}
	bounds, style := s.ui.Canvas.Bounds(), panel.Style(panel.BodyText, s.ui.Theme.Text)
	w, h := s.ui.Measure(s.toast.text, style, 520)
	inner := render.Rect{X: (bounds.W - w) / 2, Y: bounds.H - barHeight - timelineHeight - h - 26, W: w, H: h}
	s.ui.Card(inner.Inset(-14, -10), s.ui.Theme.Accent)
	s.ui.Paragraph(&inner, s.toast.text, style)
}

// showWarnings stacks what is amiss over the top of the floor, or above it where there is room. A warning
// that has been read can be folded into a badge.
func (s *Studio) showWarnings(floor, area render.Rect) {
	ui := &s.ui
	area = area.Inset(14, 0)
	if floor.Y-area.Y < 60 {
		area.Y = floor.Y + 8
	}
	if s.status.Err != nil {
		s.showWarning(&area, "Stopped: "+s.status.Err.Error()+".", ui.Theme.Error)
	}
	badges := floor.Inset(8, 8)
	badges = badges.Cut(sim.Top, 28)
	for i, text := range s.frame.Warnings {
		id := panel.ID(fmt.Sprint("warning/", i))
		if at := slices.Index(s.folded, text); at >= 0 {
			badge := badges.Cut(sim.Left, 30).Inset(1, 0)
			if ui.Cover(badge, ui.Theme.Warning); ui.Button(id, badge, panel.Face{Icon: panel.IconWarning, Look: panel.Quiet, Tip: text}) {
				s.folded = slices.Delete(s.folded, at, at+1)
			}
		} else if ui.Button(id, s.showWarning(&area, text, ui.Theme.Warning), panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Fold this away"}) {
			s.folded = append(s.folded, text)
		}
	}
}

// showWarning returns the corner that it leaves free for a button.
func (s *Studio) showWarning(area *render.Rect, text string, tone color.NRGBA) render.Rect {
	const margins = 68
	ui, style := &s.ui, panel.Style(12, s.ui.Theme.Text)
	w, h := ui.Measure(text, style, min(area.W, 540)-margins)
	box := area.Cut(sim.Top, h+20).Inset((area.W-w-margins)/2, 3)
	ui.Card(box, tone)
	inner := box.Inset(10, 7)
	ui.Icon(panel.IconWarning, inner.Cut(sim.Left, 26).At(0.35, 0.5), 17, tone)
	inner.W -= 20
	ui.Paragraph(&inner, text, style)
	return render.Rect{X: box.X + box.W - 27, Y: box.Y + 3, W: 24, H: 24}
}
