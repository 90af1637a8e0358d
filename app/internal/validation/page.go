package validation

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"throng/app/internal/files"
	"throng/scenarios"
)

// The files that a report is written to.
const (
	pageName = "validation.md"
	plotName = "validation.png"
)

// pageMark opens the page, and tells it from a user's file of the same name.
const pageMark = "<!-- Written by `throng validate --out`."

//go:embed page.md.tmpl
var pageTemplate string

// pageParts is what the template is filled with.
type pageParts struct {
	Mark, Plot, Arguments                             string
	Headline, Trust, Runs, Means, Tracked, Guidelines string // tables, empty if they have no rows
	Treatments                                        []string
	Omitted                                           []omission
}

func (r Report) page() ([]byte, error) {
	parts := pageParts{
		Mark: pageMark, Plot: plotName, Arguments: strings.Join(r.Arguments, " "),
		Headline: r.headlineTable().markdown(), Trust: r.trustTable().markdown(),
		Runs: r.figureTable(Runs).markdown(), Means: r.figureTable(Means).markdown(),
		Tracked: r.figureTable(Tracked).markdown(), Guidelines: r.figureTable(Guidelines).markdown(),
	}
	_, omitted := usualModels()
	for _, o := range omitted {
		if !r.has(o.Model) {
			parts.Omitted = append(parts.Omitted, o)
		}
	}
	for _, model := range scenarios.Models() {
		if subject := (Subject{model: model}); r.has(subject.Name()) {
			parts.Treatments = append(parts.Treatments, subject.treatment())
		}
	}
	var page bytes.Buffer
	err := template.Must(template.New(pageName).Parse(pageTemplate)).Execute(&page, parts)
	return page.Bytes(), err
}

// treatment says how a model is run, and which cases it cannot take.
func (s Subject) treatment() string {
	spec := s.model.Spec()
	text := code(spec.Name) + " has its defaults."
	if law, ok := s.briskLaw(); ok {
		text = fmt.Sprintf("%s has its defaults but for the speed, which is its preset %s: %s.", code(spec.Name), briskPreset, code(string(law)))
	}
	if spec.Shares {
		text += fmt.Sprintf(" Its densities are shares of the floor, and a full square metre counts as %g people.", fullFloor)
	}
	if spec.Groups < 2 {
		text += " It has one group, so it takes no two-way case."
	}
	if _, ok := s.preset(designPreset); !ok {
		text += " It has no design preset."
	}
	return text
}

// PrepareFolder makes sure, before a long run, that [Report.Write] can write there and would replace only its own files.
func PrepareFolder(dir string) error {
	page, _ := os.ReadFile(filepath.Join(dir, pageName)) // if it cannot be read, it is not known to be ours
	if !bytes.HasPrefix(page, []byte(pageMark)) {
		for _, name := range []string{pageName, plotName} {
			if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
				return fmt.Errorf("%s was not written by throng validate; move it, or choose another folder", filepath.Join(dir, name))
			}
		}
	}
	return files.Prepare(dir)
}

// Write puts the page and its plot into a folder.
func (r Report) Write(dir string) error {
	page, err := r.page()
	if err != nil {
		return err
	}
	if err := files.Write(filepath.Join(dir, pageName), page); err != nil {
		return err
	}
	return files.WritePNG(filepath.Join(dir, plotName), r.plot())
}
