// Package transport is the window's bottom bar: the timeline, the clock's controls, the run's peaks and the
// count of people.
package transport

import (
	"fmt"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Work is what the bar can ask of the open work.
type Work interface {
	SetPaused(bool)
	SetSpeed(factor float64)
	Step()
	Restart()
	Seek(t float64)
}

// Window is what the bar can ask of the other parts.
type Window interface {
	ShowPeak(quantity sim.Quantity, peak sim.Peak, label string)
}

// progressWidth is the room that the peaks leave for a word on the run's progress.
const progressWidth = 112

// Height is that of the whole bar.
const Height = 44 + timelineHeight

// Bar controls the time of one work.
type Bar struct {
	Work   Work
	Window Window
	Indent float64 // from the window's left edge to the clock
}

// Show draws the bar, with the window's frames a second where there is room.
func (b Bar) Show(ui *panel.UI, area render.Rect, m work.Moment, frameRate float64) {
	b.showTimeline(ui, area.Cut(sim.Top, timelineHeight+4).Inset(panel.Gutter, 0).Moved(0, 2), m)
	row := area.Inset(panel.Gutter, 5).Moved(0, -1)
	b.showButtons(ui, row, m.Paused)
	row.Cut(sim.Left, b.Indent-row.X)
	ui.Label(row.Cut(sim.Left, 100), render.Clock(m.Frame.Scenario, m.Frame.Time), panel.Style(panel.BodyText, ui.Theme.Text))
	b.showSpeed(ui, row.Cut(sim.Left, 200), m.Speed)
	if row.W > 760 {
		ui.Label(row.Cut(sim.Right, 58), fmt.Sprintf("%.0f fps", frameRate), render.Style{Size: 12, Color: ui.Theme.Muted, Align: 1})
	}
	showLedger(ui, row.Cut(sim.Right, min(280, max(row.W-120, 240))), m.Frame)
	row.Cut(sim.Left, 8)
	row.Cut(sim.Right, 14)
	b.showPeaks(ui, &row, row.W-progressWidth, m)
	showProgress(ui, row, m)
}

func (b Bar) showButtons(ui *panel.UI, row render.Rect, paused bool) {
	play := panel.Face{Icon: panel.IconPause, Tip: "Pause (Space)"}
	if paused {
		play = panel.Face{Icon: panel.IconPlay, Look: panel.Primary, Tip: "Run (Space)"}
	}
	if ui.ButtonIn("pause", &row, sim.Left, play) {
		b.Work.SetPaused(!paused)
	}
	if ui.ButtonIn("step", &row, sim.Left, panel.Face{Icon: panel.IconStep, Tip: "Advance a little, and pause (.)"}) {
		b.Work.Step()
	}
	if ui.ButtonIn("restart", &row, sim.Left, panel.Face{Icon: panel.IconRestart, Tip: "Restart, keeping what you painted and tuned (R)"}) {
		b.Work.Restart()
	}
}

func (b Bar) showSpeed(ui *panel.UI, row render.Rect, speed float64) {
	const slowest, fastest = 0.001, 1000
	ui.Tip(row, "How fast simulated time passes. The results do not depend on it. Click the word to go back to ×1, or the number to type one.")
	if ui.Button("speed/reset", row.Cut(sim.Left, 54), panel.Face{Label: "speed", Look: panel.Quiet}) {
		b.Work.SetSpeed(1)
	}
	shown := "×" + render.Format(speed, 3)
	if typed := ui.Field("speed/value", row.Cut(sim.Left, 52).Inset(0, 4), panel.Field{Text: shown, Number: true, Framed: true}); typed.Done && typed.Text != shown {
		if factor, ok := panel.ReadNumber(strings.Trim(typed.Text, "×xX ")); ok && factor >= slowest && factor <= fastest {
			b.Work.SetSpeed(factor)
		} else {
			ui.Tell("The speed stays at %s: it must be a number from %g to %d.", shown, slowest, fastest)
		}
	}
	if drag := ui.Slider("speed", row, speed, panel.Range{Min: 0.05, Max: 20, Log: true}); drag.Changed {
		b.Work.SetSpeed(drag.Value)
	}
}

func showProgress(ui *panel.UI, row render.Rect, m work.Moment) {
	switch {
	case m.Seeking:
		ui.Label(row, "on the way…", panel.Style(12, ui.Theme.Warning))
	case m.Frame.ClearedAt != nil:
		ui.Label(row, work.DescribeClearing(m.Frame), panel.Style(12, ui.Theme.Accent))
	case m.Kept < 0.95 && !m.Paused:
		ui.Label(row, "slowed to ×"+render.Format(m.Speed*m.Kept, 2), panel.Style(12, ui.Theme.Warning))
		ui.Tip(row, "The solver cannot keep this pace, so simulated time runs slower. A lower speed, larger cells or less diffusion would help.")
	}
}
