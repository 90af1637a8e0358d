package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"

	"throng/app/internal/files"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

type compareCommand struct {
	Scenario     string  `arg:"" help:"A gallery name or a file, with at least one counting line."`
	Trajectories string  `arg:"" help:"PeTrack-style text or CSV."`
	Unit         string  `enum:",m,cm,mm" default:"" placeholder:"m|cm" help:"The unit of x and y, if the header does not say."`
	FPS          float64 `name:"fps" help:"Frames a second, if the header does not say."`
	FirstFrame   bool    `help:"Start the simulated crowd from the people in the first frame."`
	Out          string  `placeholder:"DIR" help:"Write what run --out writes, and the comparison as compare.png, .svg and .csv."`
	JSON         bool    `help:"Print the comparison as JSON, and nothing else."`
}

// comparison is one counting line's.
type comparison struct {
	Measured  sim.LineSummary `json:"measured"`
	Simulated sim.LineSummary `json:"simulated"`
	FlowError *float64        `json:"flow_error"` // as a share of the measured flow, if there is any
}

func (c *compareCommand) read(env *Env) (*sim.Scenario, scenarios.Trajectories, files.Inputs, error) {
	s, inputs, err := env.loadUntil(c.Scenario, nil)
	if err != nil {
		return nil, nil, nil, err
	}
	file, err := os.Open(c.Trajectories)
	if err != nil {
		return nil, nil, nil, fmt.Errorf("%s: %w", c.Trajectories, files.Cause(err))
	}
	tracks, err := scenarios.ReadTrajectories(c.Trajectories, file, scenarios.TrajectoryOptions{Unit: c.Unit, FPS: c.FPS})
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, nil, nil, err
	}
	if !slices.ContainsFunc(s.Edits, func(e sim.Edit) bool { return e.Paint != nil && e.Paint.Kind == sim.PaintLine }) {
		return nil, nil, nil, fmt.Errorf(`%s has no counting line to compare at; add a [[paint]] with kind = "line", a name and points`, c.Scenario)
	}
	s.Until = max(s.Until, tracks.End())
	if c.FirstFrame {
		s = tracks.Start(s)
	}
	if c.Out != "" {
		err = files.Prepare(c.Out)
	}
	return s, tracks, append(inputs, c.Trajectories), err
}

func (c *compareCommand) Run(env *Env) error {
	s, tracks, inputs, err := c.read(env)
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
	env.warn(f)

	var t table
	t.row("line", "measured count", "simulated count", "measured flow", "simulated flow", "error in flow")
	lines, plot := map[string]comparison{}, render.TimePlot(f)
	for i, line := range f.Floor.Lines {
		curve, measured := tracks.Count(line.Points)
		result, off := comparison{Measured: measured, Simulated: f.Counts[i]}, "nobody was measured here"
		if measured.Flow > 0 {
			result.FlowError = new(result.Simulated.Flow/measured.Flow - 1)
			off = fmt.Sprintf("%+.1f%%", 100**result.FlowError)
		}
		lines[line.Name] = result
		t.row(line.Name, fmt.Sprint(measured.Count), fmt.Sprintf("%.1f", f.Counts[i].Count), fmt.Sprintf("%.3f", measured.Flow), fmt.Sprintf("%.3f", f.Counts[i].Flow), off)
		plot.Traces = append(append(plot.Traces, render.SeriesPlot(f, "line_"+line.Name).Traces...), render.MeasuredTrace(line.Name, curve, measured, f.Counts[i]))
	}
	if c.Out != "" {
		figure := plot.Figure("Measured and simulated")
		err = env.writeResults(c.Out, files.Results{Frame: f, Summary: run.Summary(), Comparison: &figure}, inputs)
	}
	if c.JSON {
		return cmp.Or(err, json.NewEncoder(env.Stdout).Encode(struct {
			Lines map[string]comparison `json:"lines"`
		}{lines}), stopped)
	}
	return cmp.Or(err, t.print(env.Stdout), stopped)
}
