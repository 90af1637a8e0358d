package charts

import (
	"math"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Phase is the plane of the two groups' densities.
const Phase ID = "phase"

func phaseChart(w Work) chart {
	return chart{id: Phase, title: "Phase plane", brief: "Phase", place: squareLead, suits: having(sim.PhasePlot), content: &phasePlane{work: w}}
}

type phasePlane struct {
	work    Work
	picture render.PhasePicture
}

func (p *phasePlane) figure(_ string, s Scene) render.Figure { return render.PhaseFigure(s.Frame) }

func (p *phasePlane) draw(ui *panel.UI, area render.Rect, title string, s Scene) {
	heading := area
	heading.H = headingHeight
	beside := ui.Heading(&area, ofChosenSide(title, s))
	ui.Tip(heading, "Every cell is a dot at its two densities. In the shaded, elliptic region an even crowd would be unstable "+
		"without diffusion; inside the yellow line it is with it. A green line is the region for counterflow. "+
		"Click a state to restart from it.")
	p.picture.Draw(&ui.Canvas, area, s.Frame, ui.Theme)

	note := render.Style{Size: panel.SmallText, Color: ui.Theme.Muted, Align: 1}
	say := func(text, brief string) {
		if ui.Canvas.Width(text, note) > beside.W {
			text = brief
		}
		ui.Label(beside, text, note)
	}
	if states := work.RiemannStates(s.Frame.Current); states != nil {
		for _, state := range states {
			p.dragState(ui, s.Frame.Current, state)
		}
		ui.Label(beside, "drag L or R", note)
		return
	}
	touch := ui.Surface("phase", p.picture.Box())
	if !touch.Hover {
		say("click a state to restart from it", "click to restart")
		if s.Hover >= 0 {
			p.picture.Mark(&ui.Canvas, stateOf(s.Frame, s.Hover))
		}
		return
	}
	state := p.picture.State(ui.In.Pointer)
	state = sim.Point{X: math.Round(100*state.X) / 100, Y: math.Round(100*state.Y) / 100}
	if overfull(s.Frame.Phase, state) {
		say("more than a full floor", "more than full")
		return
	}
	ui.Cursor, note.Color = panel.CursorCross, ui.Theme.Accent
	pair := "(" + render.Format(state.X, 2) + ", " + render.Format(state.Y, 2) + ")"
	say("restart from "+pair, "from "+pair)
	p.picture.Mark(&ui.Canvas, state)
	if touch.Clicked {
		p.work.RestartFrom(state.X, state.Y)
	}
}

func stateOf(f *sim.Frame, cell int) sim.Point {
	var state [2]float64
	for g, group := range f.Groups {
		state[g] = float64(group[cell])
	}
	return sim.Point{X: state[0], Y: state[1]}
}

func overfull(plane *sim.PhasePlane, state sim.Point) bool {
	size := plane.RegimeSize
	index := func(x float64) int { return min(int(x*float64(size)), size-1) }
	return plane.Regimes[index(state.Y)*size+index(state.X)] == sim.Jammed && state.X+state.Y > 1
}

// dragState puts a handle on one state of a Riemann problem, which restarts as it moves.
func (p *phasePlane) dragState(ui *panel.UI, current *sim.Scenario, sliders work.RiemannState) {
	var state sim.Point
	state.X, _ = current.Value(sliders.U).Float()
	state.Y, _ = current.Value(sliders.V).Float()
	touch := ui.Surface(panel.ID("phase/"+sliders.Label), p.picture.Handle(&ui.Canvas, state, sliders.Label))
	if touch.Hover || touch.Held {
		ui.Cursor = panel.CursorMove
	}
	if touch.Pressed {
		p.work.Begin()
	}
	pointed := p.picture.State(ui.In.Pointer)
	u := math.Round(100 * min(max(pointed.X, 0), 1))
	v := min(math.Round(100*max(pointed.Y, 0)), 100-u)
	if to := (sim.Point{X: u / 100, Y: v / 100}); touch.Held && to != state {
		settings := []sim.Setting{{Key: sliders.U, Value: sim.Number(to.X)}, {Key: sliders.V, Value: sim.Number(to.Y)}}
		p.work.Edit(sim.Edit{Change: &sim.Change{Settings: settings}})
		p.work.Restart()
	}
}
