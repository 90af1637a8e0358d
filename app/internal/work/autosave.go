package work

import (
	"bytes"
	"encoding/json"
	"time"

	"throng/app/internal/prefs"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// Store keeps a few small files from one launch to the next.
type Store interface {
	Read(name string) []byte // nil if there is none
	Write(name string, data []byte) (where string, err error)
}

const preferencesName, lastWorkName = "preferences.json", "last-work.toml"

// Autosave stores the preferences, and any unsaved work against a crash.
type Autosave struct {
	Offering bool // the launch before left work that has not been offered yet

	store    Store
	prefs    *prefs.Preferences
	lastWork []byte // of the launch before

	stored struct {
		prefs    []byte
		work     *Work
		revision int
	}
	due     time.Duration
	writing chan error // not nil while a write is under way
	warned  bool
}

// Recall reads what a store holds into the preferences, and keeps them there from now on. The store may be nil.
func Recall(store Store, p *prefs.Preferences) *Autosave {
	a := &Autosave{store: store, prefs: p}
	if store == nil {
		p.Dismissed = [3]bool{true, true, true} // or the hints would come back at every launch
		return a
	}
	a.stored.prefs, a.lastWork = store.Read(preferencesName), store.Read(lastWorkName)
	_ = json.Unmarshal(bytes.TrimPrefix(a.stored.prefs, []byte("\ufeff")), p) // what cannot be read keeps its default
	a.Offering = p.NewWork && a.HasLastWork()
	p.NewWork = false
	return a
}

// HasLastWork reports whether an earlier launch left any.
func (a *Autosave) HasLastWork() bool { return a.lastWork != nil }

// LastWork reads it, which ends the offer.
func (a *Autosave) LastWork() (*sim.Scenario, error) {
	a.Offering = false
	return scenarios.Read(lastWorkName, bytes.NewReader(a.lastWork))
}

// pending returns a function that stores whatever has changed, on any goroutine, or nil if nothing has.
func (a *Autosave) pending(w *Work, inLesson bool) func() (workPath string, err error) {
	m, isStored := w.moment, a.stored.work == w
	edited := w.Unsaved() && !inLesson && (!isStored || a.stored.revision != m.Revision)
	if edited {
		a.prefs.NewWork = true
	} else if isStored && !w.Unsaved() {
		a.prefs.NewWork = false
	}
	preferences, _ := json.MarshalIndent(a.prefs, "", "  ") // plain data always encodes
	if a.store == nil || !edited && bytes.Equal(preferences, a.stored.prefs) {
		return nil
	}
	a.stored.prefs = preferences
	if edited {
		a.stored.work, a.stored.revision = w, m.Revision
	}
	store := a.store
	scenario := w.record(live.Position{Scenario: m.Frame.Scenario, Time: m.Frame.Time}, m.Revision)
	return func() (workPath string, err error) {
		if edited {
			workPath, err = store.Write(lastWorkName, scenarios.Marshal(scenario))
		}
		if err == nil {
			_, err = store.Write(preferencesName, preferences)
		}
		return workPath, err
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
	if now < a.due || a.writing != nil {
		return failure
	}
	a.due = now + 2*time.Second
	if write := a.pending(w, inLesson); write != nil {
		done := make(chan error, 1)
		a.writing = done
		go func() {
			_, err := write()
			done <- err
		}()
	}
	return failure
}

// Rescue stores unsaved work up to this moment, and returns where: "" if there was none. It is for when
// the window has gone.
func (a *Autosave) Rescue(w *Work, inLesson bool) (string, error) {
	if a.writing != nil {
		if <-a.writing != nil {
			a.stored.prefs = nil // to be written again
		}
		a.writing = nil
	}
	w.Sync()
	if w.Unsaved() {
		a.stored.work = nil
	}
	if write := a.pending(w, inLesson); write != nil {
		return write()
	}
	return "", nil
}
