package inspector

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// entry is a row with a text field.
type entry struct {
	key, name, unit, tip string
	text, hint           string
	long                 bool // a formula or a list, which gets a line of its own
}

func rowID(key string) panel.ID { return panel.ID("selected/" + key) }

// typed shows an entry, and hands what is typed into it to take.
func (f sheet) typed(e entry, take func(text string) error) {
	const longestShown = 4000 // laying out a text costs time in every frame
	ui, field := f.ui, panel.Field{Text: e.text, Hint: e.hint, Number: true, Framed: true, Mono: e.long}
	row := f.area.Cut(sim.Top, 29).Inset(0, 1.5)
	ui.Tip(row, e.tip)
	if len(e.text) > longestShown {
		ui.Label(row, e.name+": too many to type", panel.Style(12.5, ui.Theme.Muted))
		return
	}
	refused := f.refusal.key == e.key
	if refused {
		field.Text, field.Faulty = f.refusal.text, true
		if fault := new(sim.InputError); errors.As(f.refusal.err, &fault) {
			field.From, field.To = fault.From, fault.To
		}
	}
	var box render.Rect
	if e.long {
		box, field.Number = f.area.Cut(sim.Top, 30).Inset(0, 1.5), false
	} else {
		box = row.Cut(sim.Right, 104)
	}
	f.showName(row, e.name, e.unit)
	typed := ui.Field(rowID(e.key), box, field)
	if !typed.Focused && field.Number && field.Text == "" {
		ui.Label(box.Inset(7, 0), e.hint, render.Style{Size: 12.5, Color: ui.Theme.Muted, Align: 1})
	}
	switch text := strings.TrimSpace(typed.Text); {
	case refused && (typed.Cancelled || typed.Done && text == e.text):
		*f.refusal = refusal{}
	case typed.Done && text != e.text:
		*f.refusal = refusal{}
		if err := take(text); err != nil {
			*f.refusal = refusal{e.key, typed.Text, err}
		}
	}
	f.showRefusal(e.key)
}

func (f sheet) showName(row render.Rect, name, unit string) {
	row.Cut(sim.Left, 5+f.ui.Label(row, name, panel.Style(12.5, f.ui.Theme.Text)))
	if unit != "" {
		f.ui.Label(row, unit, panel.Style(panel.SmallText, f.ui.Theme.Muted))
	}
}

func (f sheet) showRefusal(key string) {
	if f.refusal.key == key {
		f.ui.Paragraph(f.area, panel.Sentence(f.refusal.err.Error())+" Nothing was changed.", panel.Style(panel.SmallText, f.ui.Theme.Error))
		f.area.Cut(sim.Top, 4)
	}
}

// change alters a copy of the object's paint, and makes the object that.
func (f sheet) change(alter func(p *sim.Paint) error) error {
	p := *f.item.Paint
	if err := alter(&p); err != nil {
		return err
	}
	if err := f.objects.Check(f.frame, f.item, p); err != nil {
		return err
	}
	if !reflect.DeepEqual(p, *f.item.Paint) {
		f.objects.Change(f.frame, f.item, p)
	}
	return nil
}

// text is a row for words or a formula.
func (f sheet) text(e entry, alter func(p *sim.Paint, text string) error) {
	f.typed(e, func(text string) error { return f.change(func(p *sim.Paint) error { return alter(p, text) }) })
}

// number is a row for any number.
func (f sheet) number(e entry, value float64, alter func(p *sim.Paint, x float64) error) {
	e.text = numberText(value)
	f.text(e, func(p *sim.Paint, text string) error {
		x, err := parseNumber(text)
		if err != nil {
			return err
		}
		return alter(p, x)
	})
}

// choice is a row with a list.
func (f sheet) choice(key, name string, chosen int, labels []string, alter func(p *sim.Paint, picked int)) {
	row := f.area.Cut(sim.Top, 29).Inset(0, 1.5)
	var items []panel.Item
	for _, label := range labels {
		items = append(items, panel.Item{Label: label})
	}
	if picked, ok := f.ui.Dropdown(rowID(key), row.Cut(sim.Right, 140), chosen, items); ok && picked != chosen {
		f.click(key, func(p *sim.Paint) { alter(p, picked) })
	}
	f.showName(row, name, "")
	f.showRefusal(key)
}

// tick is a row with a box to tick.
func (f sheet) tick(key, label, tip string, on bool, alter func(p *sim.Paint, on bool)) {
	face := panel.Face{Icon: panel.Checkbox(on), Label: label, Look: panel.Quiet, Left: true, Tip: tip}
	if f.ui.Button(rowID(key), f.area.Cut(sim.Top, 26).Inset(-6, 0), face) {
		f.click(key, func(p *sim.Paint) { alter(p, !on) })
	}
	f.showRefusal(key)
}

func (f sheet) click(key string, alter func(p *sim.Paint)) {
	*f.refusal = refusal{}
	err := f.change(func(p *sim.Paint) error {
		alter(p)
		return nil
	})
	if err != nil {
		*f.refusal = refusal{key: key, err: err}
	}
}

func numberText(x float64) string {
	if x >= 1 || x <= -1 {
		text := strconv.FormatFloat(x, 'f', 4, 64)
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return render.Format(x, 5)
}

// parseNumber takes a decimal comma too.
func parseNumber(text string) (float64, error) {
	x, ok := sim.Value(strings.NewReplacer(",", ".", "−", "-").Replace(text)).Float()
	if !ok {
		return 0, fmt.Errorf("%.20q is not a number", text)
	}
	return x, nil
}

// button is a row with one.
func (f sheet) button(key, label, tip string) (clicked bool) {
	row := f.area.Cut(sim.Top, 31).Inset(0, 2.5)
	return f.ui.ButtonIn(rowID(key), &row, sim.Left, panel.Face{Label: label, Tip: tip})
}
