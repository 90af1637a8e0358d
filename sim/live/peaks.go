package live

import "throng/sim"

// higher takes each peak from whichever of two moments of one run has it higher.
func higher(a, b sim.Peaks) sim.Peaks {
	if b.Density.Value > a.Density.Value {
		a.Density = b.Density
	}
	if a.Pressure == nil || b.Pressure != nil && b.Pressure.Value > a.Pressure.Value {
		a.Pressure = b.Pressure
	}
	return a
}

// keepPeaks comes before a seek, which may go back to before them.
func (l *lane) keepPeaks() { l.peaksAhead = higher(l.peaksAhead, l.run.Peaks()) }

// forgetAhead makes the present the latest time that has been reached: what came later is no longer true.
func (p *player) forgetAhead() {
	p.status.Reached = p.now()
	for _, l := range p.lanes {
		l.peaksAhead = sim.Peaks{}
	}
}
