package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"throng/app/internal/validation"
)

type validateCommand struct {
	Model []string `placeholder:"NAME" help:"Only these models, instead of those of the validation page."`
	Only  []string `placeholder:"WORD" help:"Only the cases with one of these in their name, topic or source, such as uo-180, two-way, runs, ring or guideline."`
	Out   string   `placeholder:"DIR" help:"Write the page, validation.md, and its plot, validation.png, into this folder."`
	JSON  bool     `help:"Print the figures as JSON, and nothing else."`
}

func (c *validateCommand) Run(env *Env) error {
	suite, err := validation.NewSuite(c.Model, c.Only, env.overrides)
	if err != nil {
		return err
	}
	if c.Out != "" {
		if err := validation.PrepareFolder(c.Out); err != nil {
			return fmt.Errorf("--out: %w", err)
		}
	}
	show, done := env.progress("case", float64(suite.Len()))
	report, stopped := suite.Run(env.Context, func(cases int) { show(float64(cases)) })
	done()
	if errors.Is(stopped, context.Canceled) {
		env.notify("interrupted; these are the cases that had finished")
	}
	if c.Out != "" && stopped == nil {
		err = report.Write(c.Out)
	} else if c.Out != "" {
		env.notify("nothing is written to %s, since some cases are missing", c.Out)
	}
	return cmp.Or(err, c.print(env, report), stopped)
}

func (c *validateCommand) print(env *Env, report validation.Report) error {
	if c.JSON {
		return json.NewEncoder(env.Stdout).Encode(report)
	}
	_, err := io.WriteString(env.Stdout, report.Tables())
	return err
}
