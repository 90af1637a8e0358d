package studio

import (
	"fmt"
	"image/color"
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

// showWarnings stacks what is amiss over the top of the floor, or above it where there is room.
func (s *Studio) showWarnings(floor, area render.Rect) {
	ui := &s.ui
	area = area.Inset(14, 0)
	if floor.Y-area.Y < 60 {
		area.Y = floor.Y + 8
	}
	show := func(text string, tone color.NRGBA) {
		style := panel.Style(12, ui.Theme.Text)
		w, h := ui.Measure(text, style, min(area.W, 520)-48)
		box := area.Cut(sim.Top, h+20).Inset((area.W-w-48)/2, 3)
		ui.Card(box, tone)
		inner := box.Inset(10, 7)
		ui.Icon(panel.IconWarning, inner.Cut(sim.Left, 26).At(0.35, 0.5), 17, tone)
		ui.Paragraph(&inner, text, style)
	}
	if s.status.Err != nil {
		show("Stopped: "+s.status.Err.Error()+".", ui.Theme.Error)
	}
	for _, warning := range s.frame.Warnings {
		show(warning, ui.Theme.Warning)
	}
}
