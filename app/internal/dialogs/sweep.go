package dialogs

import (
	"cmp"
	"math"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/prefs"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Sweeper is the dialog that varies two parameters. Its runs outlive the work, so that one can come back to them.
type Sweeper struct {
	documents *Documents
	prefs     *prefs.Preferences
	setup     sweepSetup
	scroll    panel.Scroll
	runs      *sweepRuns // nil until some are started
}

// sweepSetup is what the user has chosen to sweep.
type sweepSetup struct {
	base   *sim.Scenario
	name   string
	own    render.View // the one that the window showed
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
func NewSweeper(d *Documents, p *prefs.Preferences) *Sweeper { return &Sweeper{documents: d, prefs: p} }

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
	params := sweepable(base)
	if len(params) < 2 {
		s.documents.Modal.ui.Tell("A sweep needs two sliders to vary, and this scenario has %d.", len(params))
		return false
	}
	base.Until = cmp.Or(base.Until, base.Model.Spec().Until)
	s.Stop()
	s.runs = nil
	s.setup = sweepSetup{base: base, name: w.Name(), own: render.ViewOf(base.View, base), params: params}
	s.setup.count, s.setup.coarse = affordable(base)
	s.setup.axes = firstAxes(base, params)
	showInstead(base, sweepView(base))
	return true
}

func (s *Sweeper) show(m *Modal) {
	ui := m.ui
	area := m.sheet("Sweep: "+cmp.Or(s.setup.base.Title, s.setup.name), 1100, 720)
	const margin = 14
	ui.Scroll("sweep/form", area.Cut(sim.Left, 215).Inset(-margin, 0), margin, &s.scroll, func(form *render.Rect) {
		s.setup.show(ui, form)
		s.showButtons(ui, form.Cut(sim.Top, 38).Inset(0, 4))
		if s.runs != nil && s.runs.isBegun() {
			s.showExport(m, form)
		}
	})
	area.Cut(sim.Left, 16)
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
			*axis = usualAxis(s.base, s.params, picked)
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
	s.showViews(ui, form.Cut(sim.Top, 28).Inset(0, 1))
}

// showViews is the choice of what colours the pictures.
func (s *sweepSetup) showViews(ui *panel.UI, row render.Rect) {
	views := render.Views(s.base)
	isOwn := func(v render.View) bool { return v.Key == s.own.Key }
	if !slices.ContainsFunc(views, isOwn) { // as a formula's
		views = append(views, s.own)
	}
	var items []panel.Item
	for _, view := range views {
		items = append(items, panel.Item{Label: view.Name})
	}
	ui.Tip(row, "What colours each run's picture.")
	ui.Label(row.Cut(sim.Left, 50), "Show", panel.Style(12.5, ui.Theme.Text))
	shown := max(slices.IndexFunc(views, func(v render.View) bool { return v.Key == s.base.View.Show }), 0)
	if picked, ok := ui.Dropdown("sweep/view", row, shown, items); ok {
		showInstead(s.base, views[picked].Key)
	}
}

// showInstead gives a scenario another view, on that view's own scale.
func showInstead(s *sim.Scenario, key string) {
	if key != s.View.Show {
		s.View.Show, s.View.Shading.Range = key, [2]float64{}
	}
}
