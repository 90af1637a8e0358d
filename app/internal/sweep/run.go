package sweep

import (
	"context"
	"errors"
	"image"
	"sync"

	"throng/render"
	"throng/sim"
	"throng/sim/live"
)

// Job is a sweep to be run.
type Job struct {
	Grid Grid
	Load func(overrides ...string) (*sim.Scenario, error)

	OnWhite    bool
	BothThemes bool // each result has a picture on white too
}

// Result is how one run ended.
type Result struct {
	Run      int          `json:"run"`
	Failure  string       `json:"failure,omitempty"`
	Summary  *sim.Summary `json:"summary,omitempty"` // nil if it could not start
	Measures []Measure    `json:"measures,omitempty"`
	Readings []Reading    `json:"readings,omitempty"`
	Scale    string       `json:"scale,omitempty"` // what the picture's colours mean

	Picture *image.RGBA `json:"-"`
	white   *image.RGBA
}

// PictureOn is the picture in either theme, of a job with BothThemes.
func (r *Result) PictureOn(white bool) *image.RGBA {
	if white {
		return r.white
	}
	return r.Picture
}

// Measure is the last value of one of the model's measures.
type Measure struct {
	Key   string  `json:"key"`
	Value float64 `json:"value"`
}

// Run does the given runs, several at a time, and reports each from the caller's goroutine. Those
// that the context interrupts are not reported.
func (j Job) Run(ctx context.Context, runs []int, workers int, report func(Result)) {
	waiting, results := make(chan int, len(runs)), make(chan Result)
	for _, run := range runs {
		waiting <- run
	}
	close(waiting)
	var working sync.WaitGroup
	for range min(workers, len(runs)) {
		working.Go(func() {
			for run := range waiting {
				result := Result{Run: run}
				if ctx.Err() != nil {
					return
				} else if err := j.one(ctx, &result, max(workers/len(runs), 1)); errors.Is(err, context.Canceled) {
					return
				} else if err != nil {
					result.Failure = err.Error()
				}
				results <- result
			}
		})
	}
	go func() {
		working.Wait()
		close(results)
	}()
	for result := range results {
		report(result)
	}
}

func (j Job) one(ctx context.Context, result *Result, threads int) error {
	s, err := j.Load(j.Grid.Overrides(result.Run)...)
	if err != nil {
		return err
	}
	run, err := live.Start(s, live.Options{Threads: threads})
	if err != nil {
		return err
	}
	defer run.Close()
	err = run.Advance(ctx, s.Until, nil)
	f := run.Frame()
	width, height := render.TileSize(f.Grid)
	film := render.NewFilm(s)
	film.OnWhite = j.OnWhite
	result.Summary, result.Picture = new(run.Summary()), film.Thumbnail(f, width, height)
	result.Readings, result.Scale = readings(f), film.Scale()
	if j.BothThemes {
		film.OnWhite = true
		result.white = film.Thumbnail(f, width, height)
	}
	for _, curve := range render.MeasuresPlot(f).Traces {
		result.Measures = append(result.Measures, Measure{curve.Key, curve.Y[len(curve.Y)-1]})
	}
	return err
}
