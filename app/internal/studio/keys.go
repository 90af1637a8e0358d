package studio

import (
	"unicode"

	"throng/app/internal/panel"
)

func (s *Studio) takeShortcuts() {
	in := &s.ui.In
	for _, key := range in.Keys {
		s.takeGlobalKey(key)
		if !s.ui.Typing() {
			s.takeKey(key)
		}
	}
	if s.ui.Typing() || in.Command || s.modal.IsOpen() {
		return
	}
	for _, r := range in.Shortcuts() {
		s.takeLetter(unicode.ToLower(r))
	}
}

// takeGlobalKey handles those that work even in a text field. A letter comes with Command held.
func (s *Studio) takeGlobalKey(key panel.Key) {
	switch key {
	case panel.KeyF11:
		s.Fullscreen = !s.Fullscreen
	case panel.KeyF5:
		s.prefs.TogglePresenting()
	case panel.KeyF12:
		s.requestScreenshot()
	case "s":
		if s.ui.In.Shift {
			s.documents.SaveAs()
		} else {
			s.documents.Save()
		}
	case "e":
		s.openExport()
	case "n": // or with Alt, which in a text field may type an accent
		if s.ui.In.Command || !s.ui.Typing() {
			s.creator.Open()
		}
	case "o":
		s.documents.Pick()
	case "l":
		s.openShare()
	case "m":
		s.openRecorder()
	}
}

func (s *Studio) takeKey(key panel.Key) {
	switch w := s.desk.Work(); {
	case key == "c":
		s.copySelected()
	case key == "v":
		s.paste()
	case key == "y", key == "z" && s.ui.In.Shift:
		w.Redo()
	case key == "z":
		w.Undo()
	case key == panel.KeySpace:
		w.SetPaused(!w.Moment().Paused)
	case key == panel.KeyEscape:
		s.Fullscreen = false
	}
}

func (s *Studio) takeLetter(r rune) {
	switch p := s.parts; r {
	case '.':
		p.work.Step()
	case 'r':
		p.work.Restart()
	case 'g':
		s.gallery.Open()
	case 'n':
		s.openLessons()
	case 'b':
		s.toggleSplit()
	case 'q':
		s.prefs.ToggleEquations()
	case 'u':
		s.sweeper.Open()
	case '?':
		s.openHelp()
	case 't':
		s.prefs.SwitchTheme()
	case '+', '=':
		s.prefs.LargerText()
	case '-':
		s.prefs.SmallerText()
	case '7':
		s.panes().toggleTools()
	case '8':
		s.panes().toggleCharts()
	case '9':
		s.panes().togglePanel()
	case '0':
		s.prefs.Panes.ToggleAll()
	case 'f':
		p.stage.ShowAll()
	case 'v':
		p.stage.NextView(p.frame())
	default:
		p.tools.Press(p.frame(), r)
	}
}
