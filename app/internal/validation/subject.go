package validation

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"throng/scenarios"
	"throng/sim"
)

const (
	// fullFloor is the people on a square metre that a share of 1 stands for: Weidmann's jam density.
	fullFloor = 1 / sim.Footprint

	speedKey = "speed"
	// briskPreset is the speed law for people like those of the experiments, in a model whose default is slower.
	briskPreset = "Brisk"
)

// Subject is a model with the settings under which it is validated.
type Subject struct {
	model     sim.Model
	overrides []string
}

// NewSubject finds a model by its name. Each override is KEY=VALUE, as for --set.
func NewSubject(name string, overrides ...string) (Subject, error) {
	var names []string
	for _, model := range scenarios.Models() {
		spec := model.Spec()
		if !strings.EqualFold(spec.Name, name) {
			names = append(names, spec.Name)
			continue
		}
		if !hasUnits(spec) {
			return Subject{}, fmt.Errorf("%s has no metres and seconds, so it cannot be set beside measurements", spec.Name)
		}
		subject := Subject{model: model}
		if _, err := subject.with(overrides...).scenario(emptyFloor()); err != nil { // so that a bad override is found at once
			return Subject{}, err
		}
		if brisk, ok := subject.briskLaw(); ok {
			subject = subject.with(speedKey + "=" + string(brisk))
		}
		return subject.with(overrides...), nil
	}
	return Subject{}, fmt.Errorf("there is no model %q%s", name, sim.Suggest(name, names))
}

// Name is the model's.
func (s Subject) Name() string { return s.model.Spec().Name }

func (s Subject) with(overrides ...string) Subject {
	return Subject{s.model, slices.Concat(s.overrides, overrides)}
}

// briskLaw is the model's brisk speed law, unless that is its default anyway.
func (s Subject) briskLaw() (sim.Value, bool) {
	param, _ := s.model.Spec().Param(speedKey)
	for _, option := range param.Options {
		if option.Name == briskPreset && option.Value != param.Default {
			return option.Value, true
		}
	}
	return "", false
}

// preset finds a speed law by a part of its name, in lower case.
func (s Subject) preset(part string) (sim.Value, bool) {
	param, _ := s.model.Spec().Param(speedKey)
	for _, option := range param.Options {
		if strings.Contains(strings.ToLower(option.Name), part) {
			return option.Value, true
		}
	}
	return "", false
}

// takes reports whether the model has what a case needs.
func (s Subject) takes(c Case) bool {
	_, offered := s.preset(c.preset)
	return c.groups <= s.model.Spec().Groups && (c.preset == "" || offered)
}

// peoplePerUnit turns a model's amounts into people.
func peoplePerUnit(spec *sim.Spec) float64 {
	if spec.Shares {
		return fullFloor
	}
	return 1
}

// scenario puts the model on a floor. It goes through the file format, which checks it and applies the overrides.
func (s Subject) scenario(f *floor) (*sim.Scenario, error) {
	text := scenarios.Marshal(f.scenario(s.model))
	scenario, err := scenarios.Read("case", bytes.NewReader(text), s.overrides...)
	if err == nil && scenario.Model.Spec().Name != s.Name() {
		return nil, fmt.Errorf("--set model: choose the model with --model %s", scenario.Model.Spec().Name)
	}
	return scenario, err
}
