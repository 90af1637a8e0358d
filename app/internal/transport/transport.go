// Package transport is the window's bottom bar: the timeline, the clock's controls, the run's peaks and the
// count of people.
package transport

import (
	"fmt"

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
}

// Show draws the bar, with the window's frames a second where there is room. It returns a corner of some width, which
// it leaves free.
func (b Bar) Show(ui *panel.UI, area render.Rect, m work.Moment, frameRate, cornerWidth float64) (corner render.Rect) {
	const buttonsWidth, clockWidth = 104, 84
	b.showTimeline(ui, area.Cut(sim.Top, timelineHeight+4).Inset(panel.Gutter, 0).Moved(0, 2), m)
	row := area.Inset(panel.Gutter, 5).Moved(0, -1)
	corner = row.Cut(sim.Right, cornerWidth)
	b.showButtons(ui, row.Cut(sim.Left, buttonsWidth), m.Paused)
	ui.Label(row.Cut(sim.Left, clockWidth), render.Clock(m.Frame.Scenario, m.Frame.Time), panel.Style(panel.BodyText, ui.Theme.Text))
	b.showSpeed(ui, &row, m)
	row.Cut(sim.Right, 10)
	if row.W > 680 {
		room := row.Cut(sim.Right, 52)
		ui.Tip(room, "Pictures that the window draws each second. The results do not depend on it.")
		ui.Label(room, fmt.Sprintf("%.0f fps", frameRate), render.Style{Size: 12, Color: ui.Theme.Muted, Align: 1})
	}
	showLedger(ui, &row, m.Frame)
	row.Cut(sim.Left, 8)
	row.Cut(sim.Right, 10)
	b.showPeaks(ui, &row, row.W-progressWidth, m)
	showProgress(ui, row, m)
	return corner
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

func showProgress(ui *panel.UI, row render.Rect, m work.Moment) {
	switch {
	case m.Seeking:
		ui.Label(row, "on the way…", panel.Style(12, ui.Theme.Warning))
	case m.Frame.ClearedAt != nil:
		ui.Label(row, work.DescribeClearing(m.Frame), panel.Style(12, ui.Theme.Accent))
	case m.Kept < 0.95 && !m.Paused:
		ui.Label(row, "slowed to "+briefRate(m.Frame.Scenario, rateOf(m)*m.Kept), panel.Style(12, ui.Theme.Warning))
		ui.Tip(row, "The solver cannot keep this pace, so simulated time runs slower. A lower speed, larger cells or less diffusion would help.")
	}
}
