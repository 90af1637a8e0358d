package stage

import (
	"throng/app/internal/work"
	"throng/render"
)

// Film is a new one that shows a moment's floors as the stage does, with side A first. It shares nothing with the stage.
func (s *Stage) Film(m work.Moment) *render.Film {
	film := &render.Film{}
	pictures := [...]*render.FloorPicture{work.A: &film.Floor, work.B: &film.Second}
	for _, side := range m.Sides() {
		f := m.Of(side)
		s.Copy(pictures[side])
		pictures[side].SetView(s.Shown(f), f.Current)
		if m.IsSplit() {
			film.Names[side] = s.namer.Name(m).Full(side)
		}
	}
	return film
}

// Still is Film for a picture of the moment itself, with every figure and trail where the stage has it.
func (s *Stage) Still(m work.Moment) *render.Film {
	film := s.Film(m)
	chosen, other := &film.Floor, &film.Second
	if m.Chosen() == work.B {
		chosen, other = other, chosen
	}
	chosen.MatchFigures(&s.picture, m.Frame)
	if m.IsSplit() {
		other.MatchFigures(&s.other.picture, m.Other)
	}
	return film
}
