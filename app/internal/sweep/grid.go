// Package sweep runs a scenario for every combination of some values, and keeps the results in a folder.
package sweep

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"throng/sim"
)

const mostRuns = 10_000

// Axis is a name that --set takes, with the values to try.
type Axis struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
}

// ParseAxis reads NAME=A,B,C or NAME=FROM:TO:COUNT.
func ParseAxis(text string) (Axis, error) {
	name, list, _ := strings.Cut(text, "=")
	axis := Axis{Name: strings.ToLower(strings.TrimSpace(name))}
	if parts := strings.Split(list, ":"); len(parts) > 1 && !strings.Contains(list, "?") {
		from, isFrom := sim.Value(parts[0]).Float()
		to, isTo := sim.Value(parts[1]).Float()
		count, _ := sim.Value(parts[len(parts)-1]).Float()
		if !isFrom || !isTo || len(parts) != 3 || count != math.Trunc(count) || count < 1 || count > mostRuns {
			return axis, fmt.Errorf("a range is FROM:TO:COUNT, as in 0:0.05:6, with a whole count from 1 to %d", mostRuns)
		}
		axis.Values = Span(from, to, int(count), false)
		return axis, nil
	}
	depth, start := 0, 0
	for i, c := range list + "," { // a comma in brackets belongs to a formula
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && (depth <= 0 || i == len(list)):
			axis.Values, start = append(axis.Values, strings.TrimSpace(list[start:i])), i+1
		}
	}
	if axis.Name == "" || slices.Contains(axis.Values, "") {
		return axis, fmt.Errorf("write NAME=A,B,C or NAME=FROM:TO:COUNT, as in %s", "epsilon=0.001,0.01")
	}
	return axis, nil
}

// Span is evenly spaced values, or evenly spaced in their logarithm and then rounded to three digits.
func Span(from, to float64, count int, log bool) (values []string) {
	for i := range count {
		part := float64(i) / float64(max(count-1, 1))
		x, digits := from*(1-part)+to*part, 12
		if log {
			x, digits = from*math.Pow(to/from, part), 3
		} else if math.Abs(x) < 1e-12*math.Abs(to-from) {
			x = 0
		}
		values = append(values, strconv.FormatFloat(x, 'g', digits, 64))
	}
	return values
}

// Grid is every combination of its axes' values. The last axis changes fastest.
type Grid []Axis

// Check refuses a grid that is too large, or that varies a name twice.
func (g Grid) Check() error {
	runs := 1
	for i, axis := range g {
		if runs *= len(axis.Values); runs > mostRuns || runs == 0 {
			return fmt.Errorf("a sweep may have from 1 to %d runs", mostRuns)
		}
		if slices.ContainsFunc(g[:i], func(a Axis) bool { return a.Name == axis.Name }) {
			return fmt.Errorf("%s is varied twice", axis.Name)
		}
	}
	return nil
}

// Len is the number of runs.
func (g Grid) Len() int {
	runs := 1
	for _, axis := range g {
		runs *= len(axis.Values)
	}
	return runs
}

// Values is a run's value on each axis.
func (g Grid) Values(run int) []string {
	values := make([]string, len(g))
	for i, axis := range slices.Backward(g) {
		values[i], run = axis.Values[run%len(axis.Values)], run/len(axis.Values)
	}
	return values
}

// Overrides is a run's values as NAME=VALUE.
func (g Grid) Overrides(run int) []string {
	overrides := g.Values(run)
	for i, axis := range g {
		overrides[i] = axis.Name + "=" + overrides[i]
	}
	return overrides
}
