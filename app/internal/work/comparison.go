package work

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"time"

	"throng/sim"
)

// Rebuild makes a stored comparison's work without opening it, and so may run on any goroutine. A session
// comes to have two sides only by being split and edited, so this does that again, each edit at its time.
// The work must then be given to [Desk.Resume], or closed.
func (d *Desk) Rebuild(ctx context.Context, s *Stored) (*Work, error) {
	a, err := s.Scenario(A)
	if err != nil {
		return nil, err
	}
	b, err := s.Scenario(B)
	if err != nil {
		return nil, err
	}
	shared := a.Clone()
	for _, slider := range b.Sliders {
		if !slices.ContainsFunc(shared.Sliders, func(x sim.Slider) bool { return x.Name == slider.Name }) {
			shared.Sliders = append(shared.Sliders, slider)
		}
	}
	startOfB := startChanges(shared, b)
	var apart []sideEdit
	shared.Edits, apart = separate(a.Edits, b.Edits, len(startOfB) == 0)

	w, err := d.start(shared)
	if err != nil {
		return nil, err
	}
	if err := w.replaySides(ctx, startOfB, apart); err != nil {
		w.Close()
		return nil, err
	}
	w.Choose(s.Chosen)
	return w, nil
}

// sideEdit is an edit that one side makes by itself.
type sideEdit struct {
	side Side
	sim.Edit
}

func (w *Work) replaySides(ctx context.Context, startOfB []*sim.Change, apart []sideEdit) error {
	w.Seek(0)
	w.Split()
	for _, change := range startOfB {
		w.Edit(sim.Edit{Change: change})
		if err := w.Sync().Err; err != nil {
			return err
		}
	}
	if len(startOfB) > 0 {
		w.Restart()
	}
	now := 0.0
	for _, edit := range apart {
		if edit.At > now {
			now = edit.At
			w.Seek(now)
		}
		for w.Sync().Seeking && ctx.Err() == nil {
			time.Sleep(time.Millisecond)
		}
		if err := cmp.Or(ctx.Err(), w.moment.Err); err != nil {
			return err
		}
		w.Choose(edit.side)
		w.Edit(edit.Edit)
		if err := w.Sync().Err; err != nil {
			return err
		}
	}
	return w.Sync().Err
}

// startChanges make one scenario start with the settings and courses of another. Two sides differ in those
// after a restart.
func startChanges(from, to *sim.Scenario) (changes []*sim.Change) {
	differences := func(from, to func(key string) sim.Value, params []sim.Param) (settings []sim.Setting) {
		for _, param := range params {
			if from(param.Key) != to(param.Key) {
				settings = append(settings, sim.Setting{Key: param.Key, Value: to(param.Key)})
			}
		}
		return settings
	}
	if settings := differences(from.Value, to.Value, Params(to)); settings != nil {
		changes = append(changes, &sim.Change{Settings: settings})
	}
	for i, group := range to.Groups[:min(len(from.Groups), len(to.Groups))] {
		if settings := differences(from.Groups[i].Value, group.Value, Params(to)); settings != nil {
			changes = append(changes, &sim.Change{Group: group.Name, Settings: settings})
		}
		if !reflect.DeepEqual(from.Groups[i].Course, group.Course) {
			changes = append(changes, &sim.Change{Group: group.Name, Course: &group.Course})
		}
	}
	return changes
}

// separate parts two sides' edits, in order of time. A session puts a new edit after the scenario's own of
// the same time, so of each time only those are shared that come first on both sides. Sides that start with
// different settings share nothing at the start, where a restart would reorder it.
func separate(a, b []sim.Edit, sameStart bool) (shared []sim.Edit, apart []sideEdit) {
	partedAt := -1.0
	if !sameStart {
		partedAt = 0
	}
	for len(a) > 0 || len(b) > 0 {
		switch {
		case len(a) > 0 && len(b) > 0 && a[0].At > partedAt && reflect.DeepEqual(a[0], b[0]):
			shared = append(shared, a[0])
			a, b = a[1:], b[1:]
		case len(b) == 0 || len(a) > 0 && a[0].At <= b[0].At:
			apart, partedAt = append(apart, sideEdit{A, a[0]}), a[0].At
			a = a[1:]
		default:
			apart, partedAt = append(apart, sideEdit{B, b[0]}), b[0].At
			b = b[1:]
		}
	}
	return shared, apart
}
