package stage

import (
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// options is the card with all that the row above the floor has no room for: colours, range, contours, formula and figures.
type options struct {
	open    bool
	button  render.Rect // that opens it; empty unless this pass has drawn it
	spilled []toggle    // that the row has no room for
	height  float64     // of its content, in the last pass
	scroll  panel.Scroll
	formula formulaBox
}

func optionsFace(open bool) panel.Face {
	if open { // a tip would cover them
		return panel.Face{Icon: iconPalette, Look: panel.Selected}
	}
	return panel.Face{Icon: iconPalette, Look: panel.Quiet, Tip: "View options: colours, range, contours, a formula, and trails"}
}

// iconPalette is a painter's.
func iconPalette(p panel.Pen) {
	p.Line(append(panel.Arc(0, 0, 8.5, 80, 370), 6.5, 3, 2.6, 3, 1.4, 4.6, 2.4, 7, 1.5, 8.4)...)
	for _, at := range [][2]float64{{-4.3, 1.4}, {-3, -3.4}, {1.4, -4.6}, {4.8, -1.6}} {
		p.Dot(at[0], at[1], 1.4)
	}
}

func (o *options) showButton(ui *panel.UI, r render.Rect) {
	o.button = r
	if ui.Button("options", r, optionsFace(o.open)) {
		o.open = !o.open
	}
}

// ShowsOptions reports whether they are open.
func (s *Stage) ShowsOptions() bool { return s.options.open }

// ShowOptions draws the view's options if they are open. They hang from their button, away from the floor as far as the
// window allows, so this comes after the parts that they cover.
func (s *Stage) ShowOptions(ui *panel.UI, f *sim.Frame) {
	const width, padding, heading = 240, 10, 36
	o, window := &s.options, ui.Canvas.Bounds().Inset(6, 6)
	button := o.button
	o.button = render.Rect{}
	if o.open && ui.In.Hit(panel.KeyEscape) && !ui.Typing() && !ui.Blocked {
		o.open = false
	}
	if !o.open || button.W == 0 {
		return
	}
	card := render.Rect{X: min(button.X+button.W+4, window.X+window.W-width), Y: button.Y, W: width}
	if spare := window.X + window.W - card.X - card.W; spare < 40 { // no sliver of what lies under it is left
		card.W += spare
	}
	if card.X < button.X+button.W {
		card.Y += button.H + 4
	}
	card.H = window.Y + window.H - ui.Footer - card.Y
	if o.height > 0 {
		card.H = min(card.H, heading+o.height+padding/2)
	}
	ui.Cover(card, ui.Theme.Border)
	ui.Room.Clear = append(ui.Room.Clear, card)
	s.showOptionsHeading(ui, card.Cut(sim.Top, heading).Inset(padding/2, 5), f)
	card.Cut(sim.Bottom, padding/2)
	ui.Scroll("options/scroll", card, padding, &o.scroll, func(area *render.Rect) {
		top := area.Y
		s.showOptionsContent(ui, area, f)
		o.height = area.Y - top
	})
}

func (s *Stage) showOptionsHeading(ui *panel.UI, row render.Rect, f *sim.Frame) {
	if ui.ButtonIn("options/close", &row, sim.Right, panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Close (Esc)"}) {
		s.options.open = false
	}
	usual := sim.View{Show: s.view.Show}
	if s.View(f).ID.Kind == render.FormulaView {
		usual.Show = ""
	}
	usual.Shading.Formula = s.view.Shading.Formula
	reset := panel.Face{Icon: panel.IconRestart, Label: "Reset", Look: panel.Quiet}
	reset.Tip = "Go back to the usual colours, range and switches. A typed formula keeps its tab."
	if *s.view == usual && s.colourings == nil {
		reset.Look = panel.Disabled
	}
	if ui.ButtonIn("options/reset", &row, sim.Right, reset) {
		*s.view, s.colourings, s.options.formula = usual, nil, formulaBox{}
	}
	ui.Label(row.Inset(6, 0), "View options", render.Style{Size: panel.BodyText, Color: ui.Theme.Text, Bold: true})
}

func (s *Stage) showOptionsContent(ui *panel.UI, area *render.Rect, f *sim.Frame) {
	scale := s.picture.ColorScale()
	if name, chosen := showMaps(ui, area, scale, s.view.Shading.Map); chosen {
		if name != "" && s.View(f).ID.Kind == render.MixedView { // one map cannot tell groups apart
			s.turnTo(f, "density")
		}
		s.view.Shading.Map = name
	}
	area.Cut(sim.Top, 6)
	showRange(ui, area.Cut(sim.Top, panel.RowHeight), scale, s.view, f.Current)
	area.Cut(sim.Top, 4)
	row := area.Cut(sim.Top, panel.RowHeight).Inset(0, 1)
	showFit(ui, &row, scale, &s.view.Shading.Range)
	const contoursTip = "Draw lines of equal value, at the round levels that are marked on the colour bar."
	flag("Contours", contoursTip, &s.view.Shading.Contours, false).show(ui, &row)
	showToggles(ui, area, s.options.spilled)

	ui.Rule(area)
	if text, changed := s.options.formula.show(ui, area, f.Current, s.view.Shading.Formula); changed {
		s.colourBy(f, text)
	}
	if f.Grid.Rows > 1 {
		ui.Rule(area)
		s.showFigureOptions(ui, area)
	}
}

// colourBy shows a good formula, or with none leaves its view.
func (s *Stage) colourBy(f *sim.Frame, formula string) {
	if formula != "" {
		s.turnTo(f, formulaKey)
	} else if s.view.Show == formulaKey {
		s.turnTo(f, render.Views(f.Current)[0].Key)
	}
	s.view.Shading.Formula = formula
}

// showToggles lays them out in as many rows as they need.
func showToggles(ui *panel.UI, area *render.Rect, toggles []toggle) {
	var row render.Rect
	for _, t := range toggles {
		if row.W < ui.ButtonWidth(t.face()) {
			row = area.Cut(sim.Top, panel.RowHeight).Inset(0, 1)
		}
		t.show(ui, &row)
	}
}

func (s *Stage) showFigureOptions(ui *panel.UI, area *render.Rect) {
	people := &s.view.People
	before := *people
	row := area.Cut(sim.Top, panel.RowHeight).Inset(0, 1)
	showPeoplePerFigure(ui, row, &people.Each)
	area.Cut(sim.Top, 4)
	showToggles(ui, area, []toggle{flag("Trails", "Draw the way that each figure has come.", &people.Trails, false)})
	if people.Trails && !before.Trails || people.Each != before.Each { // or nothing would seem to happen
		people.Shown = sim.On
	}
}

func showPeoplePerFigure(ui *panel.UI, row render.Rect, each *float64) {
	const automatic, most = "auto", 1e9
	words := panel.Style(12.5, ui.Theme.Text)
	ui.Tip(row, "How many people a figure stands for. With 0 or auto, as few as suits the crowd.")
	if *each != 0 && ui.ButtonIn("options/each/reset", &row, sim.Right, resetFace("Choose the number automatically")) {
		*each = 0
	}
	shown := automatic
	if *each != 0 {
		shown = render.Format(*each, 4)
	}
	row.Cut(sim.Left, 6+ui.Label(row, "One figure for", words))
	typed := ui.Field("options/each", row.Cut(sim.Left, 50), panel.Field{Text: shown, Number: true, Framed: true})
	ui.Label(row.Moved(5, 0), "people", words)
	if !typed.Done || typed.Text == shown {
		return
	}
	switch number, ok := panel.ReadNumber(typed.Text); {
	case typed.Text == "" || typed.Text == automatic:
		*each = 0
	case ok && number >= 0 && number <= most:
		*each = number
	default:
		ui.Tell("It stays at %s: %.20q is no number of people.", shown, typed.Text)
	}
}

func resetFace(tip string) panel.Face {
	return panel.Face{Icon: panel.IconRestart, Look: panel.Quiet, Tip: tip}
}
