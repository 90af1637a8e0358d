package work

import (
	"math"

	"throng/sim"
)

// Steer is the edit that gives a group a course.
func Steer(group sim.Group, course sim.Course) sim.Edit {
	return sim.Edit{Change: &sim.Change{Group: group.Name, Course: &course}}
}

// Redirect is Steer for a group that keeps its habit of going round walls, if the course is one that it applies to.
func Redirect(group sim.Group, course sim.Course) sim.Edit {
	course.Around = (course.Around || group.Course.Around) && !course.Routed()
	return Steer(group, course)
}

// Heading is the course at an angle, anticlockwise from the right.
func Heading(degrees float64) sim.Course {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	part := func(x float64) sim.Value { return sim.Number(math.Round(x*1e6)/1e6 + 0) } // + 0 turns −0 into 0
	return sim.Course{Heading: [2]sim.Value{part(cos), part(sin)}}
}

// Tidy rounds a point to about a hundredth of a cell, which keeps saved files readable.
func Tidy(p sim.Point, cell float64) sim.Point {
	scale := math.Pow(10, max(math.Ceil(-math.Log10(cell/50)), 0))
	return sim.Point{X: math.Round(p.X*scale) / scale, Y: math.Round(p.Y*scale) / scale}
}
