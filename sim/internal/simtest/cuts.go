package simtest

import (
	"testing"

	"throng/sim"
	"throng/sim/live"
)

// routesGoRound puts a hairline askew between a crowd and an exit just behind it.
func (c Contract) routesGoRound(t *testing.T) {
	s := c.room(t, stroke(sim.PaintWall, "", 4.1, 0, 5.9, 7), rect(sim.PaintCrowd, 2, 1, 4, 3), rect(sim.PaintExit, 5.2, 1, 6.5, 2.5),
		stroke(sim.PaintLine, "gap", 5.9, 7, 5.9, 10))
	f := c.drained(t, s, 6)
	Within(t, "share that left", f.People.Left/f.People.Initial, 0.98, 1.001)
	Within(t, "share that went round", f.Counts[0].Count/f.People.Initial, 0.98, 1.001)
}

// repaintingKeepsPeople moves a thin wall about in a crowd, by less than a cell at a time.
func (c Contract) repaintingKeepsPeople(t *testing.T) {
	s := c.room(t, sim.Paint{Kind: sim.PaintCrowd})
	for i := range 6 {
		x := 4 + 0.07*float64(i)
		wall, eraser := stroke(sim.PaintWall, "", x, 0, x+2, 10), stroke(sim.PaintFloor, "", x, 0, x+2, 10)
		wall.Shape.Width, eraser.Shape.Width = 0.2, 0.15
		s.Edits = append(s.Edits, c.edit(0.002*float64(2*i+1), wall), c.edit(0.002*float64(2*i+2), eraser))
	}
	f := c.at(t, Start(t, s, live.Options{Threads: 1}), 0.05)
	Within(t, "people kept", f.People.Present/(c.Density*c.Size*c.Size), 0.9999, 1.0001)
	Within(t, "people who came or went", f.People.Entered+f.People.Left, 0, 0)
}
