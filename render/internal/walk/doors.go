package walk

import (
	"math"
	"slices"

	"throng/sim"
)

// doors keep the accounts of all ways in and out.
type doors struct {
	accounts []account // the frame's doors', and then the openings'
	openings []sim.DoorSummary
}

func (d *doors) reset(c *Crowd, f *sim.Frame) {
	d.accounts = d.accounts[:0]
	d.read(c, f)
}

// read takes in who has passed since the frame before.
func (d *doors) read(c *Crowd, f *sim.Frame) {
	// An exit that passes next to nobody in the time it takes to walk 40 spacings forgets its account in that time, so
	// that a figure which cannot reach it does not wait for ever.
	const idle = 0.1 // figures
	patience := float64(40 * c.scale.spacing / c.scale.pace)
	forgotten := 1 - float32(math.Exp(-math.Abs(c.elapsed)/patience))
	count := len(f.Doors) + len(d.openings)
	d.accounts = d.accounts[:min(len(d.accounts), count)]
	d.accounts = append(d.accounts, make([]account, count-len(d.accounts))...)
	for g := range f.Groups {
		d.offset(g, min(8*forgotten, 1))
	}
	for i := range d.accounts {
		a := &d.accounts[i]
		if i < len(f.Doors) {
			a.readDoor(c, f, &f.Doors[i])
		} else {
			a.readOpening(c, f, &d.openings[i-len(f.Doors)])
		}
		for g, passed := range a.passed {
			switch {
			case a.inlet:
				a.owed[g] -= passed
			case a.flow*patience < idle:
				a.owed[g] = a.owed[g]*(1-forgotten) + passed
			default:
				a.owed[g] += passed
			}
		}
	}
}

func (d *doors) letIn(c *Crowd, f *sim.Frame) {
	for i := range d.accounts {
		for g := range f.Groups {
			if a := &d.accounts[i]; a.inlet {
				a.letIn(c, f, g)
			}
		}
	}
}

// offset sets a share of what some exits have had too many against what others have had too few. A figure that took
// another exit than its people is gone all the same.
func (d *doors) offset(group int, share float32) {
	for i := range d.accounts {
		if a := &d.accounts[i]; !a.inlet && a.owed[group] < 0 {
			a.owed[group] += d.forgive(group, a.region, -share*a.owed[group])
		}
	}
}

// forgive lets a region's exits do without some figures that they await, and returns how many.
func (d *doors) forgive(group int, region int32, most float32) float32 {
	awaits := func(a *account) bool { return !a.inlet && a.region == region && a.owed[group] > 0 }
	var awaited float32
	for i := range d.accounts {
		if a := &d.accounts[i]; awaits(a) {
			awaited += a.owed[group]
		}
	}
	most = min(most, awaited)
	for i := range d.accounts {
		if a := &d.accounts[i]; awaits(a) {
			a.owed[group] *= 1 - most/awaited
		}
	}
	return most
}

// exitAt is the account of a group's exit in a cell, or nil.
func (d *doors) exitAt(group, cell int) *account {
	for i := range d.accounts {
		a := &d.accounts[i]
		if at, found := slices.BinarySearch(a.cells, int32(cell)); found && !a.inlet && a.shares[group][at] > 0 {
			return a
		}
	}
	return nil
}

// charge draws figures to the exits that await them, and holds them back from those that are ahead.
func (d *doors) charge(group int, charges []float32) {
	for i := range d.accounts {
		a := &d.accounts[i]
		for k, share := range a.shares[group] {
			if share > 0 {
				charges[a.patches[k]] -= a.owed[group] * share
			}
		}
	}
}

func (d *doors) sumByRegion(group int, sums []float32) {
	for i := range d.accounts {
		if a := &d.accounts[i]; a.region >= 0 {
			sums[a.region] += a.owed[group]
		}
	}
}
