package compare

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// ways are the directions in which one group walks when it has the floor to itself.
type ways struct {
	grid sim.Grid
	flow sim.Flow
}

// findWays asks the model, by a few steps of a thin crowd. So it holds for headings, formulas, targets and routes alike.
func findWays(s *sim.Scenario, group string) (ways, error) {
	const thin, cellsWalked, mostSteps = 0.02, 2, 20
	s = s.Clone()
	s.Edits = slices.DeleteFunc(s.Edits, func(e sim.Edit) bool { return e.At > 0 || isStartingCrowd(e) })
	density := sim.Number(thin * s.Model.Spec().Density.Max)
	s.Edits = append(s.Edits, sim.Edit{Paint: &sim.Paint{Kind: sim.PaintCrowd, Group: group, Density: density}})
	run, err := live.Start(s, live.Options{Threads: 1})
	if err != nil {
		return ways{}, err
	}
	defer run.Close()
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	steps := 0
	err = run.Advance(ctx, cellsWalked*s.Domain.Cell, func(float64) {
		steps++
		if steps == mostSteps {
			stop()
		}
	})
	if err != nil && ctx.Err() == nil {
		return ways{}, err
	}
	f := run.Frame()
	return ways{f.Grid, f.Flow}, nil
}

func isStartingCrowd(e sim.Edit) bool {
	return e.At == 0 && e.Paint != nil && e.Paint.Kind == sim.PaintCrowd
}

// flux is the sample that stands for a cell.
func (w ways) flux(group, cell int) sim.Point {
	if w.flow.Cols*w.flow.Rows == 0 {
		return sim.Point{}
	}
	col := min(cell%w.grid.Cols/w.flow.Stride, w.flow.Cols-1)
	row := min(cell/w.grid.Cols/w.flow.Stride, w.flow.Rows-1)
	return w.flow.Groups[group][row*w.flow.Cols+col]
}

// headway is how far a person went along a group's ways, less how far against them.
func (w ways) headway(group int, track scenarios.Track) (metres float64) {
	const mostLegs, shortestLeg = 200, 0.25
	first, took := track[0].Time, track[len(track)-1].Time-track[0].Time
	legs := min(math.Ceil(took/shortestLeg), mostLegs)
	for leg := 0.0; leg < legs; leg++ {
		a, b := position(track, first+took*leg/legs), position(track, first+took*(leg+1)/legs)
		cell, inside := w.grid.Locate(a)
		if !inside {
			continue
		}
		flux := w.flux(group, cell)
		if size := math.Hypot(flux.X, flux.Y); size > 0 {
			metres += ((b.X-a.X)*flux.X + (b.Y-a.Y)*flux.Y) / size
		}
	}
	return metres
}

// guessGroups gives each track to the group along whose ways it made the most headway. Its notes say so.
func guessGroups(tracks scenarios.Trajectories, s *sim.Scenario) (groups []int, notes []string) {
	const margin = 0.02 // the share of the headway by which a later group must lead
	groups = make([]int, len(tracks))
	best, tied := make([]float64, len(tracks)), make([]bool, len(tracks))
	for g, group := range s.Groups {
		w, err := findWays(s, group.Name)
		if err != nil {
			note := fmt.Sprintf("all tracks are given to the group %s, since the ways of %s cannot be found: %v", s.Groups[0].Name, group.Name, err)
			return make([]int, len(tracks)), []string{note}
		}
		for person, track := range tracks {
			headway, doubt := w.headway(g, track), margin*math.Abs(best[person])
			if g == 0 || headway > best[person]+doubt {
				groups[person], best[person], tied[person] = g, headway, false
			} else if headway >= best[person]-doubt {
				tied[person] = true
			}
		}
	}
	var shares []string
	for g, group := range s.Groups {
		shares = append(shares, fmt.Sprintf("%d to %s", count(groups, g), group.Name))
	}
	notes = []string{"the tracks' groups are guessed from the way that each person walks: " + strings.Join(shares, ", ")}
	if ties := count(tied, true); ties > 0 {
		notes = append(notes, fmt.Sprintf("%d of the %d tracks suit several groups alike, and are given to the first of those", ties, len(tracks)))
	}
	return groups, notes
}

func count[T comparable](values []T, wanted T) (n int) {
	for _, value := range values {
		if value == wanted {
			n++
		}
	}
	return n
}

// Groups shares tracks out among a scenario's groups. Its notes say what was guessed.
func Groups(tracks scenarios.Trajectories, s *sim.Scenario) (members []scenarios.Trajectories, notes []string) {
	if len(s.Groups) == 1 {
		return []scenarios.Trajectories{tracks}, nil
	}
	groups, notes := guessGroups(tracks, s)
	members = make([]scenarios.Trajectories, len(s.Groups))
	for person, g := range groups {
		members[g] = append(members[g], tracks[person])
	}
	return members, notes
}

// GroupsBasis changes whenever the start of an open scenario changes so that Groups may give something else.
func GroupsBasis(s *sim.Scenario) string {
	atStart := sort.Search(len(s.Edits), func(i int) bool { return s.Edits[i].At > 0 })
	basis := fmt.Sprint(s.Sliders, atStart)
	for _, group := range s.Groups {
		basis += fmt.Sprint(group.Name, group.Course.Heading, group.Course.Target)
	}
	return basis
}

// FirstFrame returns a scenario with the people of the first frame in place of the crowd that it starts with, each
// in the group whose way matches theirs. Its notes say what was guessed.
func FirstFrame(tracks scenarios.Trajectories, s *sim.Scenario) (start *sim.Scenario, notes []string) {
	start = tracks.Start(s)
	if len(s.Groups) == 1 {
		return start, nil
	}
	members, notes := Groups(tracks, s)
	var crowds []sim.Edit
	for g, group := range s.Groups {
		if len(members[g].At(0)) == 0 {
			continue
		}
		alone := members[g].Start(s)
		crowd := alone.Edits[slices.IndexFunc(alone.Edits, isStartingCrowd)]
		crowd.Paint.Group = group.Name
		crowds = append(crowds, crowd)
	}
	everyone := slices.IndexFunc(start.Edits, isStartingCrowd)
	start.Edits = slices.Replace(start.Edits, everyone, everyone+1, crowds...)
	return start, notes
}
