package doors

import (
	"throng/sim"
	"throng/sim/internal/measure"
)

// Ledger counts everyone over a run, and knows since when the floor has been clear.
type Ledger struct {
	initial, entered, left float64

	shares    bool // people are counted as the floor area that they fill
	cleared   bool
	clearedAt float64
}

// NewLedger starts with the people who are there at time zero.
func NewLedger(spec *sim.Spec, initial float64) Ledger {
	return Ledger{initial: initial, shares: spec.Shares}
}

// Add takes in those who came and went in a step, or by an edit.
func (l *Ledger) Add(tally *measure.Tally) {
	l.entered += tally.Entered
	l.left += tally.Left
}

// CheckCleared notes the time if the floor has just become clear.
func (l *Ledger) CheckCleared(now float64) {
	everyone, few := l.initial+l.entered, 0.5
	if l.shares {
		few = everyone / 1000
	}
	if empty := everyone >= few && everyone-l.left < few; empty != l.cleared {
		l.cleared, l.clearedAt = empty, now
	}
}

// People sets the ledger beside those who are present.
func (l *Ledger) People(present float64) sim.People {
	return sim.People{Initial: l.initial, Entered: l.entered, Left: l.left, Present: present}
}

// ClearedAt is nil unless the floor is clear.
func (l *Ledger) ClearedAt() *float64 {
	if l.cleared {
		return new(l.clearedAt)
	}
	return nil
}
