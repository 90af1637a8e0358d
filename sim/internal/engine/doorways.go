package engine

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/doors"
	"throng/sim/internal/measure"
)

// These times are in units of a scenario's pace, and so in seconds of watching it.
const (
	flowMemory = 0.5 // over which a door's flow is smoothed
	doorGrace  = 2   // for which a door may be off the floor, and keep its count wherever it comes back
)

// doorRecords count the people through each inlet and each exit.
type doorRecords struct{ in, out doors.Counts }

func (d *doorRecords) fork() doorRecords { return doorRecords{d.in.Fork(), d.out.Fork()} }

func (d *doorRecords) renew(w *World) {
	d.in.Follow(w.Grid, w.Doors.WaysIn, w.Time, grace(w, sim.PaintInlet))
	d.out.Follow(w.Grid, w.Doors.WaysOut, w.Time, grace(w, sim.PaintExit))
}

// grace is 0 if the edits of this moment take an object away and move no door of a kind. So a gate that opens
// as another shuts does not inherit its count.
func grace(w *World, kind sim.PaintKind) float64 {
	grace := doorGrace * w.Current.Pace
	for i := len(w.Applied) - 1; i >= 0 && w.Applied[i].At == w.Time; i-- {
		p := w.Applied[i].Paint
		if p == nil || p.ID == "" {
			continue
		}
		sameObject := func(e sim.Edit) bool { return e.Paint != nil && e.Paint.ID == p.ID }
		if p.Kind == kind && slices.ContainsFunc(w.Applied[:i], sameObject) {
			return doorGrace * w.Current.Pace
		}
		if p.Removes() {
			grace = 0
		}
	}
	return grace
}

func (d *doorRecords) takeIn(w *World, step *measure.Tally, dt float64) {
	d.in.TakeIn(step.Inlets, dt, flowMemory*w.Current.Pace)
	d.out.TakeIn(step.Exits, dt, flowMemory*w.Current.Pace)
}

func (d *doorRecords) publish(w *World, frame *sim.Frame) {
	frame.Doors = d.in.Publish(frame.Doors[:0], w.Current.Groups, true)
	frame.Doors = d.out.Publish(frame.Doors, w.Current.Groups, false)
}
