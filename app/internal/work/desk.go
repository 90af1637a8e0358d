package work

import (
	"path/filepath"
	"strings"
	"time"

	"throng/app/internal/files"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// Desk holds the one work that is open, and replaces it. If a new one cannot start, the old one goes on.
type Desk struct {
	Folder    string         // where files are opened and saved
	History   int            // as in live.Options
	Clock     *time.Duration // likewise
	InBrowser bool           // which has no folders, and is slow

	// Replaced is told of each new work.
	Replaced func(*Work)

	work *Work
}

// Origin is where a scenario came from.
type Origin struct {
	Source string // a gallery name, a file's name or a link
	Path   string // empty unless it is a file on this machine
}

// Work is the open one.
func (d *Desk) Work() *Work { return d.work }

// Open starts a scenario. In a browser it does so on a grid that can keep pace.
func (d *Desk) Open(scenario *sim.Scenario, origin Origin) error {
	w, err := d.startFitted(scenario)
	if err == nil {
		d.put(w, origin)
	}
	return err
}

// OpenAsIs is Open on the scenario's own grid, however slow.
func (d *Desk) OpenAsIs(scenario *sim.Scenario, origin Origin) error {
	w, err := d.start(scenario)
	if err == nil {
		d.put(w, origin)
	}
	return err
}

func (d *Desk) put(w *Work, origin Origin) {
	if !strings.EqualFold(filepath.Ext(origin.Path), ".toml") {
		origin.Path = "" // saving must not write over a plan, or a letter with a link in it
	}
	d.locate(w, origin)
	d.replace(w)
}

// Restore opens one side of a stored work.
func (d *Desk) Restore(s *Stored, side Side) error {
	scenario, err := s.Scenario(side)
	if err != nil {
		return err
	}
	w, err := d.startFitted(scenario)
	if err != nil {
		return err
	}
	d.resume(w, s)
	return nil
}

// resume opens a work that was made from a stored one: not saved, and run up to where that was left.
func (d *Desk) resume(w *Work, s *Stored) {
	w.name, w.saved = "restored", neverSaved
	w.Seek(s.leftAt(w.Opened()))
	w.Sync()
	d.replace(w)
}

// startFitted is start on a grid that a browser can keep pace with.
func (d *Desk) startFitted(scenario *sim.Scenario) (*Work, error) {
	fitted := scenario
	if d.InBrowser {
		fitted = coarsen(scenario, load)
	}
	w, err := d.start(fitted)
	if err == nil && fitted != scenario {
		w.coarsened = coarsening{scenario.Domain.Cell, fitted.Domain.Cell}
	}
	return w, err
}

func (d *Desk) start(scenario *sim.Scenario) (*Work, error) {
	session, err := live.Open(scenario, live.Options{History: d.History, Clock: d.Clock})
	if err != nil {
		return nil, err
	}
	return newWork(session), nil
}

func (d *Desk) replace(w *Work) {
	d.Close()
	d.work = w
	if d.Replaced != nil {
		d.Replaced(w)
	}
}

// Close ends the open work's simulation.
func (d *Desk) Close() {
	if d.work != nil {
		d.work.Close()
	}
}

// locate notes where a work comes from or went to.
func (d *Desk) locate(w *Work, origin Origin) {
	if scenarios.IsLink(origin.Source) {
		origin = Origin{Source: "shared"}
	}
	w.name = stem(origin.Source)
	if origin.Path == "" || d.InBrowser {
		return
	}
	if absolute, err := filepath.Abs(origin.Path); err == nil {
		w.path, d.Folder = absolute, filepath.Dir(absolute)
	}
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// SaveTo writes the chosen side to a file, which becomes the work's own. The other side of a comparison
// goes beside it, to the path that is returned.
func (d *Desk) SaveTo(path string) (otherPath string, err error) {
	w := d.work
	sides, status := w.session.Positions()
	write := func(path string, side Side) error {
		return files.Write(path, scenarios.Marshal(w.record(sides[side], status, side)))
	}
	chosen := Side(status.Side)
	if err := write(path, chosen); err != nil {
		return "", err
	}
	if len(sides) > 1 {
		otherPath = files.Unused(filepath.Dir(path), stem(path)+"-"+chosen.Other().String(), ".toml")
		if err := write(otherPath, chosen.Other()); err != nil {
			return "", err
		}
	}
	w.saved = status.Revision
	d.locate(w, Origin{Source: path, Path: path})
	return otherPath, nil
}

// NewFile is a path in the folder that names no file yet, made of the work's name, a suffix and an ending.
func (d *Desk) NewFile(suffix, ending string) string {
	return files.Unused(d.Folder, d.work.name+suffix, ending)
}
