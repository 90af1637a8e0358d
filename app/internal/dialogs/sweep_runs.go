package dialogs

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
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
	titles [2]string // of the axes
	aspect float64   // a tile's height over its width
	tiles  []sweepTile

	arriving chan sweep.Result // nil once all have
	cancel   context.CancelFunc
}

type sweepTile struct {
	*sweep.Result // nil until it is done
	bitmap        *render.Bitmap
}

func startSweep(setup *sweepSetup) *sweepRuns {
	base := setup.base.Clone()
	width, height := render.TileSize(base.Domain.Grid())
	if setup.coarse && base.Domain.Grid().Rows > 1 {
		base.Domain.Cell *= 2
	}
	name, text := setup.name, scenarios.Marshal(base)
	r := &sweepRuns{aspect: float64(height) / float64(width)}
	r.job.Load = func(overrides ...string) (*sim.Scenario, error) {
		return scenarios.Read(name, bytes.NewReader(text), overrides...)
	}
	for i, axis := range setup.axes {
		p := setup.params[axis.param]
		values := sweep.Span(axis.from, axis.to, setup.count, p.Log && min(axis.from, axis.to) > 0)
		r.job.Grid = append(r.job.Grid, sweep.Axis{Name: p.Key, Values: values})
		r.titles[i] = strings.TrimSpace(p.Symbol + " " + strings.ToLower(p.Name) + " " + p.Unit)
	}
	runs := make([]int, r.job.Grid.Len())
	for i := range runs {
		runs[i] = i
	}
	ctx, cancel := context.WithCancel(context.Background())
	job, arriving := r.job, make(chan sweep.Result, len(runs))
	r.tiles, r.arriving, r.cancel = make([]sweepTile, len(runs)), arriving, cancel
	go func() {
		defer close(arriving)
		defer cancel()
		job.Run(ctx, runs, runtime.GOMAXPROCS(0), func(result sweep.Result) { arriving <- result })
	}()
	return r
}

func (r *sweepRuns) busy() bool { return r.arriving != nil }

func (r *sweepRuns) take(result sweep.Result, more bool) {
	if !more {
		r.arriving = nil
		return
	}
	tile := &r.tiles[result.Run]
	tile.Result = &result
	if result.Picture != nil {
		tile.bitmap = render.NewBitmap(result.Picture)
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

// show lays the tiles out on their two axes, and reports a click on one.
func (r *sweepRuns) show(ui *panel.UI, area render.Rect) (picked int, clicked bool) {
	const numbersWidth, titlesHeight = 66, 62
	n := len(r.job.Grid[0].Values)
	width := min((area.W-numbersWidth)/float64(n), (area.H-titlesHeight)/float64(n)/r.aspect)
	height := width * r.aspect
	area = area.Inset((area.W-numbersWidth-width*float64(n))/2, (area.H-titlesHeight-height*float64(n))/2)
	ui.Label(area.Cut(sim.Top, 20), "↑ "+r.titles[0], panel.Style(12, ui.Theme.Muted))
	ui.Label(area.Cut(sim.Bottom, 20), r.titles[1]+" →", render.Style{Size: 12, Color: ui.Theme.Muted, Align: 1})
	label := render.Style{Size: 12, Color: ui.Theme.Text, Align: 0.5}
	for run := range r.tiles {
		col, row := run%n, run/n
		place := render.Rect{X: area.X + numbersWidth + width*float64(col), Y: area.Y + height*float64(n-1-row), W: width, H: height}
		if col == 0 {
			ui.Label(render.Rect{X: area.X, Y: place.Y, W: numbersWidth - 2, H: height}, r.value(run, 0), label)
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
	ui.Canvas.Fill(place, 4, ui.Theme.Sunken)
	if tile := r.tiles[run]; tile.Result != nil {
		face.Label, face.Look = "", panel.Quiet
		for _, m := range tile.Measures {
			face.Tip += fmt.Sprintf("\n%s: %s", m.Key, render.Brief(m.Value))
		}
		if tile.Failure != "" {
			face.Label = "failed"
			face.Tip += "\n" + tile.Failure
		} else {
			ui.Canvas.Bitmap(tile.bitmap, place, true)
		}
	}
	return ui.Button(panel.ID(fmt.Sprint("sweep/tile/", run)), place, face)
}
