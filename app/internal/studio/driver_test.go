package studio

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

type clipboard struct{ text string }

func (c *clipboard) Read() (string, error)   { return c.text, nil }
func (c *clipboard) Write(text string) error { c.text = text; return nil }

// user drives a studio through its input alone.
type user struct {
	*Studio
	t  testing.TB
	in Input

	// These show every request up to the last tick.
	frame  *sim.Frame
	status live.Status
}

// sit opens a gallery scenario, paused at its start, in a fresh folder.
func sit(t testing.TB, name string, overrides ...string) *user {
	t.Helper()
	t.Chdir(t.TempDir())
	return sitAt(t, Host{}, name, overrides...)
}

func sitAt(t testing.TB, host Host, name string, overrides ...string) *user {
	t.Helper()
	scenario, err := scenarios.Builtin(name, overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return sitWith(t, host, scenario, name)
}

func sitWith(t testing.TB, host Host, scenario *sim.Scenario, name string) *user {
	t.Helper()
	host.Clipboard = &clipboard{}
	s, err := New(scenario, name, host)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	u := &user{Studio: s, t: t, in: Input{Input: panel.Input{Width: 1280, Height: 720, Scale: 1}}}
	u.press(panel.KeySpace)
	u.seek(0)
	return u
}

// tick gives the studio the input so far, and then a frame that shows its effect.
func (u *user) tick() {
	for range 2 {
		u.in.Now += 20 * time.Millisecond
		u.Update(u.in)
		u.in.Pressed, u.in.Keys, u.in.Text, u.in.Wheel, u.in.Dropped, u.in.Closing = [3]bool{}, nil, nil, 0, nil, false
		u.sync()
	}
}

func (u *user) work() *work.Work { return u.desk.Work() }

func (u *user) sync() {
	m := u.work().Sync()
	u.frame, u.status = m.Frame, m.Status
}

// await lets the simulation run until something holds.
func (u *user) await(what string, holds func() bool) {
	u.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); u.tick() {
		u.expect(time.Now().Before(deadline), fmt.Sprintf("%s, by t = %g", what, u.frame.Time))
		time.Sleep(5 * time.Millisecond)
	}
}

func (u *user) arrive() { u.await("the end of a seek", func() bool { return !u.status.Seeking }) }

func (u *user) seek(t float64) {
	u.work().Seek(t)
	u.tick()
	u.arrive()
	u.tick()
}

// runTo shows several frames on the way to a time. It seeks them, since the clock would overshoot on a busy machine.
func (u *user) runTo(until float64) {
	const legs = 8
	from := u.frame.Time
	for leg := 1.0; leg <= legs; leg++ {
		if t := from + (until-from)*leg/legs; t > u.frame.Time {
			u.seek(t)
		}
	}
}

func (u *user) press(keys ...panel.Key) {
	u.in.Keys, u.in.Command = keys, len(keys[0]) == 1
	u.tick()
	u.in.Command = false
}

func (u *user) write(text string) {
	u.in.Text = []rune(text)
	u.tick()
}

// at is a place in a widget, as shares of its width and height.
func (u *user) at(id panel.ID, x, y float64) sim.Point {
	u.t.Helper()
	r, found := u.Find(id)
	if !found {
		u.t.Fatalf("%s is not in view", id)
	}
	return r.At(x, y)
}

// on is where a place on the floor is in the window.
func (u *user) on(x, y float64) sim.Point { return u.FindPlace(sim.Point{X: x, Y: y}) }

func (u *user) drag(button panel.Button, path ...sim.Point) {
	u.in.Down[button], u.in.Pressed[button] = true, true
	for _, u.in.Pointer = range path {
		u.tick()
	}
	u.in.Down[button] = false
	u.tick()
}

func (u *user) click(id panel.ID) {
	u.t.Helper()
	u.in.Now += time.Second // no double click
	u.drag(panel.LeftButton, u.at(id, 0.5, 0.5))
}

// sees reports whether a widget is in view.
func (u *user) sees(id panel.ID) bool {
	_, found := u.Find(id)
	return found
}

// text is all that is written in the window, as one line.
func (u *user) text() string {
	var lines []string
	for _, label := range u.Canvas().Labels() {
		lines = append(lines, label.Text)
	}
	return strings.Join(lines, " ")
}

func (u *user) reads(text string) bool { return strings.Contains(u.text(), text) }

// curves gives the points of a chart, as they would be exported.
func (u *user) curves(title string) (curves []sim.Path) {
	u.t.Helper()
	figures := u.parts.figures()
	i := slices.IndexFunc(figures, func(f render.Figure) bool { return f.Title == title })
	u.expect(i >= 0, "a chart called "+title)
	name := ""
	for _, row := range figures[i].Table()[1:] {
		if row[0] != name {
			name, curves = row[0], append(curves, sim.Path{})
		}
		x, _ := sim.Value(row[2]).Float()
		y, _ := sim.Value(row[3]).Float()
		last := &curves[len(curves)-1]
		last.X, last.Y = append(last.X, x), append(last.Y, y)
	}
	return curves
}

func (u *user) cell(x, y float64) int {
	cell, _ := u.frame.Grid.Locate(sim.Point{X: x, Y: y})
	return cell
}

// wall reports whether one was drawn at a place, or within a dot of it.
func (u *user) wall(x, y float64) bool {
	floor, cell, g := u.frame.Floor, u.cell(x, y), u.frame.Grid
	rows, centre := floor.Details[cell].Wall, g.Centre(cell)
	i, j := int(16*(x-centre.X)/g.Cell+8), int(16*(y-centre.Y)/g.Cell+8)
	near := func(row uint16) bool { return uint(row)&(7<<i>>1) != 0 }
	return floor.Cells[cell]&sim.CellWall != 0 || slices.ContainsFunc(rows[max(j-1, 0):min(j+2, 16)], near)
}

func (u *user) expect(holds bool, what string) {
	u.t.Helper()
	if !holds {
		u.t.Fatal("expected:", what)
	}
}
