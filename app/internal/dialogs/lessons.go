package dialogs

import (
	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

type lessonList struct {
	documents *Documents
	lessons   []*scenarios.Lesson
}

// OpenLessons offers the built-in lessons.
func OpenLessons(d *Documents) {
	list := lessonList{documents: d}
	for _, name := range scenarios.Lessons() {
		lesson, err := scenarios.LoadLesson(name)
		if err != nil {
			d.Modal.Report("The lessons are damaged", err)
			return
		}
		list.lessons = append(list.lessons, lesson)
	}
	d.Modal.open(list)
}

func (l lessonList) show(m *Modal) {
	ui := m.ui
	area := m.sheet("Lessons", 600, 100+56*float64(len(l.lessons)))
	ui.Label(area.Cut(sim.Bottom, 20), "A lesson is a text file. Save a copy, edit it, and open it like a scenario.", panel.Style(12, ui.Theme.Muted))
	for i, name := range scenarios.Lessons() {
		lesson, id := l.lessons[i], panel.ID("lessons/"+name)
		row := area.Cut(sim.Top, 56).Inset(0, 3)
		end := row.Cut(sim.Right, 40).Inset(3, 9)
		if ui.Button(id, row, panel.Face{}) {
			l.documents.teach(lesson)
		}
		row = row.Inset(12, 5)
		ui.Label(row.Cut(sim.Top, 21), lesson.Title, render.Style{Size: 13.5, Color: ui.Theme.Text, Bold: true})
		ui.Label(row, lesson.About, panel.Style(12, ui.Theme.Muted))
		if ui.Button(id+"/copy", end, panel.Face{Icon: panel.IconSave, Look: panel.Quiet, Tip: "Save a copy to edit"}) {
			path := files.Unused(l.documents.Desk.Folder, name+"-lesson", ".toml")
			m.Wrote(path, files.Write(path, lesson.Text))
		}
	}
}
