package studio

import (
	"cmp"
	"unicode"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

func (s *Studio) shortcuts() {
	in := &s.ui.In
	for _, key := range in.Keys {
		switch {
		case key == panel.KeyF11:
			s.Fullscreen = !s.Fullscreen
		case key == panel.KeyF5:
			s.togglePresenting()
		case key == panel.KeyF12:
			s.screenshot()
		case key == "s" && in.Shift:
			s.saveAs(nil)
		case key == "s":
			s.save(nil)
		case key == "e":
			s.showExport()
		case key == "o":
			s.pickFile()
		case key == "l":
			s.showShare()
		case key == "m":
			s.showRecord()
		case s.ui.Typing():
		case key == "v":
			s.pasteLink()
		case key == "y", key == "z" && in.Shift:
			s.redo()
		case key == "z":
			s.undo()
		case key == panel.KeySpace:
			s.session.SetPaused(!s.status.Paused)
		case key == panel.KeyEscape:
			s.Fullscreen = false
		}
	}
	for _, r := range in.Text {
		if !s.ui.Typing() && !in.Command {
			s.letter(unicode.ToLower(r))
		}
	}
}

func (s *Studio) letter(r rune) {
	switch span := brushRange(s.frame.Grid); r {
	case '.':
		s.session.Step()
	case 'r':
		s.session.Restart()
	case 'g':
		s.showGallery()
	case 'n':
		s.showLessons()
	case 'b':
		s.toggleSplit()
	case 'q':
		s.toggleEquations()
	case 'u':
		s.showSweep()
	case '?':
		s.showHelp()
	case 't':
		s.switchTheme()
	case '+', '=':
		s.resizeText(1)
	case '-':
		s.resizeText(-1)
	case 'f':
		s.picture.Camera = render.Camera{}
	case 'v':
		s.picture.View = (s.picture.View + 1) % len(render.Views(s.frame.Current))
	case '[':
		*s.brush.width() = max(*s.brush.width()/1.25, span.Min)
	case ']':
		*s.brush.width() = min(*s.brush.width()*1.25, span.Max)
	case '1', '2', '3', '4':
		s.brush.choose(min(int(r-'1'), len(s.frame.Groups)-1))
	default:
		s.pickTool(r)
	}
}

func (s *Studio) pickTool(key rune) {
	for _, t := range s.tools() {
		if t.key == key {
			s.brush.tool, s.chart = t, cmp.Or(t.chart, s.chart)
		}
	}
}

type help struct{}

func (s *Studio) showHelp() { s.open(help{}) }

func (help) show(s *Studio) {
	var toolKeys string
	for _, t := range s.tools() {
		toolKeys += string(unicode.ToUpper(t.key)) + " "
	}
	columns := [][][2]string{{
		{"Left button", "Paint"}, {"Right button", "Erase"}, {"Shift + drag", "Draw straight"}, {"Wheel, or pinch", "Zoom"},
		{"Middle or Alt + drag", "Pan"}, {"F", "Show the whole floor"}, {toolKeys, "Choose a tool"}, {"1 to 4", "Choose a group"},
		{"[  ]", "Brush size"}, {"V", "Next view"}, {"T", "Light or dark theme"}, {"+  −", "Text size"},
		{"Tab, Shift + Tab", "Go to a control"}, {"Enter, arrows", "Press or adjust it"}, {"Hold Enter or Delete", "Paint or erase there"},
	}, {
		{"Space  .  R", "Pause, step, restart"}, {"Ctrl + Z", "Undo"}, {"Ctrl + Shift + Z", "Redo"}, {"G", "Gallery"}, {"N", "Lessons"},
		{"Q", "Equations"}, {"B", "Compare two sides"}, {"U", "Sweep"}, {"Ctrl + O, Ctrl + V", "Open a file, or a link"},
		{"Ctrl + S", "Save; with Shift, save as"}, {"Ctrl + E", "Export"}, {"Ctrl + L", "Share a link"}, {"F12, Ctrl + M", "Screenshot, movie"},
		{"F5, F11", "Present, fill the screen"}, {"?", "This list"},
	}}
	ui := &s.ui
	area := s.sheet("Keys and mouse", 740, 462)
	ui.Label(area.Cut(sim.Bottom, 18), "On a Mac, Cmd stands for Ctrl. Rest the pointer on any control to learn what it does.", panel.Style(12, ui.Theme.Muted))
	width := area.W / 2
	for _, entries := range columns {
		column := area.Cut(sim.Left, width)
		for _, entry := range entries {
			row := column.Cut(sim.Top, 24)
			ui.Label(row.Cut(sim.Left, 185), entry[0], render.Style{Size: 12.5, Color: ui.Theme.Accent, Bold: true})
			ui.Label(row, entry[1], panel.Style(12.5, ui.Theme.Text))
		}
	}
}
