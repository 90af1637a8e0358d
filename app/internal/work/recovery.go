package work

import (
	"cmp"
	"slices"
)

// keptSettled is how many works stay within reach after they were discarded or declined.
const keptSettled = 10

// whileClaimed does something to a stored file, unless a living window has it.
func whileClaimed(store Store, name string, do func() error) error {
	release, ok := store.Claim(name)
	if !ok {
		return nil
	}
	defer release()
	return do()
}

// migrateReleased moves the first release's work to a name that no window of that release will write over.
func migrateReleased(store Store, settled bool) error {
	if store.Read(releasedWorkName) == nil {
		return nil
	}
	return whileClaimed(store, releasedWorkName, func() error {
		s := readStored(store, releasedWorkName)
		if s == nil {
			return nil
		}
		s.name, s.Settled = newStoredName(), settled
		if scenario, err := s.Scenario(A); err == nil {
			s.Title = scenario.Title
		}
		if _, err := s.write(store); err != nil {
			return err
		}
		return store.Remove(releasedWorkName)
	})
}

// Abandoned lists the work of windows that are gone, the newest first.
func (a *Autosave) Abandoned() (all []*Stored) {
	if a.store == nil {
		return nil
	}
	for _, name := range a.store.Names() {
		if !isStoredName(name) || a.own != nil && a.own.name == name {
			continue
		}
		release, ok := a.store.Claim(name)
		if !ok {
			continue
		}
		if s := readStored(a.store, name); s != nil {
			all = append(all, s)
		}
		release()
	}
	slices.SortFunc(all, func(x, y *Stored) int { return y.Written.Compare(x.Written) })
	return all
}

// Offered is the part of Abandoned that this launch offers.
func (a *Autosave) Offered() []*Stored {
	return slices.DeleteFunc(a.Abandoned(), func(s *Stored) bool { return !slices.Contains(a.offered, s.name) })
}

// makeOffer offers what is not settled, and removes the oldest of what is.
func (a *Autosave) makeOffer() {
	settled := 0
	for _, s := range a.Abandoned() {
		if !s.Settled {
			a.offered = append(a.offered, s.name)
			continue
		}
		settled++
		if settled > keptSettled {
			_ = whileClaimed(a.store, s.name, func() error { return a.store.Remove(s.name) }) // the next launch tries again
		}
	}
	a.Offering = len(a.offered) > 0
}

// EndOffer withdraws the offer from this window, and leaves it to the next.
func (a *Autosave) EndOffer() { a.Offering, a.offered = false, nil }

// pendingRefusal settles what was offered, once the user has declined it.
func (a *Autosave) pendingRefusal() job {
	if a.Offering || a.offered == nil {
		return nil
	}
	store, declined := a.store, a.offered
	a.offered = nil
	return func() (_ string, failed error) {
		for _, name := range declined {
			failed = cmp.Or(failed, whileClaimed(store, name, func() error { return settle(store, name) }))
		}
		return "", failed
	}
}

// Adopt makes a stored work's file this window's, now that it has been restored as w. The file takes a new
// name, since where nothing can be locked its window may still be writing under the old one. If it cannot be
// had, w is stored as any other work.
func (a *Autosave) Adopt(s *Stored, w *Work) {
	a.EndOffer()
	a.awaitWrite()
	_, _ = runJobs(a.pendingEnd()) // at worst, what the user has just left is offered again
	a.releaseOwn()
	a.claimOwn(w)
	_ = whileClaimed(a.store, s.name, func() error { // at worst there are two copies
		now := readStored(a.store, s.name)
		if now == nil || !now.Written.Equal(s.Written) {
			return nil
		}
		now.name, now.Settled = a.own.name, false
		if _, err := now.write(a.store); err != nil {
			return err
		}
		a.own.revision, a.own.view = w.moment.Revision, w.View
		return a.store.Remove(s.name)
	})
}
