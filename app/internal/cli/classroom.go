package cli

import (
	"errors"
	"fmt"

	"throng/app/internal/iframe"
	"throng/scenarios"
	"throng/sim"
)

type lessonCommand struct {
	Lesson string `arg:"" optional:"" help:"A built-in lesson or a file; if left out, they are listed."`
	Print  bool   `help:"Print a built-in lesson's file, to copy and edit."`
}

func (c *lessonCommand) Run(env *Env) error {
	if c.Lesson == "" {
		var t table
		for _, name := range scenarios.Lessons() {
			lesson, err := scenarios.LoadLesson(name)
			if err != nil {
				return err
			}
			t.row(name, lesson.Title)
		}
		return t.print(env.Stdout)
	}
	lesson, err := scenarios.LoadLesson(c.Lesson)
	switch {
	case err != nil:
		return err
	case c.Print && lesson.Text == nil:
		return fmt.Errorf("--print is for the built-in lessons, and %s is a file already", c.Lesson)
	case c.Print:
		_, err = env.Stdout.Write(lesson.Text)
		return err
	}
	return env.Window(env.Context, Opening{Scenario: lesson.Steps[0].Scenario, Lesson: lesson})
}

func checkLesson(env *Env, source string) error {
	lesson, err := scenarios.LoadLesson(source)
	if err != nil {
		return err
	}
	var t table
	t.row("lesson", lesson.Title)
	t.row("steps", fmt.Sprint(len(lesson.Steps)))
	t.row("valid", "yes")
	return t.print(env.Stdout)
}

type linkCommand struct {
	Scenario string `arg:"" help:"A gallery name or a file."`
	Site     string `placeholder:"URL" help:"Where the browser version is served. Without it, only the desktop app opens the link."`

	Iframe  bool     `help:"Print an <iframe> that shows the floor in your own page. It needs --site."`
	Sliders []string `placeholder:"KEY" help:"The sliders that the iframe shows."`
	Light   bool     `help:"Give the iframe the light theme."`
}

func (c *linkCommand) Run(env *Env) error {
	s, err := env.load(c.Scenario)
	if err != nil {
		return err
	}
	text, err := c.compose(s)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(env.Stdout, plain(text))
	return err
}

func (c *linkCommand) compose(s *sim.Scenario) (string, error) {
	if !c.Iframe && (c.Sliders != nil || c.Light) {
		return "", errors.New("--sliders and --light go with --iframe")
	}
	if !c.Iframe {
		return scenarios.Link(c.Site, s), nil
	}
	if _, err := iframe.Pick(s, c.Sliders); err != nil {
		return "", fmt.Errorf("--sliders: %w", err)
	}
	snippet, err := iframe.Snippet(c.Site, s, iframe.Options{Sliders: c.Sliders, Light: c.Light})
	if err != nil {
		return "", fmt.Errorf("--site: %w", err)
	}
	return snippet, nil
}
