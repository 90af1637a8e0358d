package render

import "throng/sim"

// SetView makes the picture show a scenario in a view. It leaves the camera as it is.
func (p *FloorPicture) SetView(view sim.View, s *sim.Scenario) {
	p.View = viewIndex(s, view.Show)
	p.Shading, p.Figures, p.Relief = view.Shading, view.People, view.Relief
	p.Arrows, p.Elliptic, p.Streaks = view.Arrows, view.Elliptic, view.Streaks
	p.Gridded, p.NoLeaves, p.NoFlare = view.NoMesh, view.NoLeaves, view.NoPressure
}
