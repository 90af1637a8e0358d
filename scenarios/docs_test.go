package scenarios_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

var update = flag.Bool("update", false, "rewrite the generated tables in docs/")

func parameterTable(spec *sim.Spec) string {
	table := "| Key | Symbol | Default | Accepts | Meaning |\n|---|---|---|---|---|\n"
	for _, p := range spec.Params {
		accepts, initial := strings.TrimSpace(fmt.Sprintf("%g to %g %s", p.Min, p.Max, p.Unit)), "`"+string(p.Default)+"`"
		switch p.Kind {
		case sim.FormulaParam:
			accepts = strings.TrimSuffix("a formula in "+strings.Join(p.Variables, ", ")+"; "+p.Unit, "; ")
		case sim.ChoiceParam:
			var values []string
			for _, option := range p.Options {
				values = append(values, "`"+string(option.Value)+"`")
			}
			accepts = strings.Join(values, ", ")
		}
		if p.Follows != "" {
			initial = "as `" + p.Follows + "`"
		}
		table += fmt.Sprintf("| `%s` | %s | %s | %s | %s. %s |\n", p.Key, p.Symbol, initial, accepts, p.Name, strings.ReplaceAll(p.Help, "|", `\|`))
	}
	return table
}

func TestDocsListEveryParameter(t *testing.T) {
	const heading = "## Parameters\n\n"
	for _, model := range scenarios.Models() {
		path, want := "../docs/"+model.Spec().Name+".md", parameterTable(model.Spec())
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		before, rest, _ := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), heading)
		table, after, _ := strings.Cut(rest, "\n\n")
		if *update {
			err = os.WriteFile(path, []byte(before+heading+want+"\n"+after), 0o644)
		}
		if err != nil || !*update && table+"\n" != want {
			t.Errorf("%s is out of date (%v); run: go test ./scenarios -run Docs -update", path, err)
		}
	}
}
