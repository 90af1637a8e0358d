package studio

import (
	"fmt"
	"slices"

	"throng/app/internal/iframe"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// Embedded is the window as an iframe in someone's page shows it: the floor, some sliders and the clock's controls.
type Embedded struct {
	studio  *Studio
	options iframe.Options
	whole   string // the link to the scenario in the whole app
	openTab func(link string)
	scroll  panel.Scroll
	held    bool // paused only because it is out of sight
}

// Embed opens a scenario for an iframe. It has no store, so it knows nothing of the visitor's work and preferences.
func Embed(scenario *sim.Scenario, options iframe.Options, host Host, openTab func(link string)) (*Studio, *Embedded, error) {
	host.Store = nil
	s, err := New(scenario, "shared", host)
	if err != nil {
		return nil, nil, err
	}
	s.prefs.Light, s.ui.Footer = options.Light, iframe.BarHeight
	s.embedded = &Embedded{studio: s, options: options, whole: host.Browser.Address, openTab: openTab}
	return s, s.embedded, nil
}

// Wants reports whether a key is of use here. All others are left to the page, so that it scrolls and Tab goes on through it.
func (e *Embedded) Wants(key panel.Key, shift bool) bool {
	ui := &e.studio.ui
	widgets := ui.Widgets()
	at := slices.Index(widgets, ui.Ringed())
	switch {
	case key == panel.KeyTab && shift:
		return at > 0 || ui.Editing()
	case key == panel.KeyTab:
		return at < len(widgets)-1
	case ui.Editing() || key == panel.KeySpace:
		return true
	}
	return at >= 0 && slices.Contains([]panel.Key{panel.KeyLeft, panel.KeyRight, panel.KeyUp, panel.KeyDown, panel.KeyEnter, panel.KeyEscape}, key)
}

// SetInSight holds the run while the page is scrolled away from it. The iframes of a page share one thread.
func (e *Embedded) SetInSight(seen bool) {
	w := e.studio.desk.Work()
	switch {
	case seen && e.held:
		e.held = false
		w.SetPaused(false)
	case !seen && !w.Moment().Paused:
		e.held = true
		w.SetPaused(true)
	}
}

// show is a whole pass.
func (e *Embedded) show(in panel.Input) {
	const leastHeight = 260
	ui, p := &e.studio.ui, e.studio.parts
	width, height := float64(in.Width)/in.Scale, float64(in.Height)/in.Scale
	ui.Theme = e.studio.prefs.Theme()
	ui.Begin(in, max(min(1, width/iframe.LeastWidth, height/leastHeight), 0.1))
	m := p.work.Moment()
	p.drawn = m.Serial

	sliders, unknown := iframe.Pick(m.Frame.Current, e.options.Sliders)
	l := iframe.Arrange(ui.Canvas.Bounds(), m.Frame.Grid.Size(), len(sliders))
	if unknown != nil {
		showNote(ui, &l.Floor, panel.Sentence(unknown.Error()), panel.Style(12, ui.Theme.Warning))
	}
	if fine := p.work.FineCell(); fine != 0 {
		note := fmt.Sprintf("To keep pace here, cells are %s times as wide.", render.Format(m.Frame.Grid.Cell/fine, 2))
		showNote(ui, &l.Floor, note, panel.Style(panel.SmallText, ui.Theme.Muted))
	}
	scene := p.stageScene(true)
	scene.Bare = true
	p.stage.Show(ui, l.Floor.Inset(6, 0).Moved(0, 6), scene, noTool{})
	drawEmbeddedPanels(ui, l)
	e.showSliders(ui, l, sliders)
	e.showBar(ui, l.Bar.Inset(iframe.Margin-4, 7), p.work)
	if ui.In.Hit(panel.KeySpace) && !ui.Typing() {
		p.work.SetPaused(!m.Paused)
	}
	ui.End()
}

func showNote(ui *panel.UI, area *render.Rect, text string, style render.Style) {
	style.Align = 0.5
	_, height := ui.Measure(text, style, area.W-2*iframe.Margin)
	room := area.Cut(sim.Top, height+6).Inset(iframe.Margin, 0).Moved(0, 6)
	ui.Paragraph(&room, text, style)
}

func drawEmbeddedPanels(ui *panel.UI, l iframe.Layout) {
	ui.Canvas.Fill(l.Sliders, 0, ui.Theme.Panel)
	ui.Canvas.Fill(l.Bar, 0, ui.Theme.Panel)
	rule := render.Fade(ui.Theme.Border, 0.7)
	ui.Canvas.Fill(render.Rect{Y: l.Floor.Y + l.Floor.H, W: l.Bar.W, H: 1}, 0, rule)
	if l.Beside {
		ui.Canvas.Fill(l.Sliders.Cut(sim.Left, 1), 0, rule)
	}
}

func (e *Embedded) showSliders(ui *panel.UI, l iframe.Layout, sliders []sim.Param) {
	const gap = 2 * iframe.Margin
	p := e.studio.parts
	ui.Scroll("controls", l.Sliders, iframe.Margin, &e.scroll, func(area *render.Rect) {
		area.Cut(sim.Top, iframe.Padding)
		width := (area.W+gap)/float64(l.Columns) - gap
		for inRow := range slices.Chunk(sliders, l.Columns) {
			row := area.Cut(sim.Top, iframe.SliderHeight)
			for _, slider := range inRow {
				p.inspector.ShowControl(ui, row.Cut(sim.Left, width), p.frame(), slider)
				row.Cut(sim.Left, gap)
			}
		}
	})
}

func (e *Embedded) showBar(ui *panel.UI, row render.Rect, w *work.Work) {
	m := w.Moment()
	play := panel.Face{Icon: panel.IconPause, Tip: "Pause (Space)"}
	if m.Paused {
		play = panel.Face{Icon: panel.IconPlay, Look: panel.Primary, Tip: "Run (Space)"}
	}
	if ui.ButtonIn("pause", &row, sim.Left, play) {
		w.SetPaused(!m.Paused)
	}
	if ui.ButtonIn("restart", &row, sim.Left, panel.Face{Icon: panel.IconRestart, Tip: "Restart, with the sliders as they are"}) {
		w.Restart()
		w.SetPaused(false)
	}
	open := panel.Face{Icon: panel.IconRight, Label: "Open in Throng", Look: panel.Quiet, Tip: "In a new tab, with every tool and chart"}
	if ui.ButtonIn("embed/open", &row, sim.Right, open) {
		e.openInFull(w)
	}
	row.Cut(sim.Left, 8)
	ui.Label(row.Cut(sim.Left, 100), render.Clock(m.Frame.Scenario, m.Frame.Time), panel.Style(panel.BodyText, ui.Theme.Text))
	status, style := w.Opened().Title, panel.Style(12.5, ui.Theme.Muted)
	if m.Frame.ClearedAt != nil {
		status, style.Color = work.DescribeClearing(m.Frame), ui.Theme.Accent
	}
	style.Align = 0.5
	if row.W > 120 {
		ui.Label(row.Inset(6, 0), status, style)
	}
}

// openInFull takes along what the visitor has tuned, on the scenario's own grid.
func (e *Embedded) openInFull(w *work.Work) {
	if !w.WouldLose() {
		e.openTab(e.whole)
		return
	}
	tuned := w.Record()
	tuned.Until = w.Opened().Until
	if fine := w.FineCell(); fine != 0 {
		tuned.Domain.Cell = fine
	}
	e.openTab(scenarios.Link(e.whole, tuned))
}

// noTool leaves the floor as it is.
type noTool struct{}

func (noTool) DrawMarks(*panel.UI, work.Moment, *render.FloorPicture) {}

func (noTool) Use(*panel.UI, work.Moment, *render.FloorPicture, panel.Touch) {}

func (noTool) Choices() int { return 0 }
