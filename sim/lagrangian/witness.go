package lagrangian

import "throng/sim/internal/engine"

// witness tells the engine where the crowd peaks, and whether it gets on.
type witness struct {
	*solver
	gridded gridded
}

func (s *solver) Witness() engine.Witness { return &witness{solver: s} }
