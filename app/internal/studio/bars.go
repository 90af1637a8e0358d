package studio

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// command is a button of the top bar.
type command struct {
	id    panel.ID
	face  panel.Face
	gap   float64 // to its left
	where modes
	do    func()
}

// modes are where a command is shown.
type modes int

const (
	working modes = 1 << iota
	presenting
	always = working | presenting
)

// commands lists them from the right.
func (s *Studio) commands() []command {
	enabled := map[bool]panel.Look{true: panel.Quiet, false: panel.Disabled}
	all := []command{
		{"help", panel.Face{Icon: panel.IconHelp, Tip: "Keys and mouse (?)"}, 0, working, s.showHelp},
		{"theme", panel.Face{Icon: panel.IconTheme, Tip: "Light or dark theme (T)"}, 0, always, s.switchTheme},
		{"larger", panel.Face{Label: "A+", Tip: "Larger text (+)"}, 0, always, func() { s.resizeText(1) }},
		{"smaller", panel.Face{Label: "A−", Tip: "Smaller text (−)"}, 0, always, func() { s.resizeText(-1) }},
		{"choose", panel.Face{Icon: panel.IconSliders, Tip: "Choose the controls to present"}, 0, presenting, s.showChoice},
		{"present", panel.Face{Icon: panel.IconPresent, Look: panel.When(s.prefs.Presenting), Tip: "Present: large text, and only the chosen controls (F5)"}, 8, always, s.togglePresenting},
		{"screenshot", panel.Face{Icon: panel.IconCamera, Tip: "Save a picture of the window (F12)"}, 0, working, s.screenshot},
		{"record", panel.Face{Icon: panel.IconRecord, Tip: "Record a movie (Ctrl+M)"}, 0, working, s.showRecord},
		{"share", panel.Face{Icon: panel.IconShare, Label: "Share", Tip: "Make a link that holds the scenario and your edits (Ctrl+L)"}, 0, working, s.showShare},
		{"export", panel.Face{Icon: panel.IconFile, Label: "Export", Tip: "Save the fields, the series or a plot (Ctrl+E)"}, 0, working, s.showExport},
		{"save", panel.Face{Icon: panel.IconSave, Label: "Save", Tip: "Save the scenario with all your edits (Ctrl+S)"}, 0, working, func() { s.saveAs(nil) }},
		{"open", panel.Face{Icon: panel.IconOpen, Label: "Open", Tip: "Open a scenario, floor plan, lesson or trajectories, or drop one on the window (Ctrl+O)"}, 8, working, s.pickFile},
		{"sweep", panel.Face{Icon: panel.IconSweep, Label: "Sweep", Tip: "Try many values of two parameters (U)"}, 0, working, s.showSweep},
		{"split", panel.Face{Icon: panel.IconSplit, Label: "Compare", Look: panel.When(s.status.Other != nil), Tip: "Split the run in two, or keep only the chosen side (B)"}, 0, always, s.toggleSplit},
		{"equations", panel.Face{Icon: panel.IconEquations, Look: panel.When(s.prefs.Equations), Tip: "Show the equations, with their values (Q)"}, 8, always, s.toggleEquations},
		{"redo", panel.Face{Icon: panel.IconRedo, Look: enabled[s.status.CanRedo], Tip: "Redo (Ctrl+Shift+Z)"}, 0, always, s.redo},
		{"undo", panel.Face{Icon: panel.IconUndo, Look: enabled[s.status.CanUndo], Tip: "Go back to the moment before your last edit (Ctrl+Z)"}, 8, always, s.undo},
		{"lessons", panel.Face{Icon: panel.IconLesson, Label: "Lessons", Tip: "Guided lessons (N)"}, 4, always, s.showLessons},
	}
	mode := map[bool]modes{false: working, true: presenting}[s.prefs.Presenting]
	return slices.DeleteFunc(all, func(c command) bool { return c.where&mode == 0 })
}

func (s *Studio) showTopBar(row render.Rect) {
	const titleRoom = 170
	ui, commands := &s.ui, s.commands()
	if !s.prefs.Presenting && row.W > 900 {
		ui.Label(row.Cut(sim.Left, railWidth), "Throng", render.Style{Size: 17, Color: ui.Theme.Text, Bold: true})
	}
	used := func() (width float64) {
		for _, c := range commands {
			width += ui.ButtonWidth(c.face) + 3 + c.gap
		}
		return width
	}
	for i := range commands { // labels give way from the right
		if face := &commands[i].face; face.Icon != panel.NoIcon && used() > row.W-titleRoom {
			face.Label = ""
		}
	}
	left := row.Cut(sim.Left, max(row.W-used(), 0))
	title := s.title()
	if s.unsaved() {
		title = "• " + title
	}
	face := panel.Face{Icon: panel.IconGallery, Label: ui.Canvas.Shorten(title, panel.Style(12.5, ui.Theme.Text), left.W-44), Tip: "Choose a scenario from the gallery (G)"}
	if ui.ButtonIn("gallery", &left, sim.Left, face) {
		s.later = s.showGallery
	}
	for _, c := range slices.Backward(commands) {
		c.face.Look = cmp.Or(c.face.Look, panel.Quiet)
		if row.Cut(sim.Left, c.gap); ui.ButtonIn(c.id, &row, sim.Left, c.face) {
			s.later = c.do
		}
	}
}

func (s *Studio) switchTheme()     { s.prefs.Light = !s.prefs.Light }
func (s *Studio) toggleEquations() { s.prefs.Equations = !s.prefs.Equations }
func (s *Studio) resizeText(steps int) {
	s.prefs.TextSteps = min(max(s.prefs.TextSteps+steps, -2), 6)
}

func (s *Studio) undo() {
	s.drafts = nil
	s.session.Undo()
}

func (s *Studio) redo() {
	s.drafts = nil
	s.session.Redo()
}

func (s *Studio) showTransport(row render.Rect) {
	ui := &s.ui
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
	ui.Label(row.Cut(sim.Left, 100), render.Clock(s.frame.Scenario, s.frame.Time), text)
	speed := row.Cut(sim.Left, 200)
	ui.Tip(speed, "How fast simulated time passes. The results do not depend on it. Click the word to go back to ×1.")
	if ui.Button("speed/reset", speed.Cut(sim.Left, 92), panel.Face{Label: "speed ×" + render.Format(s.status.Speed, 2), Look: panel.Quiet, Left: true}) {
		s.session.SetSpeed(1)
	}
	if d := ui.Slider("speed", speed, s.status.Speed, panel.Range{Min: 0.05, Max: 20, Log: true}); d.Changed {
		s.session.SetSpeed(d.Value)
	}

	muted.Align = 1
	if row.W > 480 {
		ui.Label(row.Cut(sim.Right, 58), fmt.Sprintf("%.0f fps", s.rate.perSecond), muted)
	}
	s.showLedger(row.Cut(sim.Right, min(280, max(row.W-120, 240))))
	if row.Cut(sim.Left, 8); s.status.Seeking {
		ui.Label(row, "on the way…", panel.Style(12, ui.Theme.Warning))
	} else if s.frame.ClearedAt != nil {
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
	width, shares := row.W, [3]float64{0.3, 0.37, 0.33} // as long as their words
	for i, amount := range []float64{p.Initial + p.Entered, max(p.Present, 0), p.Left} {
		cell := row.Cut(sim.Left, shares[i]*width)
		cell.Cut(sim.Left, 5+ui.Label(cell, strings.Fields("in here out")[i], panel.Style(12, ui.Theme.Muted)))
		ui.Label(cell, count(amount), panel.Style(12, ui.Theme.Text))
	}
}
