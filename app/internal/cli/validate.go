package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"

	"throng/app/internal/validation"
)

type validateCommand struct {
	Model []string `placeholder:"NAME" help:"Only these models, instead of those of the validation page."`
	Only  []string `placeholder:"WORD" help:"Only the cases with one of these in their name, topic or source, such as uo-180, two-way, runs, ring or guideline."`
	JSON  bool     `help:"Print the figures as JSON, and nothing else."`
}

func (c *validateCommand) Run(env *Env) error {
	suite, err := validation.NewSuite(c.Model, c.Only, env.overrides)
	if err != nil {
		return err
	}
	show, done := env.progress("case", float64(suite.Len()))
	report, stopped := suite.Run(env.Context, func(cases int) { show(float64(cases)) })
	done()
	if errors.Is(stopped, context.Canceled) {
		env.notify("interrupted; these are the cases that had finished")
	}
	if c.JSON {
		return cmp.Or(json.NewEncoder(env.Stdout).Encode(report), stopped)
	}
	_, err = io.WriteString(env.Stdout, report.Tables())
	return cmp.Or(err, stopped)
}
