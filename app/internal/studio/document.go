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
	session, err := live.Open(scenario, live.Options{History: s.host.History})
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
	defer s.sync()
	return s.session.FromTheStart()
}

// locate notes where the work comes from or went to.
func (s *Studio) locate(source, path string) {
	if scenarios.IsLink(source) {
		source, path = "shared", ""
	}
	s.name = strings.TrimSuffix(filepath.Base(source), filepath.Ext(source))
	if absolute, err := filepath.Abs(path); path != "" && err == nil && s.host.Browser == nil {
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
	if s.sync(); !s.unsaved() {
		s.dialog = nil
		then()
		return
	}
	s.open(&question{
		"Save your changes?", fmt.Sprintf("What you painted and tuned in “%.80s” is not saved.", s.title()),
		[]answer{{"Save", func() { s.save(then) }}, {"Discard", then}, {"Cancel", nil}},
	})
}

// switchTo opens a scenario in place of the work and any lesson, and then goes on if it is told to.
func (s *Studio) switchTo(scenario *sim.Scenario, source, path string, then func()) {
	s.leave(func() {
		if err := s.startAffordably(scenario, source, path); err != nil {
			s.report("This scenario cannot be started", err)
		} else if s.lesson = nil; then != nil {
			then()
		}
	})
}

// openFile opens a path, or a link.
func (s *Studio) openFile(path string) {
	s.openDrop(&Drop{Name: path, Path: path})
}

func (s *Studio) openDrop(drop *Drop) {
	name, open := drop.Name, drop.Open
	if drop.Path != "" {
		name, open = drop.Path, func() (io.ReadCloser, error) { return os.Open(drop.Path) }
	}
	if isTrajectories(name) {
		s.openTrajectories(name, open, scenarios.TrajectoryOptions{})
		return
	}
	scenario, err := readDrop(drop, func(path string) (*sim.Scenario, error) { return scenarios.Load(path) },
		func(name string, r io.Reader) (*sim.Scenario, error) { return scenarios.Read(name, r) })
	var lesson *scenarios.Lesson
	if errors.Is(err, scenarios.ErrLesson) {
		lesson, err = readDrop(drop, scenarios.LoadLesson, scenarios.ReadLesson)
	}
	switch {
	case err != nil:
		s.report("This cannot be opened", err)
	case lesson != nil:
		s.leave(func() { s.Teach(lesson) })
	default:
		s.switchTo(scenario, name, drop.Path, nil)
	}
}

// readDrop goes by the path where there is one, so that a file can refer to others beside it.
func readDrop[T any](drop *Drop, load func(path string) (*T, error), read func(string, io.Reader) (*T, error)) (*T, error) {
	if drop.Path != "" {
		return load(drop.Path)
	}
	file, err := drop.Open()
	if err != nil {
		return nil, err
	}
	content, err := read(drop.Name, file)
	return content, errors.Join(err, file.Close())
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
	s.sync()
	err, saved := files.Write(path, scenarios.Marshal(s.record(s.frame))), path
	if other := s.status.Other; err == nil && other != nil {
		second := files.Unused(filepath.Dir(path), strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))+"-"+sideName(1-s.status.Side), ".toml")
		err, saved = files.Write(second, scenarios.Marshal(s.record(other))), path+", and the other side as "+filepath.Base(second)
	}
	if err != nil {
		s.report("The work was not saved", err)
		return
	}
	s.saved, s.dialog = s.status.Revision, nil
	s.locate(path, path)
	if s.tell("Saved %s", saved); then != nil {
		then()
	}
}

// record is the work as a scenario. An edited run ends at this moment, so that `throng run` arrives at
// what is on the screen.
func (s *Studio) record(f *sim.Frame) *sim.Scenario {
	scenario := f.Scenario.Clone()
	if s.status.Revision != 0 && f.Time > 0 {
		scenario.Until = f.Time
	}
	if scenario.Plan != nil {
		plan := *scenario.Plan
		plan.Backdrop, scenario.Plan = s.picture.Backdrop, &plan
	}
	return scenario
}

// wrote says how writing a file went.
func (s *Studio) wrote(path string, err error) {
	if err != nil {
		s.report("Nothing was saved", err)
	} else {
		s.tell("Saved %s", path)
	}
}

// screenshot waits for the frame to be drawn whole.
func (s *Studio) screenshot() { s.shooting = true }

func (s *Studio) shoot() {
	s.shooting = false
	path := files.Unused(s.folder, s.name, ".png")
	s.wrote(path, files.WritePNG(path, s.ui.Canvas.Image()))
}
