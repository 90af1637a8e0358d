package inspector

import (
	"errors"
	"math"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// showCourseNumbers lets a heading be typed as an angle or as two formulas, and a target as its coordinates.
func (in *Inspector) showCourseNumbers(ui *panel.UI, area *render.Rect, f *sim.Frame, group sim.Group) {
	if group.Course.Routed() {
		return
	}
	id, row := panel.ID("course/"+group.Name), area.Cut(sim.Top, formRow).Inset(0, 2)
	if group.Course.Target == nil {
		in.showAngle(ui, id+"/angle", row.Cut(sim.Left, 56), f, group)
		ui.Label(row.Cut(sim.Left, 18).Inset(2, 0), "°", panel.Style(12.5, ui.Theme.Muted))
	}
	const longestNumber = len("-0.707107")
	boxes := halves(row)
	if heading := group.Course.Heading; max(len(heading[0]), len(heading[1])) > longestNumber { // a formula gets a line of its own
		area.Cut(sim.Top, formRow)
		boxes = [2]render.Rect{row, row.Moved(0, formRow)}
	}
	for axis, box := range boxes {
		name := "xy"[axis : axis+1]
		ui.Label(box.Cut(sim.Left, 13), name, panel.Style(12.5, ui.Theme.Muted))
		in.showCoursePart(ui, id+panel.ID("/"+name), box, f, group, axis)
	}
}

func (in *Inspector) showAngle(ui *panel.UI, id panel.ID, box render.Rect, f *sim.Frame, group sim.Group) {
	field := panel.Field{Number: true, Framed: true}
	if degrees, _ := describeCourse(group.Course); !math.IsNaN(degrees) {
		field.Text = render.Format(degrees, 5)
	}
	typed, changed := askText(ui, id, box, "The heading in degrees, anticlockwise from the right.", field)
	if !changed {
		return
	}
	degrees, ok := panel.ReadNumber(strings.TrimSuffix(typed, "°"))
	if !ok {
		ui.Tell("The heading stays as it is: %.20q is not a number.", typed)
		return
	}
	in.steer(ui, f, work.Redirect(group, work.Heading(math.Mod(degrees, 360))))
}

func (in *Inspector) showCoursePart(ui *panel.UI, id panel.ID, box render.Rect, f *sim.Frame, group sim.Group, axis int) {
	course := group.Course
	if course.Target == nil {
		const tip = "A number, or a formula in x and y. Only the direction of the two counts."
		if typed, ok := askText(ui, id, box, tip, panel.Field{Text: string(course.Heading[axis])}); ok {
			course.Heading[axis] = sim.Value(typed)
			in.steer(ui, f, work.Steer(group, course))
		}
		return
	}
	course.Target = new(*course.Target)
	part := [2]*float64{&course.Target.X, &course.Target.Y}[axis]
	typed, changed := askText(ui, id, box, "Where the target is.", panel.Field{Text: render.Format(*part, 8), Number: true, Framed: true})
	if !changed {
		return
	}
	value, ok := panel.ReadNumber(typed)
	if !ok {
		ui.Tell("The target stays where it is: %.20q is not a number.", typed)
		return
	}
	*part = value
	in.steer(ui, f, work.Steer(group, course))
}

// showAround offers going round walls wherever the model would take it.
func (in *Inspector) showAround(ui *panel.UI, area *render.Rect, f *sim.Frame, group sim.Group) {
	course := group.Course
	course.Around = !course.Around
	edit := work.Steer(group, course)
	if course.Routed() || f.Current.Check(edit) != nil {
		return
	}
	ui.Tip(render.Rect{X: area.X, Y: area.Y, W: area.W, H: tickHeight}, "Without this, people walk straight on, and pile up against whatever is in their way.")
	if tickBox(ui, area, panel.ID("course/"+group.Name+"/around"), "Go round walls", group.Course.Around) {
		in.steer(ui, f, edit)
	}
}

// steer changes a course as a gesture of its own, or says why not.
func (in *Inspector) steer(ui *panel.UI, f *sim.Frame, edit sim.Edit) {
	var fault *sim.InputError
	if errors.As(f.Current.Check(edit), &fault) && fault.Key == "change.around" {
		ui.Tell("“Go round walls” is now off: it %s.", fault.Cause)
		edit.Change.Course.Around = false
	}
	if errors.As(f.Current.Check(edit), &fault) {
		ui.Tell("The direction stays as it is: %s", panel.Sentence(fault.Cause))
		return
	}
	in.work.Begin()
	in.work.Edit(edit)
}
