// Package setup changes how a scenario is set up, and keeps the rest of it in step: its floor, model, groups and sliders.
package setup

import (
	"errors"
	"fmt"
	"strings"

	"throng/scenarios"
	"throng/sim"
)

// Change alters a scenario that is the caller's own. Its note, which may be empty, says what else followed from it.
type Change func(s *sim.Scenario) (note string, err error)

// Apply makes the change, and refuses a result that could not run. Nothing is allocated for the floor meanwhile.
func (change Change) Apply(s *sim.Scenario) (note string, err error) {
	if note, err = change(s); err == nil {
		err = s.Validate()
	}
	if err == nil {
		var lost string
		s.View, lost = scenarios.FitView(s.View, s)
		note = strings.TrimSpace(note + " " + lost)
	}
	return note, inWords(err)
}

// inWords names a key by its last part, as the window does: "the cell", not "domain.cell".
func inWords(err error) error {
	var fault *sim.InputError
	if !errors.As(err, &fault) || fault != err { //nolint:errorlint // a wrapped one is in words already
		return err
	}
	switch table, key, _ := strings.Cut(fault.Key, "."); {
	case table == "domain", fault.Key == "group.name":
		return fmt.Errorf("the %s %s", key, fault.Cause)
	case table == "sliders":
		return fmt.Errorf("the slider “%.40s”: %s", key, fault.Cause)
	}
	return err
}

// Seed gives all noise another seed.
func Seed(seed int64) Change {
	return func(s *sim.Scenario) (string, error) {
		s.Seed = seed
		for _, edit := range s.Edits {
			if edit.Paint != nil && edit.Paint.Noise > 0 {
				return "", nil
			}
		}
		return "No crowd or inlet here has noise, so the seed changes nothing yet.", nil
	}
}

// rewrite gives each edit a paint or a change of its own, since those are shared, and keeps the edits for which
// keep is true once it has altered them.
func rewrite(s *sim.Scenario, keep func(sim.Edit) bool) {
	var kept []sim.Edit
	for _, edit := range s.Edits {
		if edit.Paint != nil {
			edit.Paint = new(*edit.Paint)
		} else {
			edit.Change = new(*edit.Change)
			edit.Change.Settings = append([]sim.Setting(nil), edit.Change.Settings...)
		}
		if keep(edit) {
			kept = append(kept, edit)
		}
	}
	s.Edits = kept
}

func doesSomething(c *sim.Change) bool { return c.Course != nil || len(c.Settings) > 0 }

// tally lists things by their number: "2 walls, 1 exit and 1 crowd".
func tally(names []string) string {
	counts, order := map[string]int{}, []string(nil)
	for _, name := range names {
		if counts[name] == 0 {
			order = append(order, name)
		}
		counts[name]++
	}
	text := ""
	for i, name := range order {
		switch {
		case i > 0 && i == len(order)-1:
			text += " and "
		case i > 0:
			text += ", "
		}
		text += fmt.Sprint(counts[name], " ", name)
		if counts[name] > 1 {
			text += "s"
		}
	}
	return text
}
