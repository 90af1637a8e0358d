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

func galleryPage(t *testing.T) string {
	page, model := "# Gallery\n\nPress `G` in the window, or give a name: `throng lanes`.\n", ""
	for _, name := range scenarios.Gallery() {
		s, err := scenarios.Builtin(name)
		if err != nil {
			t.Fatal(err)
		}
		if spec := s.Model.Spec(); spec.Name != model {
			model = spec.Name
			page += fmt.Sprintf("\n## [%s](%s.md)\n\n| Picture | What to look for |\n|---|---|\n", spec.Title, model)
		}
		page += fmt.Sprintf("| ![%s](../assets/thumbnails/%s.png) | `%[2]s`: %s |\n", s.Title, name, strings.NewReplacer("|", `\|`, "*", `\*`).Replace(s.About))
	}
	return page
}

func TestDocsShowTheWholeGallery(t *testing.T) {
	const path = "../docs/gallery.md"
	want := galleryPage(t)
	page, err := os.ReadFile(path)
	if *update {
		page, err = []byte(want), os.WriteFile(path, []byte(want), 0o644)
	}
	if err != nil || strings.ReplaceAll(string(page), "\r\n", "\n") != want {
		t.Errorf("%s is out of date (%v); run: go test ./scenarios -run Docs -update", path, err)
	}
}

func TestTheDocsLessonReads(t *testing.T) {
	page, err := os.ReadFile("../docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	_, example, _ := strings.Cut(string(page), "```toml")
	example, _, _ = strings.Cut(example, "```")
	if lesson, err := scenarios.ReadLesson("example", strings.NewReader(example)); err != nil || len(lesson.Steps[0].Edits) != 1 {
		t.Error(lesson, err)
	}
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
