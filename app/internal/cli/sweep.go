package cli

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"throng/app/internal/files"
	"throng/app/internal/sweep"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

type sweepCommand struct {
	Scenario string   `arg:"" help:"A gallery name or a file."`
	Vary     []string `required:"" sep:"none" placeholder:"KEY=VALUES" help:"What --set takes, with a list A,B,C or a range FROM:TO:COUNT. Repeatable."`
	Out      string   `required:"" placeholder:"DIR" help:"Where to write sweep.csv and sweep.png. A sweep that was interrupted there goes on."`
	Until    *float64 `placeholder:"T" help:"Stop each run at this simulated time instead of the scenario's."`
	Shard    string   `default:"1/1" placeholder:"I/N" help:"Do only the I-th of N parts, from 1."`
	Threads  int      `placeholder:"N" help:"Runs at a time; one for each core if left out."`
}

func (c *sweepCommand) job(env *Env) (job sweep.Job, m sweep.Manifest, inputs files.Inputs, err error) {
	for _, text := range c.Vary {
		axis, err := sweep.ParseAxis(text)
		if err != nil {
			return job, m, nil, fmt.Errorf("--vary %.60s: %w", text, err)
		}
		job.Grid = append(job.Grid, axis)
	}
	job.Load = func(overrides ...string) (*sim.Scenario, error) {
		s, _, err := env.loadUntil(c.Scenario, c.Until, overrides...)
		return s, err
	}
	base, inputs, err := env.loadUntil(c.Scenario, c.Until)
	if err = cmp.Or(err, job.Grid.Check(), checkThreads(c.Threads)); err != nil {
		return job, m, nil, err
	}
	for _, axis := range job.Grid { // one bad value is a failed run, but all of them are a mistake
		if !slices.ContainsFunc(axis.Values, func(value string) bool {
			_, err = job.Load(axis.Name + "=" + value)
			return err == nil
		}) {
			return job, m, nil, fmt.Errorf("%s", strings.Replace(err.Error(), "--set", "--vary", 1))
		}
	}
	m = sweep.Manifest{
		Title: cmp.Or(base.Title, base.Model.Spec().Title) + ", " + render.Clock(base, base.Until), Grid: job.Grid,
		Scenario: fmt.Sprintf("%x", sha256.Sum256(scenarios.Marshal(base))),
	}
	m.Tile[0], m.Tile[1] = render.TileSize(base.Domain.Grid())
	return job, m, inputs, nil
}

func (c *sweepCommand) Run(env *Env) error {
	first, second, _ := strings.Cut(c.Shard, "/")
	shard, _ := strconv.Atoi(strings.TrimSpace(first))
	shards, _ := strconv.Atoi(strings.TrimSpace(second))
	if shard < 1 || shard > shards {
		return fmt.Errorf("--shard %.20s: write I/N with I from 1 to N, as in 2/8", c.Shard)
	}
	job, manifest, inputs, err := c.job(env)
	if err != nil {
		return err
	}
	folder, err := sweep.Create(c.Out, manifest, inputs)
	if err != nil {
		return err
	}
	var runs []int
	for run, result := range folder.Results {
		if result == nil && run%shards == shard-1 {
			runs = append(runs, run)
		}
	}
	if slices.ContainsFunc(folder.Results, func(r *sweep.Result) bool { return r != nil }) {
		env.notify("resuming, with %d runs to go", len(runs))
	}

	ctx, stop := context.WithCancel(env.Context)
	defer stop()
	show, done := env.progress("runs", float64(len(runs)))
	finished, written := 0.0, time.Time{}
	job.Run(ctx, runs, cmp.Or(c.Threads, runtime.GOMAXPROCS(0)), func(result sweep.Result) {
		result.Failure = strings.Replace(result.Failure, "--set ", "", 1)
		if err = cmp.Or(err, folder.Add(result)); err == nil && time.Since(written) > time.Second {
			err, written = folder.WriteTable(), time.Now()
		}
		finished++
		if err != nil {
			stop()
		}
		show(finished)
	})
	done()
	if err == nil && env.Context.Err() != nil {
		env.notify("interrupted; the same command goes on from here")
	}
	return cmp.Or(err, env.conclude(folder, c.Out), env.Context.Err())
}

// conclude writes a sweep's table and sheet, and says how far it is.
func (e *Env) conclude(folder *sweep.Folder, dir string) error {
	if err := cmp.Or(folder.WriteTable(), folder.WriteSheet()); err != nil {
		return err
	}
	for _, note := range folder.Notes() {
		e.notify("%s", note)
	}
	done, failures := 0, 0
	for run, result := range folder.Results {
		if result == nil {
			continue
		}
		done++
		if result.Failure != "" {
			failures++
			if failures <= 5 {
				e.notify("warning: the run with %s failed: %s", strings.Join(folder.Grid.Overrides(run), " "), result.Failure)
			}
		}
	}
	var t table
	t.row("runs", fmt.Sprintf("%d of %d, of which %d failed", done, len(folder.Results), failures))
	t.row("written to", dir)
	return t.print(e.Stdout)
}

type mergeCommand struct {
	Shards []string `arg:"" help:"The folders of a sweep's shards."`
	Out    string   `required:"" placeholder:"DIR" help:"Where to write the whole sweep."`
}

// inputs are the shards' reports. A shard that the others are merged into is no input: it only gains runs.
func (c *mergeCommand) inputs() (inputs files.Inputs) {
	for _, dir := range c.Shards {
		if !files.Same(dir, c.Out) {
			inputs = append(inputs, sweep.Reports(dir)...)
		}
	}
	return inputs
}

func (c *mergeCommand) Run(env *Env) error {
	var whole *sweep.Folder
	for _, dir := range c.Shards {
		shard, err := sweep.Open(dir)
		if err == nil && whole == nil {
			whole, err = sweep.Create(c.Out, shard.Manifest, c.inputs())
		}
		if err == nil {
			err = whole.Merge(shard)
		}
		if err != nil {
			return err
		}
	}
	if slices.Contains(whole.Results, nil) {
		env.notify("warning: some runs are missing; merge their shards too, or run the sweep with --out %s", c.Out)
	}
	return env.conclude(whole, c.Out)
}
