// Package compare sets a run beside measured people: at each counting line, each way apart, and in each
// measuring area. The command line, the window and package fit all take their figures from here.
package compare

import (
	"cmp"
	"fmt"
	"slices"

	"throng/scenarios"
	"throng/sim"
)

// Measured is what some tracks give at the lines and in the areas of one floor. It never changes, so any number
// of runs on that floor can be set beside it at once.
type Measured struct {
	tracks scenarios.Trajectories
	lines  map[string]measuredLine
	areas  map[string]presence
	notes  []string
}

type measuredLine struct {
	net      sim.Path
	summary  sim.LineSummary
	passages [2][]Passage // by Direction
}

// Passage is one measured person's crossing of a line.
type Passage struct {
	Person int // the index of the track
	Time   float64
}

// Measure takes the lines and areas from a frame.
func Measure(tracks scenarios.Trajectories, f *sim.Frame) *Measured {
	m := &Measured{tracks: tracks, lines: map[string]measuredLine{}, areas: map[string]presence{}}
	var groups []int // of each track, once a line needs them
	for _, line := range f.Floor.Lines {
		if len(line.Points) == 0 {
			continue
		}
		counted := func(int) bool { return true }
		if line.Group != "" && len(f.Current.Groups) > 1 {
			if groups == nil {
				groups, m.notes = guessGroups(tracks, f.Scenario)
			}
			group := f.Current.GroupIndex(line.Group)
			counted = func(person int) bool { return groups[person] == group }
		}
		m.lines[line.Name] = measureLine(tracks, line.Points, counted)
	}
	for _, area := range f.Floor.Areas {
		if len(area.Outlines) > 0 {
			m.areas[area.Name] = measureArea(tracks, area.Outlines)
		}
	}
	return m
}

// Basis is the same for two frames if Measure would give the same for both.
func Basis(f *sim.Frame) string {
	basis := fmt.Sprint(f.Floor.Lines)
	for _, area := range f.Floor.Areas {
		basis += fmt.Sprint(area.Name, area.Outlines)
	}
	if slices.ContainsFunc(f.Floor.Lines, func(line sim.Line) bool { return line.Group != "" }) {
		basis += GroupsBasis(f.Scenario)
	}
	return basis
}

func measureLine(tracks scenarios.Trajectories, points []sim.Point, counted func(person int) bool) (line measuredLine) {
	var crossers scenarios.Trajectories
	for person, track := range tracks {
		if !counted(person) {
			continue
		}
		own, _ := scenarios.Trajectories{track}.Count(points)
		for i := 1; i < len(own.Y); i++ {
			direction := Forward
			if own.Y[i] < own.Y[i-1] {
				direction = Backward
			}
			line.passages[direction] = append(line.passages[direction], Passage{person, own.X[i]})
		}
		if len(own.Y) > 1 {
			crossers = append(crossers, track)
		}
	}
	for _, passages := range line.passages {
		slices.SortStableFunc(passages, func(a, b Passage) int { return cmp.Compare(a.Time, b.Time) })
	}
	line.net, line.summary = crossers.Count(points)
	return line
}
