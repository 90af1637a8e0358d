package studio

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// typingPause is how long a formula must rest before it takes effect without Enter. Acting on every
// key would run "1" and "1 - u" on the way to "1 - u - v", and those wreck the pattern.
const typingPause = 700 * time.Millisecond

// draft is a formula that is being typed, or was left mistyped.
type draft struct {
	key   string
	text  string
	fault *sim.InputError
	due   time.Duration // when to apply it; 0 once that is done
	sent  bool          // its gesture has begun
}

func newSlider(name string) sim.Slider { return sim.Slider{Name: name, Value: 1, Max: 2} }

func (w *work) draftOf(key string) *draft {
	if i := slices.IndexFunc(w.drafts, func(d draft) bool { return d.key == key }); i >= 0 {
		return &w.drafts[i]
	}
	return nil
}

func (w *work) dropDraft(key string) {
	w.drafts = slices.DeleteFunc(w.drafts, func(d draft) bool { return d.key == key })
}

func (s *Studio) showFormula(area *render.Rect, param sim.Param) {
	ui, id, running := &s.ui, paramID(param), string(s.frame.Current.Value(param.Key))
	named := param
	named.Unit = strings.TrimSuffix("of "+strings.Join(param.Variables, ", ")+", in "+param.Unit, ", in ")
	s.showName(area.Cut(sim.Top, 24), control{Param: named})
	row := area.Cut(sim.Top, panel.RowHeight)
	if len(param.Options) > 0 {
		s.showPresets(&row, param, running)
	}

	field := panel.Field{Text: running, Mono: true}
	if param.Follows != "" {
		followed, _ := s.frame.Current.Model.Spec().Param(param.Follows)
		field.Hint = "same as " + followed.Symbol
	}
	d := s.draftOf(param.Key)
	if d != nil {
		if field.Text = d.text; d.fault != nil {
			field.Faulty, field.KeepFocus, field.From, field.To = true, true, d.fault.From, d.fault.To
		}
	}
	typed := ui.Field(id, row, field)
	if typed.Changed {
		if d == nil {
			s.drafts = append(s.drafts, draft{key: param.Key})
			d = s.draftOf(param.Key)
		}
		d.text, d.due = typed.Text, ui.In.Now+typingPause
		d.fault = s.check(param.Key, sim.Value(strings.TrimSpace(d.text)))
	}
	area.Cut(sim.Top, 6)
	switch {
	case d == nil:
	case typed.Cancelled, !typed.Focused && d.due == 0 && d.fault == nil && strings.TrimSpace(d.text) == running:
		s.dropDraft(param.Key)
	case d.fault != nil:
		s.showFault(area, id, d, running)
	case d.due != 0 && (typed.Done || ui.In.Now >= d.due):
		s.set(!d.sent, param.Key, sim.Value(strings.TrimSpace(d.text)))
		d.due, d.sent = 0, true
	}
}

func (s *Studio) showPresets(row *render.Rect, param sim.Param, running string) {
	var items []panel.Item
	selected := -1
	for i, option := range param.Options {
		items = append(items, panel.Item{Label: option.Name, Detail: string(option.Value)})
		if strings.ReplaceAll(running, " ", "") == strings.ReplaceAll(string(option.Value), " ", "") {
			selected = i
		}
	}
	id, anchor := paramID(param)+"/presets", *row
	open := s.ui.ButtonIn(id, row, sim.Right, panel.Face{Icon: panel.IconDown, Tip: "Presets"})
	if picked, ok := s.ui.Menu(id, anchor, open, selected, items); ok {
		s.dropDraft(param.Key)
		s.set(true, param.Key, param.Options[picked].Value)
	}
}

// showFault says what is wrong with a draft, or offers to make its new name a slider.
func (s *Studio) showFault(area *render.Rect, id panel.ID, d *draft, running string) {
	ui := &s.ui
	if name := d.fault.Unknown; name != "" {
		face := panel.Face{Label: fmt.Sprintf("Make %s a slider", name), Look: panel.Primary}
		if ui.Button(id+"/declare", area.Cut(sim.Top, panel.RowHeight), face) {
			s.session.Begin()
			s.session.Declare(newSlider(name))
			s.sync()
			d.fault, d.due, d.sent = s.check(d.key, sim.Value(strings.TrimSpace(d.text))), 1, true
			return
		}
		area.Cut(sim.Top, 5)
	}
	ui.Paragraph(area, sentence(d.fault.Cause), panel.Style(panel.SmallText, ui.Theme.Error))
	if running != "" {
		ui.Label(area.Cut(sim.Top, 17), "Still running: "+running, panel.Style(panel.SmallText, ui.Theme.Muted))
	}
	area.Cut(sim.Top, 4)
}

// sentence gives an error's text a capital and a full stop.
func sentence(text string) string {
	if word, _, _ := strings.Cut(text, " "); slices.Contains([]string{"a", "an", "the", "this", "there", "only", "cannot"}, word) {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}
