package studio

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// controlsOf lists a scenario's parameters, and then its sliders in the same form.
func controlsOf(s *sim.Scenario) []sim.Param {
	params := slices.Clone(s.Model.Spec().Params)
	for _, slider := range s.Sliders {
		params = append(params, sim.Param{
			Key: slider.Name, Name: cmp.Or(slider.Label, "Your slider"), Symbol: slider.Name, Help: "A name for use in formulas.",
			Min: slider.Min, Max: slider.Max, SliderMin: slider.Min, SliderMax: slider.Max,
		})
	}
	return params
}

// showControls builds the panel from the model's declaration.
func (s *Studio) showControls(r render.Rect, withPlots bool) {
	ui, current := &s.ui, s.frame.Current
	params := func(area *render.Rect, advanced bool) {
		for _, param := range controlsOf(current) {
			if param.Advanced == advanced && (param.Needs == "" || strings.EqualFold(string(current.Value(param.Needs)), "true")) {
				s.showParam(area, param)
			}
		}
	}
	ui.Scroll("controls", r, 14, &s.controls, func(area *render.Rect) {
		area.Cut(sim.Top, 6)
		if s.lesson != nil {
			s.showLesson(area)
		} else if current.About != "" {
			ui.Heading(area, "What to look for")
			ui.Paragraph(area, current.About, panel.Style(12.5, ui.Theme.Text))
			area.Cut(sim.Top, 3)
			ui.Rule(area)
		}
		if s.fineCell != 0 {
			s.showResolution(area)
		}
		if current.Plan != nil {
			s.showPlan(area)
		}
		if s.measured != nil {
			s.showMeasured(area)
		}
		params(area, false)
		if ui.Rule(area); withPlots {
			s.showPlots(area.Cut(sim.Top, 470))
			ui.Rule(area)
		}
		s.showCourses(area)
		ui.Rule(area)
		fold := panel.Face{Icon: panel.IconRight, Label: "More parameters", Look: panel.Quiet, Left: true}
		if s.advanced {
			fold.Icon = panel.IconDown
		}
		if ui.Button("more", area.Cut(sim.Top, panel.RowHeight).Inset(-6, 0), fold) {
			s.advanced = !s.advanced
		}
		if s.advanced {
			params(area, true)
		}
		area.Cut(sim.Top, 8)
	})
}

func (s *Studio) showParam(area *render.Rect, param sim.Param) {
	switch param.Kind {
	case sim.NumberParam:
		s.showNumber(area, control{Param: param})
	case sim.FormulaParam:
		s.showFormula(area, param)
	case sim.ChoiceParam:
		row := area.Cut(sim.Top, 34).Inset(0, 4)
		current := strings.ToLower(string(s.frame.Current.Value(param.Key)))
		var items []panel.Item
		for _, option := range param.Options {
			items = append(items, panel.Item{Label: option.Name})
		}
		selected := slices.IndexFunc(param.Options, func(o sim.Option) bool { return string(o.Value) == current })
		if picked, ok := s.ui.Dropdown(paramID(param), row.Cut(sim.Right, 104), selected, items); ok {
			s.set(true, param.Key, param.Options[picked].Value)
		}
		s.showName(row, control{Param: param})
	}
}

// control is a parameter, or with a group's name that group's own value of it.
type control struct {
	sim.Param
	group string
}

func (c control) id() panel.ID {
	return paramID(c.Param) + panel.ID(strings.TrimSuffix("/of "+c.group, "/of "))
}

// own is the value that a scenario gives the control itself: empty for a group that has none.
func (c control) own(s *sim.Scenario) sim.Value {
	if c.group != "" {
		return s.Groups[s.GroupIndex(c.group)].Value(c.Key)
	}
	return s.Value(c.Key)
}

func (s *Studio) turn(begins bool, c control, value sim.Value) {
	edit := change(c.Key, value)
	edit.Change.Group = c.group
	if s.edit(begins, edit); slices.Contains(riemannSliders(), c.Key) && s.isRiemann() {
		s.session.Restart()
	}
}

func paramID(param sim.Param) panel.ID { return panel.ID("param/" + param.Key) }

func change(key string, value sim.Value) sim.Edit {
	return sim.Edit{Change: &sim.Change{Settings: []sim.Setting{{Key: key, Value: value}}}}
}

func (s *Studio) set(begins bool, key string, value sim.Value) { s.edit(begins, change(key, value)) }

// check is why a value would be refused, or nil.
func (s *Studio) check(key string, value sim.Value) *sim.InputError {
	var fault *sim.InputError
	errors.As(s.frame.Current.Check(change(key, value)), &fault)
	return fault
}

// showName writes a parameter's symbol, name and unit, with a reset button once it has been changed.
func (s *Studio) showName(row render.Rect, param control) {
	ui, opened := &s.ui, param.own(s.opened)
	if _, declared := s.opened.Model.Spec().Param(param.Key); opened == "" && !declared {
		opened = sim.Number(newSlider(param.Key).Value)
	}
	if !sameValue(param.own(s.frame.Current), opened) {
		reset := panel.Face{Icon: panel.IconRestart, Look: panel.Quiet, Tip: strings.TrimSuffix("Reset to "+string(opened), " to ")}
		if ui.Button(param.id()+"/reset", row.Cut(sim.Right, 22).Inset(0, row.H/2-9), reset) {
			s.dropDraft(param.Key)
			s.turn(true, param, opened)
		}
	}
	ui.Tip(row, param.Help)
	if param.Symbol != "" {
		row.Cut(sim.Left, 6+max(12, ui.Label(row, param.Symbol, render.Style{Size: 13.5, Color: ui.Theme.Accent, Bold: true})))
	}
	row.Cut(sim.Left, 5+ui.Label(row, param.Name, panel.Style(12.5, ui.Theme.Text)))
	if param.Unit != "" {
		ui.Label(row, param.Unit, panel.Style(panel.SmallText, ui.Theme.Muted))
	}
}

func sameValue(a, b sim.Value) bool {
	x, aNumeric := a.Float()
	y, bNumeric := b.Float()
	return a == b || aNumeric && bNumeric && x == y
}

func (s *Studio) showNumber(area *render.Rect, param control) {
	ui, id := &s.ui, param.id()
	value, _ := cmp.Or(param.own(s.frame.Current), s.frame.Current.Value(param.Key)).Float()
	row := area.Cut(sim.Top, 22)
	span := panel.Range{Min: param.SliderMin, Max: param.SliderMax, Log: param.Log, Zero: param.Log && param.Min == 0}
	d := ui.Slider(id, area.Cut(sim.Top, 18).Inset(-2, 0), value, span)
	area.Cut(sim.Top, 4)
	if d.Began {
		s.session.Begin()
	}
	if d.Changed {
		s.turn(false, param, sim.Number(d.Value))
	}
	box, shown := row.Cut(sim.Right, 62), render.Format(d.Value, 5)
	box.W += 6
	if typed := ui.Field(id+"/value", box, panel.Field{Text: shown, Number: true}); typed.Done && typed.Text != shown {
		entered := sim.Value(strings.TrimSpace(typed.Text))
		if fault := s.check(param.Key, entered); fault != nil {
			s.tell("%s stays at %s: %s.", param.Name, shown, fault.Cause)
		} else {
			s.turn(true, param, entered)
		}
	}
	s.showName(row, param)
}
