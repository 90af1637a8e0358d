package studio

import (
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

func (s *Studio) togglePresenting() { s.prefs.Presenting = !s.prefs.Presenting }

// presented reports whether a control is among those chosen for presenting. Until a choice is made, those are
// the model's first two and the scenario's sliders.
func (s *Studio) presented(key string) bool {
	spec := s.frame.Current.Model.Spec()
	if slices.Contains(s.prefs.Chosen, spec.Name+"/") {
		return slices.Contains(s.prefs.Chosen, spec.Name+"/"+key)
	}
	return slices.IndexFunc(spec.Params, func(p sim.Param) bool { return p.Key == key }) < 2
}

// showPresented is the right-hand column of the presentation mode.
func (s *Studio) showPresented(r render.Rect) {
	s.ui.Scroll("controls", r, 14, &s.controls, func(area *render.Rect) {
		area.Cut(sim.Top, 6)
		if s.lesson != nil {
			s.showLesson(area)
		}
		for _, param := range controlsOf(s.frame.Current) {
			if s.presented(param.Key) || s.lesson != nil && s.lesson.step().Control == param.Key {
				s.showParam(area, param)
			}
		}
		s.ui.Rule(area)
		if plot := area.Cut(sim.Top, max(r.Y+r.H-area.Y-8, 220)); s.lesson != nil && s.lesson.step().Control == "phase" && s.frame.Phase != nil {
			s.showPhase(plot)
		} else {
			plot.H = min(plot.H, 300)
			s.showCharts(plot)
		}
	})
}

// choice picks the controls to present.
type choice struct{ scroll panel.Scroll }

func (s *Studio) showChoice() { s.open(&choice{}) }

func (c *choice) show(s *Studio) {
	ui, params, model := &s.ui, controlsOf(s.frame.Current), s.frame.Current.Model.Spec().Name+"/"
	ui.Scroll("choice", s.sheet("Controls to present", 400, 76+panel.RowHeight*float64(len(params))).Inset(-12, 0), 12, &c.scroll, func(area *render.Rect) {
		for _, param := range params {
			face := panel.Face{Icon: panel.Checkbox(s.presented(param.Key)), Label: strings.TrimSpace(param.Symbol + " " + param.Name), Look: panel.Quiet, Left: true}
			if !ui.Button(panel.ID("choice/"+param.Key), area.Cut(sim.Top, panel.RowHeight), face) {
				continue
			}
			chosen := append(slices.DeleteFunc(slices.Clone(s.prefs.Chosen), func(entry string) bool { return strings.HasPrefix(entry, model) }), model)
			for _, other := range params {
				if s.presented(other.Key) != (other.Key == param.Key) {
					chosen = append(chosen, model+other.Key)
				}
			}
			s.prefs.Chosen = chosen
		}
	})
}
