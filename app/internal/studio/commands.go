package studio

import (
	"throng/app/internal/dialogs"
	"throng/app/internal/shapes"
	"throng/scenarios"
)

// These are what the top bar and the keys do, beside what they ask of a part directly.

func (s *Studio) openLessons() { dialogs.OpenLessons(s.documents) }

func (s *Studio) openExport() { dialogs.OpenExport(s.modal, &s.desk, s.look(), s.parts.figures) }

func (s *Studio) openShare() { dialogs.OpenShare(s.documents, &s.prefs.Site) }

func (s *Studio) openRecorder() { s.recorder.Open(s.look()) }

func (s *Studio) look() dialogs.Look {
	return dialogs.Look{Film: s.parts.stage.Film, Still: s.parts.stage.Still, Prefs: &s.prefs}
}

func (s *Studio) openHelp() { dialogs.OpenHelp(s.modal, s.parts.tools.Keys(s.parts.frame())) }

func (s *Studio) openPresented() { dialogs.OpenPresented(s.modal, s.parts.frame().Current, &s.prefs) }

func (s *Studio) toggleSplit() {
	w := s.desk.Work()
	if m := w.Moment(); m.IsSplit() {
		s.ui.Tell("Side %s is kept. Undo brings the other back.", m.Chosen())
	} else {
		s.ui.Tell("Click a side to choose it. Paint and sliders act on the chosen one.")
	}
	w.Split()
}

// copySelected also writes to the clipboard, so that a link which was there is not pasted in its place.
func (s *Studio) copySelected() {
	if item, ok := s.desk.Work().Objects().Selected(s.parts.frame()); ok {
		s.copied = item
		_ = s.ui.Clipboard.Write(shapes.Name(item.Paint)) // pasting does without it
	}
}

// paste opens the clipboard's link, or else lays the object that was last copied, from this work or an earlier one.
func (s *Studio) paste() {
	text, _ := s.ui.Clipboard.Read() // an object is pasted without it
	if s.copied.Paint == nil || scenarios.IsLink(text) {
		s.documents.PasteLink()
		return
	}
	if err := s.desk.Work().Objects().Copy(s.parts.frame(), s.copied); err != nil {
		s.ui.Tell("The %s cannot be pasted here: %v.", shapes.Name(s.copied.Paint), err)
	}
}
