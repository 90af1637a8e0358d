package transport

import (
	"fmt"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// rateOf is the simulated time that is asked for in each second.
func rateOf(m work.Moment) float64 { return m.Frame.Scenario.Pace * m.Speed }

// briefRate leaves out the words, which stand beside it.
func briefRate(s *sim.Scenario, rate float64) string {
	if s.Model.Spec().TimeUnit == "" {
		return render.Format(rate, 2)
	}
	return render.Format(rate, 2) + "×"
}

// showSpeed cuts the rate off the left of a row: its number, which can be typed, its unit, which resets it, and a slider.
func (b Bar) showSpeed(ui *panel.UI, row *render.Rect, m work.Moment) {
	const slowest, fastest = 0.001, 1000 // times the scenario's pace
	s := m.Frame.Scenario
	shown, unit := work.RateWords(s, rateOf(m))
	unitFace := panel.Face{Label: unit, Look: panel.Quiet}
	sliderWidth := min(max(row.W-520, 50), 100)
	area := row.Cut(sim.Left, 50+ui.ButtonWidth(unitFace)+sliderWidth)
	ui.Tip(area, fmt.Sprintf("How fast simulated time passes. The results do not depend on it. Click the number to type one, "+
		"or the words to go back to %s.", work.DescribeRate(s, s.Pace)))

	typed := ui.Field("speed/value", area.Cut(sim.Left, 50).Inset(0, 4), panel.Field{Text: shown, Number: true, Framed: true})
	if typed.Done && typed.Text != shown {
		rate, ok := panel.ReadNumber(strings.Trim(typed.Text, "×xX "))
		if factor := rate / s.Pace; ok && factor >= slowest && factor <= fastest {
			b.Work.SetSpeed(factor)
		} else {
			ui.Tell("The speed stays at %s %s: it must be a number from %s to %s.",
				shown, unit, render.Format(slowest*s.Pace, 3), render.Format(fastest*s.Pace, 3))
		}
	}
	if ui.ButtonIn("speed/reset", &area, sim.Left, unitFace) {
		b.Work.SetSpeed(1)
	}
	if drag := ui.Slider("speed", area, rateOf(m), panel.Range{Min: s.Pace / 20, Max: s.Pace * 20, Log: true}); drag.Changed {
		b.Work.SetSpeed(drag.Value / s.Pace)
	}
}
