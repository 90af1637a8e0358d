package inspector

import (
	"fmt"
	"math"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/setup"
	"throng/render"
	"throng/sim"
)

// listHeading heads a list, and reports a click on its button.
func (f form) listHeading(id panel.ID, title, tip string) (add bool) {
	heading := f.ui.Heading(f.area, title)
	return f.ui.ButtonIn(id, &heading, sim.Right, panel.Face{Icon: panel.IconPlus, Label: "Add", Look: panel.Quiet, Tip: tip})
}

func (f form) showGroups() {
	ui, groups := f.ui, f.s.Groups
	if f.listHeading("setup/group/add", "Groups", fmt.Sprintf("Add a kind of walker. This model takes %d in all.", f.s.Model.Spec().Groups)) {
		f.remake(setup.AddGroup)
	}
	for i, group := range groups {
		id, row := panel.ID(fmt.Sprint("setup/group/", i+1)), f.row()
		ui.Canvas.Disc(row.Cut(sim.Left, 20).At(0.3, 0.5), 5.5, render.GroupColor(i))
		end := row.Cut(sim.Right, 28)
		if name, ok := askText(ui, id, row, "The group's name. All that is painted for it follows.", panel.Field{Text: group.Name}); ok {
			f.remake(setup.RenameGroup(i, name))
		}
		remove := panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Remove this group, with its crowds, inlets, exits and lines."}
		if len(groups) == 1 {
			remove.Look, remove.Tip = panel.Disabled, "There must be at least one group."
		}
		if ui.Button(id+"/remove", end.Inset(1, 0), remove) {
			f.remake(setup.RemoveGroup(i))
		}
	}
}

func (f form) showSliders() {
	if f.listHeading("setup/slider/add", "Sliders", "Add a name that any formula can use.") {
		f.remake(setup.AddSlider)
	}
	if len(f.s.Sliders) == 0 {
		f.ui.Paragraph(f.area, "A slider is a name that any formula can use.", panel.Style(panel.SmallText, f.ui.Theme.Muted))
	}
	for i, slider := range f.s.Sliders {
		f.showSlider(i, slider)
		f.area.Cut(sim.Top, 6)
	}
}

func (f form) showSlider(i int, slider sim.Slider) {
	ui, id, row := f.ui, panel.ID(fmt.Sprint("setup/slider/", i+1)), f.row()
	end := row.Cut(sim.Right, 28)
	if name, ok := askText(ui, id, row.Cut(sim.Left, 84), "Its name in formulas.", panel.Field{Text: slider.Name, Mono: true}); ok {
		f.remake(setup.RenameSlider(i, strings.ToLower(name)))
	}
	row.Cut(sim.Left, 4)
	const tip = "What it is, in words. A slider with a label heads the Model tab."
	if label, ok := askText(ui, id+"/label", row, tip, panel.Field{Text: slider.Label, Hint: "A label"}); ok {
		f.remake(setup.LabelSlider(i, label))
	}
	if ui.Button(id+"/remove", end.Inset(1, 0), panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Remove this slider."}) {
		f.remake(setup.RemoveSlider(i))
	}
	ends := halves(f.row())
	if low, ok := askNumber(ui, id+"/min", ends[0], "Its left end.", panel.Number{Name: "Min", Value: slider.Min, Least: math.Inf(-1)}); ok {
		f.remake(setup.BoundSlider(i, low, slider.Max))
	}
	if high, ok := askNumber(ui, id+"/max", ends[1], "Its right end.", panel.Number{Name: "Max", Value: slider.Max, Least: math.Inf(-1)}); ok {
		f.remake(setup.BoundSlider(i, slider.Min, high))
	}
}
