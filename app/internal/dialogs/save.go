package dialogs

import (
	"cmp"
	"os"
	"path/filepath"
)

// Save writes to the work's own file, asking for one if it has none.
func (d *Documents) Save() { d.save(func() {}) }

// SaveAs always asks.
func (d *Documents) SaveAs() { d.saveAs(func() {}) }

// save goes on once the work is on disk, as saveAs and saveTo do.
func (d *Documents) save(then func()) {
	if path := d.Desk.Work().Path(); path != "" {
		d.saveTo(path, then)
	} else {
		d.saveAs(then)
	}
}

func (d *Documents) saveAs(then func()) {
	w := d.Desk.Work()
	if d.Browser != nil {
		d.saveTo(w.Name()+".toml", then)
		return
	}
	p := &picker{title: "Save the scenario", verb: "Save", lists: isTOML, name: filepath.Base(cmp.Or(w.Path(), d.Desk.NewFile("", ".toml")))}
	p.accept = func(path string) {
		if !isTOML(path) {
			path += ".toml"
		}
		if _, err := os.Stat(path); err != nil || path == w.Path() {
			d.saveTo(path, then)
			return
		}
		d.Modal.ask("Replace this file?", path+" already exists.",
			answer{"Keep it", func() { p.open(d.Modal, p.folder) }}, answer{"Replace", func() { d.saveTo(path, then) }})
	}
	p.open(d.Modal, d.Desk.Folder)
}

func (d *Documents) saveTo(path string, then func()) {
	otherPath, err := d.Desk.SaveTo(path)
	if err != nil {
		d.Modal.Report("The work was not saved", err)
		return
	}
	d.Modal.Close()
	message := "Saved " + path
	if otherPath != "" {
		message += ", and the other side as " + filepath.Base(otherPath)
	}
	if d.Desk.Work().Moment().Edited != [2]float64{} {
		message += ". Your edits keep their times: to have them there from the start, restart (R) and save again."
	}
	d.Modal.ui.Tell("%s", message)
	then()
}
