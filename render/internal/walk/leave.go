package walk

import "slices"

// moveAll moves each of a group's figures, and lets those out who leave.
func (c *Crowd) moveAll(group int, move func(*Figure) passage) {
	var leavers []int
	for i := range c.Groups[group] {
		if move(&c.Groups[group][i]) == left {
			leavers = append(leavers, i)
		}
	}
	c.letAllOut(group, leavers)
}

// letAllOut takes the rising indices of some figures.
func (c *Crowd) letAllOut(group int, leavers []int) {
	for _, i := range slices.Backward(leavers) {
		if c.letOut(group, &c.Groups[group][i]) {
			c.remove(group, i)
		}
	}
}

// remove puts the last figure in the place of another.
func (c *Crowd) remove(group, index int) {
	figures := c.Groups[group]
	figures[index] = figures[len(figures)-1]
	c.Groups[group] = figures[:len(figures)-1]
}

// callOverdue lets figures leave from anywhere in the cells of an exit that is behind its people. A model may take them
// from all of such a cell, and faster than they walk through it.
func (c *Crowd) callOverdue(group int) {
	isBehind := func(a *account) bool { // a wide exit has many who are just about to leave
		return a != nil && !a.inlet && a.owed[group] > 0.5+0.06*float32(len(a.cells))
	}
	if !slices.ContainsFunc(c.doors.accounts, func(a account) bool { return isBehind(&a) }) {
		return
	}
	for i := len(c.Groups[group]) - 1; i >= 0; i-- {
		figure := &c.Groups[group][i]
		if cell := c.terrain.cell(figure.At); !c.terrain.clear[cell] && isBehind(c.doors.exitAt(group, cell)) && c.letOut(group, figure) {
			c.remove(group, i)
		}
	}
}

// letOut reports false if the figure must wait: at an exit that is ahead of its people, and so busy that the wait is too
// short to be seen.
func (c *Crowd) letOut(group int, figure *Figure) bool {
	if exit := c.doors.exitAt(group, c.terrain.cell(figure.At)); exit != nil {
		if busy := float32(exit.flow)*c.scale.spacing > 2*c.scale.pace; busy && exit.owed[group] < 0 && figure.density > 20*c.scale.trace {
			return false
		}
		exit.owed[group]--
	}
	c.Turnover.Left++
	if float32(c.elapsed)*c.scale.pace < c.scale.spacing { // or it is long gone
		figure.Trail = nil
		c.Leaving[group] = append(c.Leaving[group], *figure)
	}
	return true
}

// fadeLeavers walks them on, off the grid too, but into no wall.
func (c *Crowd) fadeLeavers(group int, span, fading float32) {
	kept := c.Leaving[group][:0]
	for _, f := range c.Leaving[group] {
		f.Presence -= fading
		f.Before = f.At
		if next := f.At.plus(f.velocity.times(span)); !c.terrain.contains(next) || c.terrain.isFree(next) {
			f.At = next
		}
		if f.Presence > 0 {
			kept = append(kept, f)
		}
	}
	c.Leaving[group] = kept
}
