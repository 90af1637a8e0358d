package inspector

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// listPageRows is how many rows of a long list are shown at once.
const listPageRows = 40

// showList offers every object, the one on top first, and then the timed changes.
func (t *selectedTab) showList(ui *panel.UI, area *render.Rect, f *sim.Frame) {
	objects := t.work.Objects()
	rows := sheet{ui: ui, area: area, frame: f, objects: objects, refusal: &t.listRefusal}
	items := objects.List(f)
	if len(items) == 0 {
		rows.note("Nothing is on the floor yet. Whatever you draw is listed here.")
	} else {
		rows.note("Click something with the Select tool, or pick it here.")
	}
	late := func(item work.Item) bool { return item.Comes > 0 }
	const tip = "Restart with the floor as it ends: all that comes later is there from the start, and all that goes is left out."
	if slices.ContainsFunc(items, late) && rows.button("start", "Lay everything at the start", tip) {
		objects.LayAllAtTheStart()
	}
	first := min(t.listPage, max(len(items)-1, 0)/listPageRows) * listPageRows
	for n := first; n < min(first+listPageRows, len(items)); n++ {
		item := items[len(items)-1-n]
		if showItem(ui, area, f, panel.ID(fmt.Sprint("selected/item/", n)), item) {
			objects.Select(item)
			t.window.ChooseSelect()
		}
	}
	if len(items) > listPageRows {
		label := fmt.Sprintf("%d to %d of %d. Next…", first+1, min(first+listPageRows, len(items)), len(items))
		if rows.button("next", label, "") {
			t.listPage, t.scroll = (first/listPageRows+1)%((len(items)-1)/listPageRows+1), panel.Scroll{}
		}
	}
	rows.showChanges()
}

func showItem(ui *panel.UI, area *render.Rect, f *sim.Frame, id panel.ID, item work.Item) (clicked bool) {
	p, row := item.Paint, area.Cut(sim.Top, 26).Inset(-6, 0)
	face := panel.Face{Label: capital(shapes.Name(p)), Look: panel.Quiet, Left: true}
	if p.Name != "" {
		face.Label = p.Name
	}
	if g := f.Current.GroupIndex(p.Group); g >= 0 && len(f.Groups) > 1 {
		face.Dot = render.GroupColor(g)
	}
	detail := "polygon"
	switch {
	case item.Gone(f.Time):
		detail = "gone at " + work.DescribeTime(f.Scenario, item.Goes)
	case !item.Present:
		detail = "comes at " + work.DescribeTime(f.Scenario, item.Comes)
	case p.People != "" && !f.Current.Model.Spec().Shares:
		detail = string(p.People) + " people"
	case p.Shape.Kind == sim.ShapeEdge:
		detail = p.Shape.Side.String() + ", " + shapes.Size(p.Shape, f.Grid, f.Current.Model.Spec().LengthUnit)
	case len(p.Shape.Text) < 2000:
		detail = shapes.Size(p.Shape, f.Grid, f.Current.Model.Spec().LengthUnit)
	}
	face.Label = ui.Canvas.Shorten(face.Label, panel.Style(12.5, ui.Theme.Text), row.W/2-24)
	clicked = ui.Button(id, row, face)
	row.Cut(sim.Left, ui.ButtonWidth(face)-6)
	ui.Label(row.Inset(6, 0), detail, render.Style{Size: panel.SmallText, Color: ui.Theme.Muted, Align: 1})
	return clicked
}

// turn is changes of one control that follow each other closely, as those of a dragged slider do.
type turn struct {
	changes []*sim.Change
	last    sim.Edit
}

func turns(s *sim.Scenario) (list []turn) {
	sameKey := func(a, b sim.Setting) bool { return a.Key == b.Key }
	for _, edit := range s.Edits {
		c := edit.Change
		if c == nil {
			continue
		}
		if n := len(list) - 1; n >= 0 && edit.At-list[n].last.At < s.Pace/2 {
			if before := list[n].last.Change; before.Group == c.Group && slices.EqualFunc(before.Settings, c.Settings, sameKey) {
				list[n] = turn{append(list[n].changes, c), edit}
				continue
			}
		}
		list = append(list, turn{[]*sim.Change{c}, edit})
	}
	return list
}

// showChanges lets the latest changes of parameters and directions be given other times, or dropped.
func (f sheet) showChanges() {
	list := turns(f.frame.Scenario)
	if len(list) == 0 {
		return
	}
	f.ui.Rule(f.area)
	f.ui.Heading(f.area, "Timed changes")
	f.note("Type a time to keep a change at it through restarts. Empty it to drop the change.")
	for n := max(len(list)-listPageRows, 0); n < len(list); n++ {
		_, what, _ := strings.Cut(work.DescribeEdit(f.frame.Scenario, list[n].last), ": ")
		if group := list[n].last.Change.Group; group != "" {
			what = group + ": " + what
		}
		f.typed(entry{key: fmt.Sprint("change/", n), name: what, tip: what, text: numberText(list[n].last.At)}, func(text string) error {
			at, err := parseTime(text, math.Inf(1))
			if err == nil {
				f.objects.Retime(list[n].changes, at)
			}
			return err
		})
	}
}
