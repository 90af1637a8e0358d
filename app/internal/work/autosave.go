package work

import (
	"bytes"
	"cmp"
	"encoding/json"
	"time"

	"throng/app/internal/prefs"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// Autosave stores the preferences and this window's unsaved work, and finds the work of windows that are gone.
type Autosave struct {
	Offering bool // work that was abandoned; to clear it is to decline that

	store   Store
	prefs   *prefs.Preferences
	offered []string // the names of that work

	storedPrefs []byte
	own         *ownFile // or nil
	due         time.Duration
	writing     chan error // not nil while a write is under way
	warned      bool
}

// ownFile is the file that this window has claimed, and what is in it.
type ownFile struct {
	name     string
	release  func()
	work     *Work
	revision int
	view     sim.View
	settled  bool
}

// job changes the store, on any goroutine. If it stores work, it says where.
type job func() (workPath string, err error)

// runJobs skips those that are nil.
func runJobs(jobs ...job) (workPath string, failed error) {
	for _, do := range jobs {
		if do != nil {
			path, err := do()
			workPath, failed = cmp.Or(workPath, path), cmp.Or(failed, err)
		}
	}
	return workPath, failed
}

// Recall reads what a store holds into the preferences, and keeps them there from now on. The store may be nil.
func Recall(store Store, p *prefs.Preferences) *Autosave {
	a := &Autosave{store: store, prefs: p}
	if store == nil {
		p.Dismissed = [3]bool{true, true, true} // or the hints would come back at every launch
		return a
	}
	a.storedPrefs = store.Read(preferencesName)
	_ = json.Unmarshal(bytes.TrimPrefix(a.storedPrefs, []byte("\ufeff")), p) // what cannot be read keeps its default

	_ = migrateReleased(store, !p.NewWork) // what cannot be moved is offered from where it is
	p.NewWork = false
	a.makeOffer()
	return a
}

// pending lists the jobs that bring the store up to date.
func (a *Autosave) pending(w *Work, inLesson bool) []job {
	if w.Unsaved() && !inLesson {
		return []job{a.pendingWork(w), a.pendingRefusal(), a.pendingPrefs()}
	}
	return []job{a.pendingEnd(), a.pendingRefusal(), a.pendingPrefs()}
}

func (a *Autosave) pendingPrefs() job {
	preferences, _ := json.MarshalIndent(a.prefs, "", "  ") // plain data always encodes
	if bytes.Equal(preferences, a.storedPrefs) {
		return nil
	}
	a.storedPrefs = preferences
	store := a.store
	return func() (string, error) {
		_, err := store.Write(preferencesName, preferences)
		return "", err
	}
}

// pendingWork stores the edits and the view that the own file lacks.
func (a *Autosave) pendingWork(w *Work) job {
	m := w.moment
	if a.own == nil {
		a.claimOwn(w)
	}
	if a.own.work == w && a.own.revision == m.Revision && a.own.view == w.View {
		return nil
	}
	a.own.work, a.own.revision, a.own.settled = w, m.Revision, false
	a.own.view = w.View

	// A seek goes to the first step at or after a time, so the side that is behind gives the time of both.
	reached := m.Frame.Time
	var sides []*sim.Scenario
	for _, side := range m.Sides() {
		f := m.Of(side)
		sides = append(sides, w.record(live.Position{Scenario: f.Scenario, Time: f.Time}, m.Status, side))
		reached = min(reached, f.Time)
	}
	store := a.store
	s := &Stored{name: a.own.name, header: header{Title: w.Title(), Written: time.Now(), Time: &reached, Chosen: m.Chosen()}}
	return func() (string, error) {
		s.text = scenarios.Marshal(sides[0])
		if len(sides) > 1 {
			s.Other = string(scenarios.Marshal(sides[1]))
		}
		return s.write(store)
	}
}

// pendingEnd removes the own file if its work has been saved, and settles it if the user has let that go.
func (a *Autosave) pendingEnd() job {
	store, own := a.store, a.own
	switch {
	case own == nil || own.settled:
		return nil
	case own.work.Unsaved():
		own.settled = true
		return func() (string, error) { return "", settle(store, own.name) }
	}
	a.own = nil
	return func() (string, error) {
		defer own.release()
		return "", store.Remove(own.name)
	}
}

// Tick stores what has changed every two seconds, in the background. A lesson's edits are not worth keeping.
// It returns the first write's error that it learns of, and no later one.
func (a *Autosave) Tick(now time.Duration, w *Work, inLesson bool) (failure error) {
	select {
	case err := <-a.writing:
		a.writing = nil
		if err != nil && !a.warned {
			a.warned, failure = true, err
		}
	default:
	}
	// Work that the user has let go must not be offered after a crash in the next two seconds.
	replaced := a.own != nil && a.own.work != w && !a.own.settled
	if a.store == nil || now < a.due && !replaced || a.writing != nil {
		return failure
	}
	a.due = now + 2*time.Second
	jobs, done := a.pending(w, inLesson), make(chan error, 1)
	a.writing = done
	go func() {
		_, err := runJobs(jobs...)
		done <- err
	}()
	return failure
}

func (a *Autosave) awaitWrite() {
	if a.writing != nil && <-a.writing != nil {
		a.storedPrefs = nil // to be written again
	}
	a.writing = nil
}

// Rescue stores unsaved work up to this moment, and returns where: "" if there was none. It is for when
// the window has gone.
func (a *Autosave) Rescue(w *Work, inLesson bool) (string, error) {
	if a.store == nil {
		return "", nil
	}
	a.awaitWrite()
	w.Sync()
	if a.own != nil {
		a.own.revision = neverSaved // the run has gone on since the last edit
	}
	return runJobs(a.pending(w, inLesson)...)
}

// Close follows Rescue, and leaves the stored work to other windows. They do not offer what was discarded.
func (a *Autosave) Close(discarded bool) {
	if discarded {
		_, _ = runJobs(a.pendingEnd()) // at worst it is offered
	}
	a.releaseOwn()
	a.store = nil
}

func (a *Autosave) claimOwn(w *Work) {
	name := newStoredName()
	release, _ := a.store.Claim(name) // nobody else knows the name
	a.own = &ownFile{name: name, release: release, work: w, revision: neverSaved}
}

func (a *Autosave) releaseOwn() {
	if a.own != nil {
		a.own.release()
		a.own = nil
	}
}
