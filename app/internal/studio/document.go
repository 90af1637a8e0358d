package studio

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"throng/app/internal/files"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// start replaces the open scenario. If the new one cannot start, the old one goes on.
func (s *Studio) start(scenario *sim.Scenario, source, path string) error {
	session, err := live.Open(scenario, live.Options{})
	if err != nil {
		return err
	}
	if s.work != nil {
		s.session.Close()
	}
	s.work = &work{session: session, opened: scenario, brush: newBrush(scenario), hover: -1}
	s.frame, s.status = session.Latest()
	if s.picture.Backdrop = scenario.Plan != nil && scenario.Plan.Backdrop; scenarios.IsPlan(path) {
		path = "" // saving must not write over the plan
	}
	s.locate(source, path)
	return nil
}

// remake goes on with the same work as another scenario, which counts as an edit.
func (s *Studio) remake(scenario *sim.Scenario, err error) {
	old := s.work
	if err == nil {
		err = s.start(scenario, "", "")
	}
	if err != nil {
		s.report("Nothing was changed", err)
		return
	}
	s.name, s.path, s.saved, s.measured, s.chart, s.picture.Backdrop = old.name, old.path, -1, old.measured, old.chart, old.picture.Backdrop
}

// fromTheStart is the scenario as a restart would make it, with all that was painted.
func (s *Studio) fromTheStart() *sim.Scenario {
	s.session.Restart()
	s.frame, s.status = s.session.Sync()
	return s.frame.Scenario.Clone()
}

// locate notes where the work comes from or went to.
func (s *Studio) locate(source, path string) {
	s.name = strings.TrimSuffix(filepath.Base(source), filepath.Ext(source))
	if absolute, err := filepath.Abs(path); path != "" && err == nil {
		s.path, s.folder = absolute, filepath.Dir(absolute)
	}
}

func (w *work) title() string { return cmp.Or(strings.TrimSpace(w.frame.Scenario.Title), w.name) }

// Title is the window's title.
func (s *Studio) Title() string {
	return strings.Join(strings.Fields(fmt.Sprintf("%.100s · Throng", strings.ReplaceAll(s.title(), "\x00", " "))), " ")
}

func (w *work) unsaved() bool { return w.status.Revision != w.saved }

// leave does something that ends the work, after asking about any edits that are not saved.
func (s *Studio) leave(then func()) {
	if s.frame, s.status = s.session.Sync(); !s.unsaved() {
		s.dialog = nil
		then()
		return
	}
	s.open(&question{
		"Save your changes?", fmt.Sprintf("What you painted and tuned in “%.80s” is not saved.", s.title()),
		[]answer{{"Save", func() { s.save(then) }}, {"Discard", then}, {"Cancel", nil}},
	})
}

// switchTo opens a scenario that has been read, or says why it could not be.
func (s *Studio) switchTo(scenario *sim.Scenario, err error, source, path string) {
	if err != nil {
		s.report("This file cannot be opened", err)
		return
	}
	s.leave(func() {
		if err := s.start(scenario, source, path); err != nil {
			s.report("This scenario cannot be started", err)
		}
	})
}

func (s *Studio) openFile(path string) {
	if isTrajectories(path) {
		s.openTrajectories(path, func() (io.ReadCloser, error) { return os.Open(path) }, scenarios.TrajectoryOptions{})
		return
	}
	scenario, err := scenarios.Load(path)
	s.switchTo(scenario, err, path, path)
}

func (s *Studio) openDrop(drop *Drop) {
	if drop.Path != "" {
		s.openFile(drop.Path)
		return
	}
	if isTrajectories(drop.Name) {
		s.openTrajectories(drop.Name, drop.Open, scenarios.TrajectoryOptions{})
		return
	}
	var scenario *sim.Scenario
	file, err := drop.Open()
	if err == nil {
		scenario, err = scenarios.Read(drop.Name, file)
		err = errors.Join(err, file.Close())
	}
	s.switchTo(scenario, err, drop.Name, "")
}

// save writes to the work's own file, asking for one if it has none, and then goes on if it is told to.
func (s *Studio) save(then func()) {
	if s.path == "" {
		s.saveAs(then)
	} else {
		s.saveTo(s.path, then)
	}
}

func (s *Studio) saveTo(path string, then func()) {
	if err := files.Write(path, s.record()); err != nil {
		s.report("Nothing was saved", err)
		return
	}
	s.saved, s.dialog = s.status.Revision, nil
	s.locate(path, path)
	if s.tell("Saved %s", path); then != nil {
		then()
	}
}

// record is the work as a scenario file. An edited run ends at this moment, so that `throng run`
// arrives at what is on the screen.
func (s *Studio) record() []byte {
	s.frame, s.status = s.session.Sync()
	scenario := s.frame.Scenario.Clone()
	if s.status.Revision != 0 && s.frame.Time > 0 {
		scenario.Until = s.frame.Time
	}
	if scenario.Plan != nil {
		plan := *scenario.Plan
		plan.Backdrop, scenario.Plan = s.picture.Backdrop, &plan
	}
	return scenarios.Marshal(scenario)
}

// Rescue saves unsaved work when there is no time to ask, and returns where: "" if there was none.
func (s *Studio) Rescue() (string, error) {
	data := s.record()
	if !s.unsaved() {
		return "", nil
	}
	var err error
	for _, dir := range []string{s.folder, os.TempDir()} {
		path := files.Unused(dir, s.name+"-unsaved", ".toml")
		if err = files.Write(path, data); err == nil {
			return path, nil
		}
	}
	return "", err
}

// screenshot waits for the frame to be drawn whole.
func (s *Studio) screenshot() { s.shooting = true }

func (s *Studio) shoot() {
	s.shooting = false
	path := files.Unused(s.folder, s.name, ".png")
	if err := files.WritePNG(path, s.ui.Canvas.Image()); err != nil {
		s.report("The screenshot was not saved", err)
	} else {
		s.tell("Saved %s", path)
	}
}
