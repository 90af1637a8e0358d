package validation

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
)

// Report is what a suite found.
type Report struct {
	Arguments []string // of `throng validate`, where it did not run the usual suite
	Results   []Result // in the order of the cases, and within a case of the models
}

// Result is one figure in one model.
type Result struct {
	Case   string `json:"case"`
	Source Source `json:"source"`
	Topic  Topic  `json:"topic"`
	Model  string `json:"model"`
	Figure
	Simulated *float64 `json:"simulated"` // nil if not everybody got out
	Error     *float64 `json:"error"`     // as a share of the measured value, if there are both
	Hit       bool     `json:"hit"`
}

// set keeps three digits, as the page does, so that all else on the page follows from its tables.
func (r *Result) set(value float64) {
	if math.IsNaN(value) || math.IsInf(value, 0) { // nobody reached the place where it is measured
		return
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 64)
	r.Simulated, r.Hit = &value, value >= r.Low && value <= r.High
	if r.Measured > 0 {
		r.Error = new(value/r.Measured - 1)
	}
}

// Score sums up some results.
type Score struct {
	Figures int `json:"figures"`
	Hits    int `json:"hits"`
	// MedianError is over the figures with a measured value. A stuck run's are worse than any other; it is nil
	// if those are half or more, or if there are none.
	MedianError *float64 `json:"median_error"`
	Cases       int      `json:"cases"`
	Stuck       int      `json:"stuck"` // the cases in which not everybody got out
}

// score sums up those of a model's results that are chosen.
func (r Report) score(model string, chosen func(Result) bool) Score {
	var score Score
	var errors []float64
	cases, stuck := map[string]bool{}, map[string]bool{}
	for _, result := range r.Results {
		if result.Model != model || !chosen(result) {
			continue
		}
		score.Figures++
		cases[result.Case] = true
		if result.Hit {
			score.Hits++
		}
		if result.Simulated == nil {
			stuck[result.Case] = true
		}
		if result.Error != nil {
			errors = append(errors, math.Abs(*result.Error))
		} else if result.Measured > 0 {
			errors = append(errors, math.Inf(1))
		}
	}
	score.Cases, score.Stuck, score.MedianError = len(cases), len(stuck), median(errors)
	return score
}

// median is nil unless it is finite.
func median(values []float64) *float64 {
	if len(values) == 0 {
		return nil
	}
	slices.Sort(values)
	middle := (values[(len(values)-1)/2] + values[len(values)/2]) / 2
	if math.IsInf(middle, 0) {
		return nil
	}
	return &middle
}

// Headline is a model's score in the runs of 2009.
func (r Report) Headline(model string) Score {
	return r.score(model, func(result Result) bool { return result.Source == Runs })
}

func (r Report) has(model string) bool {
	return slices.ContainsFunc(r.Results, func(result Result) bool { return result.Model == model })
}

// models lists those with results, by their hits, most first.
func (r Report) models() []string {
	var names []string
	for _, result := range r.Results {
		names = append(names, result.Model)
	}
	slices.Sort(names)
	names = slices.Compact(names)
	hits := func(model string) int { return r.score(model, func(Result) bool { return true }).Hits }
	slices.SortStableFunc(names, func(a, b string) int { return hits(b) - hits(a) })
	return names
}

// MarshalJSON gives each model's headline, and every figure.
func (r Report) MarshalJSON() ([]byte, error) {
	headlines := map[string]Score{}
	for _, model := range r.models() {
		headlines[model] = r.Headline(model)
	}
	return json.Marshal(struct {
		Runs    map[string]Score `json:"runs"`
		Figures []Result         `json:"figures"`
	}{headlines, append([]Result{}, r.Results...)})
}
