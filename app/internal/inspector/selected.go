package inspector

import (
	"errors"
	"math"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Objects is what the Selected tab can ask of the open work.
type Objects interface {
	Objects() *work.Objects
}

// selectedTab shows the numbers of the selected object, or else lists all that could be selected.
type selectedTab struct {
	work   Work
	window Window
	scroll panel.Scroll

	shown   work.Item // in the last pass; it has no Paint if that showed the list
	refusal refusal
	jumps   int // of the work, when that was made

	listPage    int
	listRefusal refusal
}

// refusal is a text that was typed and not taken. It stays in its field, so that it can be mended.
type refusal struct {
	key, text string
	err       error
}

func (t *selectedTab) show(ui *panel.UI, r render.Rect, f *sim.Frame) {
	objects := t.work.Objects()
	item, _ := objects.Selected(f)
	// The click that selects another object also ends any typing, and what was typed is the old one's.
	if ui.In.AnyPressed() && ui.Typing() && t.shown.Paint != nil {
		item = t.shown
	}
	if item.Paint == nil || !t.shown.Selection().Is(item) || t.jumps != t.work.Jumps() {
		t.refusal, t.jumps = refusal{}, t.work.Jumps()
	}
	if (item.Paint == nil) != (t.shown.Paint == nil) {
		t.scroll = panel.Scroll{}
	}
	t.shown = item
	ui.Scroll("selected", r, panel.Gutter, &t.scroll, func(area *render.Rect) {
		area.Cut(sim.Top, 6)
		if item.Paint == nil {
			t.showList(ui, area, f)
		} else {
			sheet{ui: ui, area: area, frame: f, objects: objects, item: item, refusal: &t.refusal}.show()
		}
		area.Cut(sim.Top, 8)
	})
}

// sheet is the rows of one object. Each cuts its room off the top of the area.
type sheet struct {
	ui      *panel.UI
	area    *render.Rect
	frame   *sim.Frame
	objects *work.Objects
	item    work.Item
	refusal *refusal
}

func (f sheet) spec() *sim.Spec { return f.frame.Current.Model.Spec() }

func (f sheet) show() {
	f.showHead()
	f.showAmounts()
	f.showShape()
	f.ui.Rule(f.area)
	f.showTimes()
}

func (f sheet) showHead() {
	ui, row := f.ui, f.area.Cut(sim.Top, panel.RowHeight)
	if ui.Button("selected/all", row.Cut(sim.Left, 26).Moved(-6, 0), panel.Face{Icon: backIcon, Look: panel.Quiet, Tip: "List everything on the floor (Esc)"}) {
		f.objects.Deselect()
	}
	if ui.ButtonIn("selected/delete", &row, sim.Right, panel.Face{Label: "Delete", Tip: "Take it away (Delete)"}) {
		f.objects.Delete(f.frame, f.item)
	}
	if ui.ButtonIn("selected/copy", &row, sim.Right, panel.Face{Label: "Copy", Tip: "Lay another beside it (Ctrl+D)"}) {
		if err := f.objects.Copy(f.frame, f.item); err != nil {
			ui.Tell("%s", panel.Sentence(err.Error()))
		}
	}
	ui.Label(row.Moved(-4, 0), capital(shapes.Name(f.item.Paint)), render.Style{Size: 14, Color: ui.Theme.Text, Bold: true})
	f.area.Cut(sim.Top, 6)
	switch {
	case f.item.Paint.Kind == sim.PaintCrowd:
		f.note("People walk on once they are here, so changing a crowd that has come restarts the run.")
	case f.item.Gone(f.frame.Time):
		f.note("Its time is over, so changing it restarts the run.")
	}
}

func backIcon(p panel.Pen) { p.Line(3, -6, -3, 0, 3, 6) }

func capital(words string) string { return strings.ToUpper(words[:1]) + words[1:] }

func (f sheet) note(text string) {
	f.ui.Paragraph(f.area, text, panel.Style(panel.SmallText, f.ui.Theme.Muted))
	f.area.Cut(sim.Top, 5)
}

func (f sheet) showTimes() {
	item, unit := f.item, f.spec().TimeUnit
	comesAt, goesAt := "Comes at", "Goes at"
	if kind := item.Paint.Kind; shapes.IsDoor(item.Paint) || kind == sim.PaintExit || kind == sim.PaintInlet {
		comesAt, goesAt = "Opens at", "Shuts at"
	}
	tip := "When it is laid. A restart moves what you have just drawn to the start, but keeps a time that was typed or saved."
	f.typed(entry{key: "comes", name: comesAt, unit: unit, tip: tip, text: numberText(item.Comes)}, func(text string) error {
		comes, err := parseTime(text, 0)
		if err == nil && comes >= item.Goes {
			err = errors.New("the time of coming must be before that of going")
		}
		if err == nil {
			f.objects.SetTimes(f.frame, item, comes, item.Goes)
		}
		return err
	})
	if item.Paint.Kind == sim.PaintCrowd {
		return
	}
	goes := entry{key: "goes", name: goesAt, unit: unit, hint: "never", tip: "When it is taken away. Leave it empty for never."}
	if !math.IsInf(item.Goes, 1) {
		goes.text = numberText(item.Goes)
	}
	f.typed(goes, func(text string) error {
		goes, err := parseTime(text, math.Inf(1))
		if err == nil && goes <= item.Comes {
			err = errors.New("the time of going must be after that of coming")
		}
		if err == nil {
			f.objects.SetTimes(f.frame, item, item.Comes, goes)
		}
		return err
	})
}

func parseTime(text string, blank float64) (float64, error) {
	if text == "" || strings.EqualFold(text, "never") && blank > 0 {
		return blank, nil
	}
	t, err := parseNumber(text)
	if err == nil && (t < 0 || t > 1e12) {
		err = errors.New("a time must be from 0 to 1e12")
	}
	return t, err
}
