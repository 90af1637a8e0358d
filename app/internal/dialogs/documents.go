package dialogs

import (
	"fmt"

	"throng/app/internal/work"
	"throng/scenarios"
	"throng/sim"
)

// Window is what opening a file can ask of the other parts.
type Window interface {
	Teach(*scenarios.Lesson)
	EndLesson()
	// ChooseSelect readies the tool that picks what is on the floor.
	ChooseSelect()
	// CompareWith plays measured people over the open work.
	CompareWith(*work.Tracks)
}

// Browser is the page that the window runs in.
type Browser struct {
	Address    string
	SetAddress func(link string)
	PickFile   func() // whose file arrives as a Drop
}

// Documents opens and saves the work on a desk, and asks before any of it would be lost.
type Documents struct {
	Modal    *Modal
	Desk     *work.Desk
	Autosave *work.Autosave
	Window   Window
	Browser  *Browser // nil on a desktop
}

// Leave does something that ends the work, after asking about any edits that are not saved.
func (d *Documents) Leave(then func()) {
	w := d.Desk.Work()
	if !w.WouldLose() {
		d.Modal.Close()
		then()
		return
	}
	d.Modal.ask("Save your changes?", fmt.Sprintf("What you painted and tuned in “%.80s” is not saved.", w.Title()),
		answer{"Save", func() { d.save(then) }}, answer{"Discard", then}, cancel())
}

// switchTo opens a scenario in place of the work and any lesson. If it starts, and then is not nil, that follows.
func (d *Documents) switchTo(scenario *sim.Scenario, origin work.Origin, then func()) {
	d.Leave(func() {
		if err := d.Desk.Open(scenario, origin); err != nil {
			d.Modal.Report("This scenario cannot be started", err)
			return
		}
		d.Window.EndLesson()
		if then != nil {
			then()
		}
	})
}

func (d *Documents) teach(lesson *scenarios.Lesson) { d.Leave(func() { d.Window.Teach(lesson) }) }

// Remake restarts the work as another scenario, or says why it cannot.
func (d *Documents) Remake(rework work.Rework) {
	if err := d.Desk.Remake(rework); err != nil {
		d.Modal.Report("Nothing was changed", err)
	}
}
