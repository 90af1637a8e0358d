package dialogs

import (
	"unicode"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

type help struct{ toolKeys string }

// OpenHelp lists the keys, among them those that choose the tools.
func OpenHelp(m *Modal, toolKeys []rune) {
	var h help
	for _, key := range toolKeys {
		h.toolKeys += string(unicode.ToUpper(key)) + " "
	}
	m.open(h)
}

type shortcut struct{ keys, does string }

func (h help) columns() [2][]shortcut {
	return [2][]shortcut{{
		{"Left button", "Paint"},
		{"Right button", "Erase"},
		{"Shift or Ctrl + drag", "Straight, or unsnapped"},
		{"Enter, Backspace", "Polygon: close, go back"},
		{"Wheel, or pinch", "Zoom"},
		{"Middle or Alt + drag", "Pan"},
		{"F", "Show the whole floor"},
		{h.toolKeys, "Choose a tool"},
		{"1 to 4", "Choose a group"},
		{"[  ]", "Brush size"},
		{"V", "Next view"},
		{"T", "Light or dark theme"},
		{"+  −", "Text size"},
		{"Tab, Shift + Tab", "Go to a control"},
		{"Enter, arrows", "Press, adjust or nudge it"},
		{"Hold Enter or Delete", "Paint or erase there"},
	}, {
		{"Space  .  R", "Pause, step, restart"},
		{"Ctrl + Z", "Undo"},
		{"Ctrl + Shift + Z", "Redo"},
		{"Ctrl + D, Delete", "Copy, delete the selected"},
		{"Ctrl + N, or Alt + N", "New floor"},
		{"G", "Gallery"},
		{"N", "Lessons"},
		{"Q", "Equations"},
		{"B", "Compare two sides"},
		{"U", "Sweep"},
		{"Ctrl + O, Ctrl + V", "Open a file, or a link"},
		{"Ctrl + S", "Save; with Shift, save as"},
		{"Ctrl + E", "Export"},
		{"Ctrl + L", "Share a link"},
		{"F12, Ctrl + M", "Screenshot, movie"},
		{"7  8  9, or 0 for all", "Fold tools, charts, panel"},
		{"F5, F11", "Present, fill the screen"},
		{"?", "This list"},
	}}
}

func (h help) show(m *Modal) {
	ui := m.ui
	area := m.sheet("Keys and mouse", 740, 486)
	const footnote = "On a Mac, Cmd stands for Ctrl. Rest the pointer on any control to learn what it does."
	ui.Label(area.Cut(sim.Bottom, 18), footnote, panel.Style(12, ui.Theme.Muted))
	width := area.W / 2
	for _, shortcuts := range h.columns() {
		column := area.Cut(sim.Left, width)
		for _, s := range shortcuts {
			row := column.Cut(sim.Top, min(24, area.H/float64(len(shortcuts))))
			ui.Label(row.Cut(sim.Left, 198), s.keys, render.Style{Size: 12.5, Color: ui.Theme.Accent, Bold: true})
			ui.Label(row, s.does, panel.Style(12.5, ui.Theme.Text))
		}
	}
}
