package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"

	"throng/app/internal/compare"
	"throng/app/internal/files"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// experiment is the arguments that compare and fit share.
type experiment struct {
	Scenario     string  `arg:"" help:"A gallery name or a file, with at least one counting line or measuring area."`
	Trajectories string  `arg:"" help:"PeTrack-style text or CSV."`
	Unit         string  `enum:",m,cm,mm" default:"" placeholder:"m|cm" help:"The unit of x and y, if the header does not say."`
	FPS          float64 `name:"fps" help:"Frames a second, if the header does not say."`
	FirstFrame   bool    `help:"Start the simulated crowd from the people in the first frame."`
}

// read gives a scenario that lasts as long as the tracks at least.
func (e *experiment) read(env *Env) (*sim.Scenario, scenarios.Trajectories, files.Inputs, error) {
	s, inputs, err := env.loadUntil(e.Scenario, nil)
	if err != nil {
		return nil, nil, nil, err
	}
	file, err := os.Open(e.Trajectories)
	if err != nil {
		return nil, nil, nil, fmt.Errorf("%s: %w", e.Trajectories, files.Cause(err))
	}
	tracks, err := scenarios.ReadTrajectories(e.Trajectories, file, scenarios.TrajectoryOptions{Unit: e.Unit, FPS: e.FPS})
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, nil, nil, err
	}
	measures := func(e sim.Edit) bool {
		return e.Paint != nil && (e.Paint.Kind == sim.PaintLine || e.Paint.Kind == sim.PaintArea)
	}
	if !slices.ContainsFunc(s.Edits, measures) {
		return nil, nil, nil, fmt.Errorf(`%s has no counting line or measuring area to compare at; `+
			`add a [[paint]] with kind = "line", a name and points, or with kind = "area", a name and a shape`, e.Scenario)
	}
	s.Until = max(s.Until, tracks.End())
	if e.FirstFrame {
		var notes []string
		s, notes = compare.FirstFrame(tracks, s)
		for _, note := range notes {
			env.notify("--first-frame: %s", note)
		}
	}
	return s, tracks, append(inputs, e.Trajectories), nil
}

type compareCommand struct {
	Experiment experiment `embed:""`
	Out        string     `placeholder:"DIR" help:"Write what run --out writes, and the comparison as compare.png, .svg and .csv."`
	JSON       bool       `help:"Print the comparison as JSON, and nothing else."`
}

func (c *compareCommand) Run(env *Env) error {
	s, tracks, inputs, err := c.Experiment.read(env)
	if err == nil && c.Out != "" {
		err = files.Prepare(c.Out)
	}
	if err != nil {
		return err
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		return err
	}
	defer run.Close()
	show, done := env.progress("t =", s.Until)
	stopped := run.Advance(env.Context, s.Until, show)
	done()
	f := run.Frame()
	comparison := compare.Measure(tracks, f).Beside(f)
	err = env.concludeComparison(comparison, run.Summary(), c.Out, inputs)
	if c.JSON {
		return cmp.Or(err, json.NewEncoder(env.Stdout).Encode(reportComparison(comparison)), stopped)
	}
	return cmp.Or(err, printComparison(env.Stdout, comparison), stopped)
}

// concludeComparison gives its warnings and notes, and writes its results if there is a folder for them.
func (e *Env) concludeComparison(c compare.Comparison, summary sim.Summary, dir string, inputs files.Inputs) error {
	e.warn(c.Frame)
	for _, note := range c.Notes {
		e.notify("%s", note)
	}
	if dir == "" {
		return nil
	}
	return e.writeResults(dir, files.Results{Frame: c.Frame, Summary: summary, Comparison: new(c.Figure())}, inputs)
}
