package studio

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

func (s *Studio) showTopBar(row render.Rect) {
	ui := &s.ui
	row.Cut(sim.Left, ui.Label(row, "Throng", render.Style{Size: 17, Color: ui.Theme.Text, Bold: true}))
	row.X, row.W = railWidth+gutter, row.W+row.X-railWidth-gutter
	labelled := func(label string) string {
		if ui.Canvas.Bounds().W < 1000 {
			return ""
		}
		return label
	}
	enabled := func(can bool) panel.Look {
		if can {
			return panel.Quiet
		}
		return panel.Disabled
	}
	var clicked func()
	for _, b := range []struct {
		id   panel.ID
		face panel.Face
		gap  float64
		do   func()
	}{
		{"help", panel.Face{Icon: panel.IconHelp, Tip: "Keys and mouse (?)"}, 0, s.showHelp},
		{"theme", panel.Face{Icon: panel.IconTheme, Tip: "Light or dark theme (T)"}, 0, s.switchTheme},
		{"larger", panel.Face{Label: "A+", Tip: "Larger text (+)"}, 0, func() { s.resizeText(1) }},
		{"smaller", panel.Face{Label: "A−", Tip: "Smaller text (−)"}, 12, func() { s.resizeText(-1) }},
		{"screenshot", panel.Face{Icon: panel.IconCamera, Tip: "Save a picture of the window (F12)"}, 0, s.screenshot},
		{"export", panel.Face{Icon: panel.IconFile, Label: labelled("Export"), Tip: "Save the fields, the series or a plot (Ctrl+E)"}, 0, s.showExport},
		{"save", panel.Face{Icon: panel.IconSave, Label: labelled("Save"), Tip: "Save the scenario with all your edits (Ctrl+S)"}, 0, func() { s.saveAs(nil) }},
		{"open", panel.Face{Icon: panel.IconOpen, Label: labelled("Open"), Tip: "Open a scenario, a floor plan or trajectories, or drop one on the window (Ctrl+O)"}, 12, s.pickFile},
		{"redo", panel.Face{Icon: panel.IconRedo, Look: enabled(s.status.CanRedo), Tip: "Redo (Ctrl+Shift+Z)"}, 0, s.redo},
		{"undo", panel.Face{Icon: panel.IconUndo, Look: enabled(s.status.CanUndo), Tip: "Go back to the moment before your last edit (Ctrl+Z)"}, 12, s.undo},
	} {
		if b.face.Look == panel.Plain {
			b.face.Look = panel.Quiet
		}
		if ui.ButtonIn(b.id, &row, sim.Right, b.face) {
			clicked = b.do
		}
		row.Cut(sim.Right, b.gap)
	}
	title := ui.Canvas.Shorten(s.title(), panel.Style(12.5, ui.Theme.Text), row.W-110)
	if ui.ButtonIn("gallery", &row, sim.Left, panel.Face{Icon: panel.IconGallery, Label: title, Tip: "Choose a scenario from the gallery (G)"}) {
		clicked = s.showGallery
	}
	if s.unsaved() {
		ui.Label(row.Inset(6, 0), "edited", panel.Style(panel.SmallText, ui.Theme.Muted))
	}
	if clicked != nil {
		clicked()
	}
}

func (s *Studio) switchTheme() {
	if s.ui.Theme == render.Dark() {
		s.ui.Theme = render.Light()
	} else {
		s.ui.Theme = render.Dark()
	}
}

func (s *Studio) resizeText(steps float64) { s.textSize = min(max(s.textSize+steps/8, 0.75), 1.75) }

func (s *Studio) undo() {
	s.drafts = nil
	s.session.Undo()
}

func (s *Studio) redo() {
	s.drafts = nil
	s.session.Redo()
}

func (s *Studio) showTransport(row render.Rect) {
	ui, spec := &s.ui, s.frame.Current.Model.Spec()
	play := panel.Face{Icon: panel.IconPause, Tip: "Pause (Space)"}
	if s.status.Paused {
		play = panel.Face{Icon: panel.IconPlay, Look: panel.Primary, Tip: "Run (Space)"}
	}
	if ui.ButtonIn("pause", &row, sim.Left, play) {
		s.session.SetPaused(!s.status.Paused)
	}
	if ui.ButtonIn("step", &row, sim.Left, panel.Face{Icon: panel.IconStep, Tip: "Advance a little, and pause (.)"}) {
		s.session.Step()
	}
	if ui.ButtonIn("restart", &row, sim.Left, panel.Face{Icon: panel.IconRestart, Tip: "Restart, keeping what you painted and tuned (R)"}) {
		s.session.Restart()
	}
	row.X, row.W = railWidth+gutter, row.W+row.X-railWidth-gutter
	text, muted := panel.Style(panel.BodyText, ui.Theme.Text), panel.Style(12, ui.Theme.Muted)
	decimals := max(0, int(math.Ceil(-math.Log10(s.frame.Scenario.Pace/30))))
	ui.Label(row.Cut(sim.Left, 100), "t = "+strconv.FormatFloat(s.frame.Time, 'f', decimals, 64)+" "+spec.TimeUnit, text)

	speed := row.Cut(sim.Left, 200)
	ui.Tip(speed, "How fast simulated time passes. The results do not depend on it. Click the word to go back to ×1.")
	if ui.Button("speed/reset", speed.Cut(sim.Left, 92), panel.Face{Label: "speed ×" + render.Format(s.status.Speed, 2), Look: panel.Quiet, Left: true}) {
		s.session.SetSpeed(1)
	}
	if d := ui.Slider("speed", speed, s.status.Speed, panel.Range{Min: 0.05, Max: 20, Log: true}); d.Changed {
		s.session.SetSpeed(d.Value)
	}

	muted.Align = 1
	ui.Label(row.Cut(sim.Right, 58), fmt.Sprintf("%.0f fps", s.rate.perSecond), muted)
	s.showLedger(row.Cut(sim.Right, 280))
	if row.Cut(sim.Left, 8); s.frame.ClearedAt != nil {
		ui.Label(row, s.clearing(), panel.Style(12, ui.Theme.Accent))
	} else if s.status.Kept < 0.95 && !s.status.Paused {
		ui.Label(row, "slowed to ×"+render.Format(s.status.Speed*s.status.Kept, 2), panel.Style(12, ui.Theme.Warning))
		ui.Tip(row, "The solver cannot keep this pace, so simulated time runs slower. A lower speed, larger cells or less diffusion would help.")
	}
}

func (s *Studio) showLedger(row render.Rect) {
	ui, p := &s.ui, s.frame.People
	count := func(x float64) string { return fmt.Sprintf("%.0f", x) }
	tip := "People who were there or came in, who are here, and who went out. The three always add up."
	if s.frame.Current.Model.Spec().Shares {
		decimals := min(max(3-int(math.Log10(max(p.Initial+p.Entered, 1e-9))), 0), 5)
		if p.Initial+p.Entered == 0 {
			decimals = 0
		}
		count = func(x float64) string { return fmt.Sprintf("%.*f", decimals, x) }
		tip += " They are counted as the floor area that they fill."
	}
	ui.Tip(row, tip)
	ui.Label(row.Cut(sim.Left, 46), "people", panel.Style(12, ui.Theme.Muted))
	width := row.W / 3
	for i, amount := range []float64{p.Initial + p.Entered, max(p.Present, 0), p.Left} {
		cell := row.Cut(sim.Left, width)
		cell.Cut(sim.Left, 5+ui.Label(cell, strings.Fields("in here out")[i], panel.Style(12, ui.Theme.Muted)))
		ui.Label(cell, count(amount), panel.Style(12, ui.Theme.Text))
	}
}
