package studio

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/sweep"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// sweeper is the dialog that varies two parameters. It outlives the work, so that one can come back to it.
type sweeper struct {
	base   *sim.Scenario
	name   string
	params []sim.Param
	axes   [2]sweepAxis // upwards, and across
	count  int
	coarse bool

	job      sweep.Job
	titles   [2]string
	tiles    []sweepTile
	arriving chan sweep.Result // nil unless it is running
	cancel   context.CancelFunc
}

type sweepAxis struct {
	param    int
	from, to float64
}

type sweepTile struct {
	*sweep.Result // nil until it is done
	bitmap        *render.Bitmap
}

func (s *Studio) showSweep() {
	if s.sweep == nil || s.sweep.tiles == nil {
		s.newSweep()
	}
	s.open(s.sweep)
}

func (s *Studio) newSweep() {
	s.sweep.stop()
	w := &sweeper{base: s.fromTheStart(), name: s.name, count: 4}
	w.params = slices.DeleteFunc(controlsOf(w.base), func(p sim.Param) bool { return p.Kind != sim.NumberParam })
	w.coarse, w.base.Until = w.base.Domain.Grid().Len() > 30_000, cmp.Or(w.base.Until, w.base.Model.Spec().Until)
	w.axes = [2]sweepAxis{w.around(0), w.around(1)}
	s.sweep = w
}

// around is a range about a parameter's present value.
func (w *sweeper) around(param int) sweepAxis {
	p := w.params[param]
	switch value, _ := w.base.Value(p.Key).Float(); {
	case !p.Log:
		return sweepAxis{param, p.SliderMin, p.SliderMax}
	case value <= 0:
		return sweepAxis{param, 0, 0.15 * p.SliderMax}
	default:
		return sweepAxis{param, max(value/2, p.Min), min(value*4, p.Max)}
	}
}

func (w *sweeper) busy() bool { return w != nil && w.arriving != nil }

func (w *sweeper) start() {
	w.stop()
	base := w.base.Clone()
	if w.coarse && base.Domain.Grid().Rows > 1 {
		base.Domain.Cell *= 2
	}
	text := scenarios.Marshal(base)
	w.job = sweep.Job{Load: func(overrides ...string) (*sim.Scenario, error) {
		return scenarios.Read(w.name, bytes.NewReader(text), overrides...)
	}}
	for i, axis := range w.axes {
		p := w.params[axis.param]
		values := sweep.Span(axis.from, axis.to, w.count, p.Log && min(axis.from, axis.to) > 0)
		w.job.Grid, w.titles[i] = append(w.job.Grid, sweep.Axis{Name: p.Key, Values: values}), strings.TrimSpace(p.Symbol+" "+strings.ToLower(p.Name)+" "+p.Unit)
	}
	runs := make([]int, w.job.Grid.Len())
	for i := range runs {
		runs[i] = i
	}
	ctx, cancel := context.WithCancel(context.Background())
	job, arriving := w.job, make(chan sweep.Result, len(runs))
	w.tiles, w.arriving, w.cancel = make([]sweepTile, len(runs)), arriving, cancel
	go func() {
		defer close(arriving)
		defer cancel()
		job.Run(ctx, runs, runtime.GOMAXPROCS(0), func(result sweep.Result) { arriving <- result })
	}()
}

func (w *sweeper) take(result sweep.Result, more bool) {
	if !more {
		w.arriving = nil
	} else if w.tiles[result.Run].Result = &result; result.Picture != nil {
		w.tiles[result.Run].bitmap = render.NewBitmap(result.Picture)
	}
}

func (w *sweeper) collect() {
	for w.busy() {
		select {
		case result, more := <-w.arriving:
			w.take(result, more)
		default:
			return
		}
	}
}

func (w *sweeper) stop() {
	for w.busy() {
		w.cancel()
		result, more := <-w.arriving
		w.take(result, more)
	}
}

func (w *sweeper) show(s *Studio) {
	ui := &s.ui
	area := s.sheet("Sweep: "+cmp.Or(w.base.Title, w.name), 1100, 720)
	form := area.Cut(sim.Left, 215)
	area.Cut(sim.Left, 16)
	var items []panel.Item
	for _, p := range w.params {
		items = append(items, panel.Item{Label: strings.TrimSpace(p.Symbol + " " + p.Name)})
	}
	for i, name := range []string{"Upwards", "Across"} {
		axis, id := &w.axes[i], panel.ID("sweep/"+name)
		ui.Heading(&form, name)
		if picked, ok := ui.Dropdown(id, form.Cut(sim.Top, 26), axis.param, items); ok {
			if picked == w.axes[1-i].param {
				w.axes[1-i] = *axis
			}
			*axis = w.around(picked)
		}
		form.Cut(sim.Top, 3)
		axis.from, _ = s.askNumber(form.Cut(sim.Top, 28), id+"/from", "From", "", axis.from, math.Inf(-1))
		axis.to, _ = s.askNumber(form.Cut(sim.Top, 28), id+"/to", "To", "", axis.to, math.Inf(-1))
	}
	ui.Rule(&form)
	count, _ := s.askNumber(form.Cut(sim.Top, 28), "sweep/count", "Values of each, 2 to 8", "", float64(w.count), 2)
	w.count = int(min(count, 8))
	w.base.Until, _ = s.askNumber(form.Cut(sim.Top, 28), "sweep/until", "Run until t =", "", w.base.Until, 0)
	w.coarse = w.coarse != ui.Button("sweep/coarse", form.Cut(sim.Top, 28).Inset(-6, 0), panel.Face{
		Icon: panel.Checkbox(w.coarse), Label: "Cells twice as wide", Look: panel.Quiet, Left: true, Tip: "About eight times as fast, and less exact.",
	})
	row := form.Cut(sim.Top, 38).Inset(0, 4)
	if w.busy() && ui.ButtonIn("sweep/run", &row, sim.Left, panel.Face{Label: "Stop"}) {
		w.stop()
	} else if !w.busy() && ui.ButtonIn("sweep/run", &row, sim.Left, panel.Face{Icon: panel.IconPlay, Label: "Run", Look: panel.Primary}) {
		s.session.SetPaused(true)
		w.start()
	}
	if w.tiles == nil {
		ui.Label(area, "Choose two parameters, and run. Each picture is the floor at the end.", render.Style{Size: 13, Color: ui.Theme.Muted, Align: 0.5})
		return
	}
	if ui.ButtonIn("sweep/new", &row, sim.Right, panel.Face{Label: "New sweep", Look: panel.Quiet, Tip: "Start from the scenario that is open now."}) {
		s.newSweep()
		s.dialog = s.sweep
	}
	w.showTiles(s, area)
}

func (w *sweeper) showTiles(s *Studio, area render.Rect) {
	ui, grid := &s.ui, w.job.Grid
	label := render.Style{Size: 12, Color: ui.Theme.Text, Align: 0.5}
	width, height := render.TileSize(w.base.Domain.Grid())
	n, aspect := len(grid[0].Values), float64(height)/float64(width)
	side := min((area.W-66)/float64(n), (area.H-62)/float64(n)/aspect)
	area = area.Inset((area.W-66-side*float64(n))/2, (area.H-62-side*aspect*float64(n))/2)
	ui.Label(area.Cut(sim.Top, 20), "↑ "+w.titles[0], panel.Style(12, ui.Theme.Muted))
	ui.Label(area.Cut(sim.Bottom, 20), w.titles[1]+" →", render.Style{Size: 12, Color: ui.Theme.Muted, Align: 1})
	for run, tile := range w.tiles {
		r := render.Rect{X: area.X + 66 + side*float64(run%n), Y: area.Y + side*aspect*float64(n-1-run/n), W: side, H: side * aspect}
		number := func(axis int) string {
			x, _ := sim.Value(grid.Values(run)[axis]).Float()
			return render.Format(x, 3)
		}
		if run%n == 0 {
			ui.Label(render.Rect{X: area.X, Y: r.Y, W: 64, H: r.H}, number(0), label)
		}
		if run < n {
			ui.Label(render.Rect{X: r.X, Y: r.Y + r.H, W: r.W, H: 22}, number(1), label)
		}
		w.showTile(s, r.Inset(1.5, 1.5), run, tile)
	}
}

func (w *sweeper) showTile(s *Studio, r render.Rect, run int, tile sweepTile) {
	ui, overrides := &s.ui, w.job.Grid.Overrides(run)
	face := panel.Face{Label: "…", Look: panel.Disabled, Tip: strings.Join(overrides, "\n")}
	if ui.Canvas.Fill(r, 4, ui.Theme.Sunken); tile.Result != nil {
		face.Label, face.Look = "", panel.Quiet
		for _, m := range tile.Measures {
			face.Tip += fmt.Sprintf("\n%s: %s", m.Key, render.Brief(m.Value))
		}
		if tile.Failure != "" {
			face.Label, face.Tip = "failed", face.Tip+"\n"+tile.Failure
		} else {
			ui.Canvas.Bitmap(tile.bitmap, r, true)
		}
	}
	if !ui.Button(panel.ID(fmt.Sprint("sweep/tile/", run)), r, face) {
		return
	}
	if scenario, err := w.job.Load(overrides...); err != nil {
		s.report("This run cannot be opened", err)
	} else {
		s.switchTo(scenario, w.name, "", func() { s.session.Seek(scenario.Until) })
	}
}
