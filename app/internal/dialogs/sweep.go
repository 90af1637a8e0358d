package dialogs

import (
	"cmp"
	"math"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Sweeper is the dialog that varies two parameters. Its runs outlive the work, so that one can come back to them.
type Sweeper struct {
	documents *Documents
	setup     sweepSetup
	runs      *sweepRuns // nil until some are started
}

// sweepSetup is what the user has chosen to sweep.
type sweepSetup struct {
	base   *sim.Scenario
	name   string
	params []sim.Param
	axes   [2]sweepAxis // upwards, and across
	count  int
	coarse bool
}

type sweepAxis struct {
	param    int
	from, to float64
}

// NewSweeper makes one that is not open yet.
func NewSweeper(d *Documents) *Sweeper { return &Sweeper{documents: d} }

// Busy reports whether runs are under way.
func (s *Sweeper) Busy() bool { return s.runs != nil && s.runs.busy() }

// Collect takes in the runs that have ended.
func (s *Sweeper) Collect() {
	if s.Busy() {
		s.runs.collect()
	}
}

// Stop gives up the rest.
func (s *Sweeper) Stop() {
	if s.Busy() {
		s.runs.stop()
	}
}

// Open shows the last sweep that was run, or else sets one up for the open work.
func (s *Sweeper) Open() {
	if s.runs != nil || s.setUp() {
		s.documents.Modal.open(s)
	}
}

// setUp starts afresh from the open work, and reports whether that can be swept.
func (s *Sweeper) setUp() bool {
	w := s.documents.Desk.Work()
	base := w.FromTheStart()
	params := slices.DeleteFunc(work.Params(base), func(p sim.Param) bool { return p.Kind != sim.NumberParam })
	if len(params) < 2 {
		s.documents.Modal.ui.Tell("A sweep needs two sliders to vary, and this scenario has %d.", len(params))
		return false
	}
	base.Until = cmp.Or(base.Until, base.Model.Spec().Until)
	s.Stop()
	s.runs = nil
	s.setup = sweepSetup{base: base, name: w.Name(), params: params, count: 4, coarse: base.Domain.Grid().Len() > 30_000}
	s.setup.axes = [2]sweepAxis{s.setup.around(0), s.setup.around(1)}
	return true
}

// around is a range about a parameter's present value.
func (s *sweepSetup) around(param int) sweepAxis {
	p := s.params[param]
	value, _ := s.base.Value(p.Key).Float()
	switch {
	case !p.Log:
		return sweepAxis{param, p.SliderMin, p.SliderMax}
	case value <= 0:
		return sweepAxis{param, 0, 0.15 * p.SliderMax}
	default:
		return sweepAxis{param, max(value/2, p.Min), min(value*4, p.Max)}
	}
}

func (s *Sweeper) show(m *Modal) {
	ui := m.ui
	area := m.sheet("Sweep: "+cmp.Or(s.setup.base.Title, s.setup.name), 1100, 720)
	form := area.Cut(sim.Left, 215)
	area.Cut(sim.Left, 16)
	s.setup.show(ui, &form)
	s.showButtons(ui, form.Cut(sim.Top, 38).Inset(0, 4))
	if s.runs == nil {
		ui.Label(area, "Choose two parameters, and run. Each picture is the floor at the end.", render.Style{Size: 13, Color: ui.Theme.Muted, Align: 0.5})
	} else if run, clicked := s.runs.show(ui, area); clicked {
		s.openRun(run)
	}
}

func (s *Sweeper) showButtons(ui *panel.UI, row render.Rect) {
	if s.Busy() {
		if ui.ButtonIn("sweep/run", &row, sim.Left, panel.Face{Label: "Stop"}) {
			s.Stop()
		}
	} else if ui.ButtonIn("sweep/run", &row, sim.Left, panel.Face{Icon: panel.IconPlay, Label: "Run", Look: panel.Primary}) {
		s.documents.Desk.Work().SetPaused(true)
		s.runs = startSweep(&s.setup)
	}
	afresh := panel.Face{Label: "New sweep", Look: panel.Quiet, Tip: "Start from the scenario that is open now."}
	if s.runs != nil && ui.ButtonIn("sweep/new", &row, sim.Right, afresh) {
		s.setUp()
	}
}

func (s *Sweeper) openRun(run int) {
	job, d := s.runs.job, s.documents
	scenario, err := job.Load(job.Grid.Overrides(run)...)
	if err != nil {
		d.Modal.Report("This run cannot be opened", err)
		return
	}
	d.switchTo(scenario, work.Origin{Source: s.setup.name}, func() { d.Desk.Work().Seek(scenario.Until) })
}

func (s *sweepSetup) show(ui *panel.UI, form *render.Rect) {
	ask := func(id panel.ID, name string, value, least float64) float64 {
		value, _ = ui.Number(id, form.Cut(sim.Top, 28), panel.Number{Name: name, Value: value, Least: least})
		return value
	}
	var items []panel.Item
	for _, p := range s.params {
		items = append(items, panel.Item{Label: paramLabel(p)})
	}
	for i, name := range []string{"Upwards", "Across"} {
		axis, other, id := &s.axes[i], &s.axes[1-i], panel.ID("sweep/"+name)
		ui.Heading(form, name)
		if picked, ok := ui.Dropdown(id, form.Cut(sim.Top, 26), axis.param, items); ok {
			if picked == other.param {
				*other = *axis
			}
			*axis = s.around(picked)
		}
		form.Cut(sim.Top, 3)
		axis.from = ask(id+"/from", "From", axis.from, math.Inf(-1))
		axis.to = ask(id+"/to", "To", axis.to, math.Inf(-1))
	}
	ui.Rule(form)
	s.count = int(min(ask("sweep/count", "Values of each, 2 to 8", float64(s.count), 2), 8))
	s.base.Until = ask("sweep/until", "Run until t =", s.base.Until, 0)
	face := panel.Face{
		Icon: panel.Checkbox(s.coarse), Label: "Cells twice as wide", Look: panel.Quiet, Left: true,
		Tip: "About eight times as fast, and less exact.",
	}
	if ui.Button("sweep/coarse", form.Cut(sim.Top, 28).Inset(-6, 0), face) {
		s.coarse = !s.coarse
	}
}
