// Package validation sets the models beside measured crowds and guideline cases, and writes docs/validation.md.
//
// A [Case] builds its floor from walls and head counts alone, runs it in a [Subject], and gives a value for each of
// its [Figure]s. A [Suite] runs many of them into a [Report].
package validation

import (
	"context"
	"fmt"
	"slices"
)

// tolerance is how far from a measurement a value may be, as a share of it, and still count as a hit.
const tolerance = 0.15

// Topic is a kind of situation that a model may be trusted with.
type Topic string

// The topics.
const (
	OneWay     Topic = "one-way"
	TwoWay     Topic = "two-way"
	Corners    Topic = "corner"
	Doors      Topic = "door"
	Evacuation Topic = "evacuation"
)

// Source is where the references of a case come from. Each has a table of its own.
type Source string

// The sources.
const (
	Runs       Source = "runs"      // the 29 runs of 2009
	Means      Source = "means"     // their mean speeds, by density
	Tracked    Source = "tracked"   // later experiments
	Guidelines Source = "guideline" // guidelines, and ranges from several studies
)

// Case is something to simulate, and the figures that it should give.
type Case struct {
	Name    string // short, for --only
	Source  Source
	Topic   Topic
	Figures []Figure

	groups int
	preset string // part of the name of a speed law that the model must offer, or empty
	// measure gives a value for each figure, or errStuck.
	measure func(context.Context, Subject) ([]float64, error)
}

// Figure is a number that a case gives, and what it is judged by.
type Figure struct {
	Title     string  `json:"title"`
	Quantity  string  `json:"quantity"`
	Unit      string  `json:"unit"`
	Measured  float64 `json:"measured,omitzero"` // 0 where there is only a range
	Low       float64 `json:"low"`               // a hit lies from Low to High
	High      float64 `json:"high"`
	Reference string  `json:"-"` // those in words
}

func measured(title, quantity, unit string, value float64) Figure {
	return Figure{
		Title: title, Quantity: quantity, Unit: unit, Reference: fmt.Sprintf("%.2f", value),
		Measured: value, Low: (1 - tolerance) * value, High: (1 + tolerance) * value,
	}
}

// Cases lists every case, in the order of the page.
func Cases() []Case {
	var cases []Case
	for _, e := range Experiments() {
		cases = append(cases, e.asCase())
	}
	return slices.Concat(cases, ringCases(), trackedCases(), guidelineCases())
}
