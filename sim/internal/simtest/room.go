package simtest

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"testing"

	"throng/sim"
)

// Way is how the crowd of a Room gets out.
type Way int

// The ways out, each in the middle of the room's right wall.
const (
	ByDoor    Way = iota // a gap in a wall of the Room's Depth, with floor behind it
	ByPassage            // the same, 3 m long, between walls of that thickness
	ByPatch              // an exit of that depth on the floor
	ByNiche              // an exit that is cut so far into the wall
)

// Room is 6 m square, on cells of 0.25 m. Its counting line, "out", runs from jamb to jamb or across the room.
type Room struct {
	Model        string
	Way          Way
	Width, Depth float64
	Angle        float64   // by which it is turned, in degrees
	Shift        sim.Point // and then moved
}

// At is where a place of the unturned room lies.
func (r Room) At(x, y float64) sim.Point {
	sin, cos := math.Sincos(r.Angle * math.Pi / 180)
	return sim.Point{X: cos*x - sin*y + r.Shift.X, Y: sin*x + cos*y + r.Shift.Y}
}

func (r Room) box(kind string, x0, y0, x1, y1 float64, more string) string {
	var corners []string
	for _, p := range []sim.Point{r.At(x0, y0), r.At(x1, y0), r.At(x1, y1), r.At(x0, y1), r.At(x0, y0)} {
		corners = append(corners, fmt.Sprintf("%.6f %.6f", p.X, p.Y))
	}
	return fmt.Sprintf("{ kind = %q, wkt = \"POLYGON ((%s))\"%s },\n", kind, strings.Join(corners, ", "), more)
}

// Scenario runs until the room is about empty.
func (r Room) Scenario(t testing.TB) *sim.Scenario {
	t.Helper()
	width, length := cmp.Or(r.Width, 1), [...]float64{ByDoor: 9.5, ByPassage: 11, ByPatch: 6, ByNiche: 6}[r.Way]
	low, high, back := 3-width/2, 3+width/2, 6+r.Depth
	paints := `{ kind = "wall" },` + r.box("floor", 0, 0, length, 6, "")
	from, to := r.At(5.1, 0), r.At(5.1, 6)
	switch r.Way {
	case ByPatch:
		paints += r.box("exit", 6-r.Depth, low, 6, high, "")
	case ByNiche:
		paints += r.box("exit", 6, low, back, high, "")
	case ByPassage:
		paints += r.box("wall", 6, low-r.Depth, 9, low, "") + r.box("wall", 6, high, 9, high+r.Depth, "")
		fallthrough
	case ByDoor:
		paints += r.box("wall", 6, -1, back, low, "") + r.box("wall", 6, high, back, 7, "") + r.box("exit", length-0.75, 0, length, 6, "")
		from, to = r.At(6+r.Depth/2, low), r.At(6+r.Depth/2, high)
	}
	crowd, until := ", people = 50", 60
	if r.Model == "mixture" {
		crowd, until = ", density = 0.5", 25
	}
	paints += r.box("crowd", 0.5, 0.5, 5, 5.5, crowd)
	paints += fmt.Sprintf(`{ kind = "line", name = "out", points = [[%f, %f], [%f, %f]] }`, from.X, from.Y, to.X, to.Y)

	a, b, c, d := r.At(0, 0), r.At(length, 0), r.At(length, 6), r.At(0, 6)
	span := func(a, b, c, d float64) string {
		return fmt.Sprintf("[%g, %g]", math.Floor(min(a, b, c, d)*4-3)/4, math.Ceil(max(a, b, c, d)*4+3)/4)
	}
	return Parse(t, fmt.Sprintf("model = %q\nuntil = %d\ndomain = { x = %s, y = %s, cell = 0.25 }\npaint = [%s]",
		r.Model, until, span(a.X, b.X, c.X, d.X), span(a.Y, b.Y, c.Y, d.Y), paints))
}
