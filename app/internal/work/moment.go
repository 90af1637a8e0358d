package work

import (
	"throng/sim"
	"throng/sim/live"
)

// Side is one of the two runs of a comparison. A lone run is side A.
type Side int

// The sides.
const (
	A Side = iota
	B
)

func (s Side) String() string { return [...]string{"A", "B"}[s] }

// Other is the side that this one is compared with.
func (s Side) Other() Side { return 1 - s }

// Moment is the work as the window shows it in one pass.
type Moment struct {
	Frame *sim.Frame // the chosen side's
	live.Status
}

// IsSplit reports whether two sides are being compared.
func (m Moment) IsSplit() bool { return m.Other != nil }

// Chosen is the side that is edited.
func (m Moment) Chosen() Side { return Side(m.Side) }

// Sides lists those that there are, the chosen one first.
func (m Moment) Sides() []Side {
	if m.IsSplit() {
		return []Side{m.Chosen(), m.Chosen().Other()}
	}
	return []Side{A}
}

// Of is a side's frame.
func (m Moment) Of(side Side) *sim.Frame {
	if side == m.Chosen() {
		return m.Frame
	}
	return m.Other
}
