package stage

import (
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// formulaBox is where a formula of the fields is typed. It changes no result, so it is shown as soon as it is good.
type formulaBox struct {
	draft   string // what stands in the box while that is being typed, or has been left mistyped
	drafted bool
	before  string // the formula that Escape brings back
}

// show returns the formula to colour by, and whether the user has just asked for that.
func (b *formulaBox) show(ui *panel.UI, area *render.Rect, s *sim.Scenario, present string) (formula string, asked bool) {
	names := s.FieldNames()
	field := panel.Field{Text: present, Mono: true, Hint: "density * speed"}
	if b.drafted {
		field.Text = b.draft
	}
	if fault := faultOf(s, field.Text); fault != nil {
		field.Faulty, field.KeepFocus, field.From, field.To = true, true, fault.From, fault.To
	}
	ui.Label(area.Cut(sim.Top, 20), "Colour by a formula", panel.Style(12.5, ui.Theme.Text))
	box := area.Cut(sim.Top, panel.RowHeight)
	ui.Tip(box, "A formula of the names below, with + - * / ^ and functions such as sqrt, abs, min and if.")
	typed := ui.Field("options/formula", box, field)
	area.Cut(sim.Top, 5)
	if typed.Began {
		b.before = present
	}
	if typed.Cancelled {
		typed.Text = b.before
	}

	fault, small := faultOf(s, typed.Text), panel.Style(panel.SmallText, ui.Theme.Muted)
	b.draft, b.drafted = typed.Text, typed.Focused || fault != nil
	if fault != nil {
		ui.Paragraph(area, panel.Sentence(withoutList(fault.Cause)), panel.Style(panel.SmallText, ui.Theme.Error))
		if present != "" && present != typed.Text {
			ui.Label(area.Cut(sim.Top, 17), "The last good one: "+present, small)
		}
	}
	ui.Paragraph(area, "Names: "+strings.Join(names, ", "), small)

	formula = strings.TrimSpace(typed.Text)
	if formula == "" && !typed.Cancelled { // an empty box is mostly on the way to another formula
		return formula, typed.Done && present != ""
	}
	return formula, fault == nil && (typed.Changed || typed.Entered || typed.Cancelled && formula != present)
}

// faultOf is nil for a good formula, and for none.
func faultOf(s *sim.Scenario, text string) *sim.InputError {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	_, fault := s.FieldFormula(text)
	return fault
}

// withoutList drops the names that [sim.Suggest] lists, which stand under the box anyway.
func withoutList(cause string) string {
	if before, list, found := strings.Cut(cause, "; use one of: "); found && strings.HasPrefix(list, "density") {
		return before
	}
	return cause
}
