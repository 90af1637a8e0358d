package twophase

import (
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
)

// witness tells the engine where the crowd peaks, and whether it gets on.
type witness struct {
	*solver
}

func (s *solver) Witness() engine.Witness { return &witness{solver: s} }

// MeasuredDensities need no expanding, since the adaptive grid is finest where they are read.
func (s *witness) MeasuredDensities() []*field.Field { return s.now[:len(s.Current.Groups)] }
