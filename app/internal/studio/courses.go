package studio

import (
	"fmt"
	"math"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// The ways to give a course, in the order of their list.
const (
	byHeading = iota
	byTarget
	byRoute
)

func headingAt(degrees float64) sim.Course {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	part := func(x float64) sim.Value { return sim.Number(math.Round(x*1e6)/1e6 + 0) } // + 0 turns −0 into 0
	return sim.Course{Heading: [2]sim.Value{part(cos), part(sin)}}
}

func (s *Studio) steer(begins bool, group int, course sim.Course) {
	s.edit(begins, sim.Edit{Change: &sim.Change{Group: s.frame.Current.Groups[group].Name, Course: &course}})
}

// describeCourse gives a course's kind, its angle or NaN, and a few words on it.
func describeCourse(c sim.Course) (kind int, degrees float64, words string) {
	x, xPlain := c.Heading[0].Float()
	y, yPlain := c.Heading[1].Float()
	switch {
	case c.Routed():
		return byRoute, math.NaN(), "to its exits"
	case c.Target != nil:
		return byTarget, math.NaN(), fmt.Sprintf("to (%s, %s)", render.Format(c.Target.X, 3), render.Format(c.Target.Y, 3))
	case !xPlain || !yPlain:
		return byHeading, math.NaN(), "by formula"
	case x == 0 && y == 0:
		return byHeading, math.NaN(), "standing"
	}
	degrees = math.Mod(math.Round(math.Atan2(y, x)*180/math.Pi)+360, 360)
	return byHeading, degrees, fmt.Sprintf("%.0f°", degrees)
}

func (s *Studio) showCourses(area *render.Rect) {
	ui := &s.ui
	ui.Heading(area, "Directions")
	for g, group := range s.frame.Current.Groups {
		id, row := panel.ID("course/"+group.Name), area.Cut(sim.Top, 44).Inset(0, 3)
		kind, degrees, words := describeCourse(group.Course)
		dial := row.Cut(sim.Left, row.H)
		ui.Tip(dial, "Drag to turn this group's heading.")
		d := ui.Dial(id+"/dial", dial, degrees, g)
		if d.Began {
			s.session.Begin()
		}
		if d.Changed {
			s.steer(false, g, headingAt(d.Value))
		}
		items := []panel.Item{{Label: "Heading"}, {Label: "Target"}, {Label: "Quickest route"}}
		if picked, ok := ui.Dropdown(id, row.Cut(sim.Right, 120).Inset(0, 6), kind, items); ok && picked != kind {
			s.switchCourse(g, picked)
		}
		row = row.Inset(9, 2)
		ui.Label(row.Cut(sim.Top, row.H/2), group.Name, panel.Style(12.5, ui.Theme.Text))
		ui.Label(row, words, panel.Style(panel.SmallText, ui.Theme.Muted))
		for _, param := range s.frame.Current.Model.Spec().Params {
			if param.PerGroup && len(s.frame.Groups) > 1 {
				s.showNumber(area, control{param, group.Name})
			}
		}
	}
}

// switchCourse goes back to the course that the scenario opened with if it is of the wanted kind.
func (s *Studio) switchCourse(group, kind int) {
	course, grid := s.opened.Groups[group].Course, s.frame.Grid
	if opened, _, _ := describeCourse(course); opened != kind {
		middle := tidy(sim.Point{X: grid.Origin.X + grid.Size().X/2, Y: grid.Origin.Y + grid.Size().Y/2}, grid.Cell)
		course = [...]sim.Course{byHeading: headingAt(90 * float64(group)), byTarget: {Target: &middle}, byRoute: {}}[kind]
	}
	if s.steer(true, group, course); kind == byTarget {
		s.pickTool('a')
		s.brush.group = group
		s.tell("Click on the floor to move the target.")
	}
}
