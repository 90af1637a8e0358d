package simtest

import (
	"fmt"
	"math"
	"testing"

	"throng/sim"
	"throng/sim/live"
)

func area(name string, corners ...float64) sim.Paint {
	p := rect(sim.PaintArea, corners...)
	p.Name = name
	return p
}

// checkMeasured holds the lines and areas of any frame to figures that are finite and not negative.
func checkMeasured(f *sim.Frame) error {
	sound := func(x float64) bool { return x >= 0 && !math.IsInf(x, 0) }
	for i, line := range f.Counts {
		if !sound(line.Forward.Count) || !sound(line.Backward.Count) {
			return fmt.Errorf("the line %s has %+v", f.Floor.Lines[i].Name, line)
		}
	}
	for i, mean := range f.Areas {
		if now := f.AreasNow[i]; !sound(mean.Density) || !sound(mean.Speed) || !sound(now.Density) || !sound(now.Speed) {
			return fmt.Errorf("the area %s has %+v, and now %+v", f.Floor.Areas[i].Name, mean, now)
		}
	}
	return nil
}

// ring is a room whose left and right are joined, and whose first group heads right.
func (c Contract) ring(t testing.TB, paints ...sim.Paint) *sim.Scenario {
	s := c.room(t, paints...)
	s.Domain.Edges[sim.Left], s.Domain.Edges[sim.Right] = sim.EdgePeriodic, sim.EdgePeriodic
	s.Groups[0].Course.Heading = [2]sim.Value{"1", "0"}
	return s
}

// measuresARing has an even crowd, so an area's density times its speed is the flow across any line.
func (c Contract) measuresARing(t *testing.T) {
	const crossings = 0.6
	s := c.ring(t, sim.Paint{Kind: sim.PaintCrowd}, area("a", 2.13, 1.07, 6.41, 8.9),
		stroke(sim.PaintLine, "across", 5, 0, 5, 10), stroke(sim.PaintLine, "oblique", 9, 10, 1.3, 0))
	f := c.at(t, Start(t, s, live.Options{Threads: 1}), crossings)
	a, across, oblique := f.Areas[0], f.Counts[0], f.Counts[1]
	Within(t, "size", f.Floor.Areas[0].Size/(0.428*0.783*c.Size*c.Size), 0.99, 1.01)
	Within(t, "density", a.Density/c.Density, 0.99, 1.01)
	Within(t, "flow in the area over that across the line", a.Density*a.Speed*c.Size*f.Time/across.Forward.Count, 0.97, 1.03)
	Within(t, "share counted backward", across.Backward.Count/across.Forward.Count, 0, 1e-3)
	Within(t, "share counted by an oblique line", oblique.Backward.Count/across.Forward.Count, 0.97, 1.03)
	Within(t, "and the other way", oblique.Forward.Count/across.Forward.Count, 0, 2e-3)
}

// measuresPassersBy sends a crowd through an area, between walls that cut cells. Each of them walks its length.
func (c Contract) measuresPassersBy(t *testing.T) {
	s := c.room(t, rect(sim.PaintWall, 0, 0, 10, 3.1), rect(sim.PaintWall, 0, 6.8, 10, 10), rect(sim.PaintCrowd, 0.7, 0, 3, 10),
		door(sim.PaintExit, sim.Right), area("a", 4.1, 0, 7.3, 10), stroke(sim.PaintLine, "l", 5.1, 3, 6.2, 7))
	s.Groups[0].Course.Heading = [2]sim.Value{"1", "0"}
	s.Pace = c.Cross / 5 // for a hundred samples a crossing
	f := c.at(t, Start(t, s, live.Options{Threads: 1}), 4)
	spent, times := 0.0, f.Series.Times
	for i, density := range Curve(t, f, "density_a")[1:] {
		spent += density * f.Floor.Areas[0].Size * (times[i+1] - times[i])
	}
	Within(t, "distance walked over the area's length", f.Areas[0].Speed*spent/f.People.Initial/(0.32*c.Size), 0.97, 1.05)
	Within(t, "share counted forward", f.Counts[0].Forward.Count/f.People.Initial, 0.99, 1.01)
	Within(t, "share counted backward", f.Counts[0].Backward.Count/f.People.Initial, 0, 0.01)
}

// measuresCounterflow has two thin crowds that pass through each other, in a model that takes two.
func (c Contract) measuresCounterflow(t *testing.T) {
	s := c.ring(t, area("a", 2.13, 0, 6.41, 10), stroke(sim.PaintLine, "all", 5, 0, 5, 10))
	if s.Model.Spec().Groups < 2 {
		t.Skip("the model takes one group")
	}
	s.Groups = []sim.Group{{Name: "east", Course: s.Groups[0].Course}, {Name: "west", Course: sim.Course{Heading: [2]sim.Value{"-1", "0"}}}}
	for _, group := range s.Groups {
		line := stroke(sim.PaintLine, group.Name, 5, 0, 5, 10)
		line.Group = group.Name
		s.Edits = append(s.Edits, c.edit(0, line), c.edit(0, sim.Paint{Kind: sim.PaintCrowd, Group: group.Name, Density: sim.Number(c.Density / 3)}))
	}
	f := c.at(t, Start(t, s, live.Options{Threads: 1}), 0.2)
	a, all, east, west := f.Areas[0], f.Counts[0], f.Counts[1], f.Counts[2]
	Within(t, "forward over the eastbound", all.Forward.Count/east.Count, 0.999, 1.001)
	Within(t, "backward over the westbound", all.Backward.Count/-west.Count, 0.999, 1.001)
	Within(t, "density", a.Density/(2*c.Density/3), 0.99, 1.01)
	Within(t, "flow in the area over that across the line", a.Density*a.Speed*c.Size*f.Time/(east.Count-west.Count), 0.97, 1.06) // sidesteps add to it
}
