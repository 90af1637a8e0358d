package dialogs

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/sweep"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// sweepRuns are those of one sweep, as they arrive from the background.
type sweepRuns struct {
	job    sweep.Job
	base   *sim.Scenario
	titles []string // of the axes
	aspect float64  // a tile's height over its width

	results  []*sweep.Result // each nil until it is done
	captions []string
	bitmaps  []themedBitmaps

	arriving chan sweep.Result // nil once all have
	cancel   context.CancelFunc
}

type themedBitmaps struct{ dark, light *render.Bitmap }

func startSweep(setup *sweepSetup) *sweepRuns {
	base := setup.base.Clone()
	width, height := render.TileSize(base.Domain.Grid())
	if setup.coarse && base.Domain.Grid().Rows > 1 {
		base.Domain.Cell *= 2
	}
	name, text := setup.name, scenarios.Marshal(base)
	r := &sweepRuns{base: base, job: sweep.Job{BothThemes: true}, aspect: float64(height) / float64(width)}
	r.job.Load = func(overrides ...string) (*sim.Scenario, error) {
		return scenarios.Read(name, bytes.NewReader(text), overrides...)
	}
	for _, axis := range setup.axes {
		p := setup.params[axis.param]
		values := sweep.Span(axis.from, axis.to, setup.count, p.Log && min(axis.from, axis.to) > 0)
		r.job.Grid = append(r.job.Grid, sweep.Axis{Name: p.Key, Values: values})
	}
	r.titles = sweep.AxisTitles(base, r.job.Grid)
	runs := make([]int, r.job.Grid.Len())
	for i := range runs {
		runs[i] = i
	}
	ctx, cancel := context.WithCancel(context.Background())
	job, arriving := r.job, make(chan sweep.Result, len(runs))
	r.results, r.captions, r.bitmaps = make([]*sweep.Result, len(runs)), make([]string, len(runs)), make([]themedBitmaps, len(runs))
	r.arriving, r.cancel = arriving, cancel
	go func() {
		defer close(arriving)
		defer cancel()
		job.Run(ctx, runs, runtime.GOMAXPROCS(0), func(result sweep.Result) { arriving <- result })
	}()
	return r
}

func (r *sweepRuns) busy() bool { return r.arriving != nil }

func (r *sweepRuns) isBegun() bool {
	return slices.ContainsFunc(r.results, func(result *sweep.Result) bool { return result != nil })
}

func (r *sweepRuns) take(result sweep.Result, more bool) {
	if !more {
		r.arriving = nil
		return
	}
	r.results[result.Run] = &result
	r.captions = sweep.Captions(r.results)
	if result.Picture != nil {
		r.bitmaps[result.Run] = themedBitmaps{render.NewBitmap(result.PictureOn(false)), render.NewBitmap(result.PictureOn(true))}
	}
}

func (r *sweepRuns) collect() {
	for r.busy() {
		select {
		case result, more := <-r.arriving:
			r.take(result, more)
		default:
			return
		}
	}
}

func (r *sweepRuns) stop() {
	r.cancel()
	for r.busy() {
		result, more := <-r.arriving
		r.take(result, more)
	}
}

const captionHeight = 16

// show lays the tiles out on their two axes, and reports a click on one.
func (r *sweepRuns) show(ui *panel.UI, area render.Rect) (picked int, clicked bool) {
	const numbersWidth, titlesHeight = 66, 62
	n := len(r.job.Grid[0].Values)
	width := min((area.W-numbersWidth)/float64(n), ((area.H-titlesHeight)/float64(n)-captionHeight)/r.aspect)
	height := width*r.aspect + captionHeight
	area = area.Inset((area.W-numbersWidth-width*float64(n))/2, (area.H-titlesHeight-height*float64(n))/2)
	ui.Label(area.Cut(sim.Top, 20), "↑ "+r.titles[0], panel.Style(12, ui.Theme.Muted))
	ui.Label(area.Cut(sim.Bottom, 20), r.titles[1]+" →", render.Style{Size: 12, Color: ui.Theme.Muted, Align: 1})
	label := render.Style{Size: 12, Color: ui.Theme.Text, Align: 0.5}
	for run := range r.results {
		col, row := run%n, run/n
		place := render.Rect{X: area.X + numbersWidth + width*float64(col), Y: area.Y + height*float64(n-1-row), W: width, H: height}
		if col == 0 {
			ui.Label(render.Rect{X: area.X, Y: place.Y, W: numbersWidth - 2, H: height - captionHeight}, r.value(run, 0), label)
		}
		if row == 0 {
			ui.Label(render.Rect{X: place.X, Y: place.Y + height, W: width, H: 22}, r.value(run, 1), label)
		}
		if r.showTile(ui, place.Inset(1.5, 1.5), run) {
			picked, clicked = run, true
		}
	}
	return picked, clicked
}

// value is that of a run on an axis.
func (r *sweepRuns) value(run, axis int) string {
	x, _ := sim.Value(r.job.Grid.Values(run)[axis]).Float()
	return render.Format(x, 3)
}

func (r *sweepRuns) showTile(ui *panel.UI, place render.Rect, run int) (clicked bool) {
	face := panel.Face{Label: "…", Look: panel.Disabled, Tip: strings.Join(r.job.Grid.Overrides(run), "\n")}
	ui.Label(place.Cut(sim.Bottom, captionHeight), r.captions[run], render.Style{Size: 11, Color: ui.Theme.Muted, Align: 0.5})
	ui.Canvas.Fill(place, 4, ui.Theme.Sunken)
	if result := r.results[run]; result != nil {
		face.Label, face.Look = "", panel.Quiet
		for _, reading := range result.Readings {
			face.Tip += "\n" + reading.Text
		}
		switch {
		case result.Failure != "":
			face.Label = "failed"
			face.Tip += "\n" + result.Failure
		case ui.Theme == render.Light():
			ui.Canvas.Bitmap(r.bitmaps[run].light, place, true)
		default:
			ui.Canvas.Bitmap(r.bitmaps[run].dark, place, true)
		}
	}
	return ui.Button(panel.ID(fmt.Sprint("sweep/tile/", run)), place, face)
}
