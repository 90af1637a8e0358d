// Package prefs holds the choices about the window that are remembered from one launch to the next.
package prefs

import (
	"slices"
	"strings"

	"throng/render"
	"throng/sim"
)

// Preferences are stored as JSON. A key that has been released keeps its name and meaning.
type Preferences struct {
	Light      bool     `json:"light"`
	TextSteps  int      `json:"text_steps"`
	Presenting bool     `json:"presenting"`
	Equations  bool     `json:"equations"`
	Chosen     []string `json:"chosen"`    // the controls to present, as MODEL/KEY; MODEL/ alone says that its choice was made
	Dismissed  [3]bool  `json:"dismissed"` // the hints
	Site       string   `json:"site"`
	OnWhite    *bool    `json:"on_white,omitempty"` // of exported floors; nil to follow the theme
	NewWork    bool     `json:"new_work"`           // the first release's one stored work has not been offered yet
	Panes      Panes    `json:"panes"`
}

const fewestSteps, mostSteps = -2, 6

// PresentedSize is how much larger text is in the presentation mode.
const PresentedSize = 1.4

// TextSize is the factor on the usual size of text.
func (p *Preferences) TextSize() float64 {
	size := 1 + float64(min(max(p.TextSteps, fewestSteps), mostSteps))/8
	if p.Presenting {
		return PresentedSize * size
	}
	return size
}

// LargerText goes one step up.
func (p *Preferences) LargerText() { p.TextSteps = min(max(p.TextSteps+1, fewestSteps), mostSteps) }

// SmallerText goes one step down.
func (p *Preferences) SmallerText() { p.TextSteps = min(max(p.TextSteps-1, fewestSteps), mostSteps) }

// Theme is the chosen one.
func (p *Preferences) Theme() render.Theme {
	if p.Light {
		return render.Light()
	}
	return render.Dark()
}

// ExportsOnWhite reports whether files show the floor in the light theme.
func (p *Preferences) ExportsOnWhite() bool {
	if p.OnWhite == nil {
		return p.Light
	}
	return *p.OnWhite
}

// SwitchTheme goes from dark to light, or back.
func (p *Preferences) SwitchTheme() { p.Light = !p.Light }

// ToggleEquations shows or hides the equations.
func (p *Preferences) ToggleEquations() { p.Equations = !p.Equations }

// TogglePresenting enters or leaves the presentation mode.
func (p *Preferences) TogglePresenting() { p.Presenting = !p.Presenting }

// Presents reports whether a control is among those chosen for presenting. Until a choice is made, those are
// the model's first two and the scenario's sliders.
func (p *Preferences) Presents(spec *sim.Spec, key string) bool {
	if slices.Contains(p.Chosen, spec.Name+"/") {
		return slices.Contains(p.Chosen, spec.Name+"/"+key)
	}
	return slices.IndexFunc(spec.Params, func(param sim.Param) bool { return param.Key == key }) < 2
}

// Present chooses a model's controls for presenting.
func (p *Preferences) Present(spec *sim.Spec, keys []string) {
	model := spec.Name + "/"
	chosen := slices.DeleteFunc(slices.Clone(p.Chosen), func(entry string) bool { return strings.HasPrefix(entry, model) })
	chosen = append(chosen, model)
	for _, key := range keys {
		chosen = append(chosen, model+key)
	}
	p.Chosen = chosen
}
