package setup

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/sim"
)

// AddGroup adds one with nobody in it. It takes the quickest route, unless the first group has a heading.
func AddGroup(s *sim.Scenario) (note string, err error) {
	if spec := s.Model.Spec(); len(s.Groups) >= spec.Groups {
		return "", fmt.Errorf("the model “%s” takes no more groups than %d. Choose another model first", spec.Title, spec.Groups)
	}
	nameTheOnlyGroup(s)
	var group sim.Group
	for n := len(s.Groups) + 1; group.Name == "" || s.GroupIndex(group.Name) >= 0; n++ {
		group.Name = fmt.Sprint("group ", n)
	}
	if first := s.Groups[0].Course; first.Heading != [2]sim.Value{} {
		group.Course = freeHeading(s)
		group.Course.Around = first.Around
	}
	s.Groups = append(s.Groups, group)
	return fmt.Sprintf("Nobody is in “%s” yet. Draw a crowd or an inlet for it, and an exit.", group.Name), nil
}

// freeHeading is a point of the compass that no group has.
func freeHeading(s *sim.Scenario) (course sim.Course) {
	for _, degrees := range []float64{180, 90, 270, 0} {
		course = work.Heading(degrees)
		if !slices.ContainsFunc(s.Groups, func(g sim.Group) bool { return g.Course.Heading == course.Heading }) {
			break
		}
	}
	return course
}

// nameTheOnlyGroup writes it out wherever no name has stood for it. An exit or a line without one is for all, and stays so.
func nameTheOnlyGroup(s *sim.Scenario) {
	var edits []sim.Edit
	for _, e := range s.Edits {
		switch p, c := e.Paint, e.Change; {
		case p != nil && p.Group == "" && (p.Kind == sim.PaintCrowd || p.Kind == sim.PaintInlet):
			e.Paint = new(*p)
			e.Paint.Group = s.Groups[0].Name
		case c != nil && c.Group == "" && c.Course != nil:
			if len(c.Settings) > 0 { // under the group's name they would no longer be for all
				edits = append(edits, sim.Edit{At: e.At, Change: &sim.Change{Settings: c.Settings}})
			}
			e.Change = &sim.Change{Group: s.Groups[0].Name, Course: c.Course}
		}
		edits = append(edits, e)
	}
	s.Edits = edits
}

func isPerGroup(s *sim.Scenario) func(sim.Setting) bool {
	return func(setting sim.Setting) bool {
		param, _ := s.Model.Spec().Param(setting.Key)
		return param.PerGroup
	}
}

// RenameGroup takes its paints, lines and changes along.
func RenameGroup(index int, name string) Change {
	return func(s *sim.Scenario) (string, error) {
		old := s.Groups[index].Name
		rewrite(s, func(e sim.Edit) bool {
			switch p, c := e.Paint, e.Change; {
			case p != nil && strings.EqualFold(p.Group, old):
				p.Group = name
			case c != nil && strings.EqualFold(c.Group, old):
				c.Group = name
			}
			return true
		})
		s.Groups[index].Name = name
		if s.View.Show == "group-"+old {
			s.View.Show = "group-" + name
		}
		return "", nil
	}
}

// RemoveGroup removes all that is the group's own too.
func RemoveGroup(index int) Change {
	return func(s *sim.Scenario) (string, error) {
		if len(s.Groups) == 1 {
			return "", errors.New("there must be at least one group")
		}
		name := s.Groups[index].Name
		gone := append(dropPaintsOf(s, name), dropChangesOf(s, name)...)
		s.Groups = slices.Delete(s.Groups, index, index+1)
		note := fmt.Sprintf("“%s” was removed.", name)
		if gone != nil {
			note = fmt.Sprintf("“%s” was removed with %s.", name, tally(gone))
		}
		if symbols := s.Model.Spec().Symbols; index < len(s.Groups) && index < len(symbols) {
			note += fmt.Sprintf(" In formulas, %s now stands for “%s”.", symbols[index], s.Groups[index].Name)
		}
		if index == 0 && s.Plan != nil && len(s.Plan.Crowds) > 0 {
			note += fmt.Sprintf(" The plan's crowds now belong to “%s”.", s.Groups[0].Name)
		}
		return note + " Undo brings it back.", nil
	}
}

func dropPaintsOf(s *sim.Scenario, group string) (gone []string) {
	ids := map[string]bool{}
	for _, object := range s.Objects(0) {
		if strings.EqualFold(object.Paint.Group, group) {
			gone, ids[object.ID] = append(gone, shapes.Name(object.Paint)), true
		}
	}
	s.Edits = slices.DeleteFunc(s.Edits, func(e sim.Edit) bool {
		p := e.Paint
		return p != nil && (strings.EqualFold(p.Group, group) || p.ID != "" && ids[p.ID])
	})
	return gone
}

// dropChangesOf leaves the settings that are for all groups.
func dropChangesOf(s *sim.Scenario, group string) (gone []string) {
	rewrite(s, func(e sim.Edit) bool {
		c := e.Change
		if c == nil || !strings.EqualFold(c.Group, group) {
			return true
		}
		c.Group, c.Course, c.Settings = "", nil, slices.DeleteFunc(c.Settings, isPerGroup(s))
		gone = append(gone, "timed change")
		return doesSomething(c)
	})
	return gone
}
