package cli

import (
	"errors"
	"strings"

	"throng/app/internal/files"
	"throng/render"
	"throng/sim"
)

// look is the flags that say what a command's pictures show. The rest of a view is given by --set view.KEY.
type look struct {
	View   string `placeholder:"KEY" help:"What colours the floor in pictures: a name of an .npy file, such as density or speed. The scenario's own view if left out."`
	People bool   `help:"Draw the crowd as walking figures."`
	Theme  string `enum:"dark,light" default:"dark" placeholder:"dark|light" help:"With light, pictures are on white."`
}

func (l look) onWhite() bool { return l.Theme == "light" }

// film is a new one for a scenario that load has read.
func (l look) film(s *sim.Scenario) *render.Film {
	film := render.NewFilm(s)
	film.OnWhite = l.onWhite()
	return film
}

// load reads a scenario with the flags as part of its view.
func (l look) load(env *Env, source string, until *float64, overrides ...string) (*sim.Scenario, files.Inputs, error) {
	const show = "view.show="
	var own []string
	if l.View != "" {
		own = append(own, show+strings.TrimSuffix(l.View, ".npy"))
	}
	if l.People {
		own = append(own, "view.people=true")
	}
	s, inputs, err := env.loadUntil(source, until, append(own, overrides...)...)
	if err != nil && l.View != "" {
		if cause, ofFlag := strings.CutPrefix(err.Error(), "--set "+show); ofFlag {
			err = errors.New("--view " + cause)
		}
	}
	return s, inputs, err
}
