package studio

import (
	"cmp"
	"slices"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// command is a button of the top bar.
type command struct {
	id         panel.ID
	icon       panel.Icon
	label, tip string
	look       panel.Look // Quiet if it is left out
	gap        float64    // to its left
	only       mode
	do         func()
}

// mode is where a command is shown.
type mode int

const (
	always mode = iota
	working
	presenting
)

func (c command) face() panel.Face {
	return panel.Face{Icon: c.icon, Label: c.label, Tip: c.tip, Look: cmp.Or(c.look, panel.Quiet)}
}

func enabled(can bool) panel.Look {
	if can {
		return panel.Quiet
	}
	return panel.Disabled
}

// commands lists those that are shown now, from the left.
func (s *Studio) commands() []command {
	w, p := s.desk.Work(), &s.prefs
	m := w.Moment()
	all := []command{
		{id: "lessons", icon: panel.IconLesson, label: "Lessons", gap: 4, do: s.openLessons,
			tip: "Guided lessons (N)"},
		{id: "undo", icon: panel.IconUndo, look: enabled(m.CanUndo), gap: 6, do: w.Undo,
			tip: "Go back to the moment before your last edit (Ctrl+Z)"},
		{id: "redo", icon: panel.IconRedo, look: enabled(m.CanRedo), do: w.Redo,
			tip: "Redo (Ctrl+Shift+Z)"},
		{id: "equations", icon: panel.IconEquations, look: panel.When(p.Equations), gap: 6, do: p.ToggleEquations,
			tip: "Show the equations, with their values (Q)"},
		{id: "split", icon: panel.IconSplit, label: "Compare", look: panel.When(m.IsSplit()), do: s.toggleSplit,
			tip: "Split the run in two, or keep only the chosen side (B)"},
		{id: "sweep", icon: panel.IconSweep, label: "Sweep", only: working, do: s.sweeper.Open,
			tip: "Try many values of two parameters (U)"},
		{id: "new", icon: panel.IconPlus, label: "New", gap: 6, only: working, do: s.creator.Open,
			tip: "Start a floor of your own (Ctrl+N, or in a browser Alt+N)"},
		{id: "open", icon: panel.IconOpen, label: "Open", only: working, do: s.documents.Pick,
			tip: "Open a scenario, floor plan, lesson or trajectories, or drop one on the window (Ctrl+O)"},
		{id: "save", icon: panel.IconSave, label: "Save", only: working, do: s.documents.SaveAs,
			tip: "Save the scenario with all your edits (Ctrl+S)"},
		{id: "export", icon: panel.IconFile, label: "Export", only: working, do: s.openExport,
			tip: "Save the fields, the series or a plot (Ctrl+E)"},
		{id: "share", icon: panel.IconShare, label: "Share", only: working, do: s.openShare,
			tip: "Make a link that holds the scenario and your edits, or an iframe for your own page (Ctrl+L)"},
		{id: "record", icon: panel.IconRecord, only: working, do: s.openRecorder,
			tip: "Record a movie (Ctrl+M)"},
		{id: "screenshot", icon: panel.IconCamera, only: working, do: s.requestScreenshot,
			tip: "Save a picture of the window (F12)"},
		{id: "present", icon: panel.IconPresent, look: panel.When(p.Presenting), gap: 6, do: p.TogglePresenting,
			tip: "Present: large text, and only the chosen controls (F5)"},
		{id: "choose", icon: panel.IconSliders, only: presenting, do: s.openPresented,
			tip: "Choose the controls to present"},
		{id: "smaller", label: "A−", do: p.SmallerText, tip: "Smaller text (−)"},
		{id: "larger", label: "A+", do: p.LargerText, tip: "Larger text (+)"},
		{id: "theme", icon: panel.IconTheme, do: p.SwitchTheme, tip: "Light or dark theme (T)"},
		{id: "help", icon: panel.IconHelp, only: working, do: s.openHelp, tip: "Keys and mouse (?)"},
	}
	hidden := presenting
	if p.Presenting {
		hidden = working
	}
	return slices.DeleteFunc(all, func(c command) bool { return c.only == hidden })
}

func widthOf(ui *panel.UI, commands []command) (width float64) {
	for _, c := range commands {
		width += ui.ButtonWidth(c.face()) + 1 + c.gap
	}
	return width
}

func (s *Studio) showTopBar(row render.Rect) {
	const nameRoom, titleRoom = 72, 170
	ui, commands := &s.ui, s.commands()
	if !s.prefs.Presenting && row.W > 900 {
		ui.Label(row.Cut(sim.Left, nameRoom), "Throng", render.Style{Size: 17, Color: ui.Theme.Text, Bold: true})
	}
	// Labels give way in this order.
	for _, id := range []panel.ID{"share", "export", "sweep", "open", "save", "split", "new", "lessons"} {
		i := slices.IndexFunc(commands, func(c command) bool { return c.id == id })
		if i >= 0 && widthOf(ui, commands) > row.W-titleRoom {
			commands[i].label = ""
		}
	}
	s.showTitle(row.Cut(sim.Left, max(row.W-widthOf(ui, commands), 0)))
	for _, c := range commands {
		row.Cut(sim.Left, 1+c.gap)
		if ui.Button(c.id, row.Cut(sim.Left, ui.ButtonWidth(c.face())), c.face()) {
			c.do()
		}
	}
}

func (s *Studio) showTitle(room render.Rect) {
	ui, title := &s.ui, s.desk.Work().Title()
	if s.desk.Work().Unsaved() {
		title = "• " + title
	}
	title = ui.Canvas.Shorten(title, panel.Style(12.5, ui.Theme.Text), room.W-44)
	face := panel.Face{Icon: panel.IconGallery, Label: title, Tip: "Choose a scenario from the gallery (G)"}
	if ui.ButtonIn("gallery", &room, sim.Left, face) {
		s.gallery.Open()
	}
}
