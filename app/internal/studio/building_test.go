package studio

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"codeberg.org/sbinet/npyio/npy"

	"throng/app/internal/cli"
	"throng/app/internal/longtest"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// builder counts a user's actions. A drag, a click, a key or a typed value is one.
type builder struct {
	*user
	actions int
}

// launchToBuild starts as the program does, with its hints, on a grid that is quick.
func launchToBuild(t *testing.T) *builder { return &builder{user: sit(t, "crossing", coarse)} }

func (b *builder) clicks(ids ...panel.ID) {
	b.t.Helper()
	for _, id := range ids {
		b.actions++
		b.click(id)
	}
}

func (b *builder) types(id panel.ID, text string) {
	b.t.Helper()
	b.actions++
	b.setField(id, text)
}

// fills is types in a dialog, where Enter would close it.
func (b *builder) fills(id panel.ID, text string) {
	b.t.Helper()
	b.actions++
	b.overtype(id, text)
}

func (b *builder) draws(xy ...float64) {
	b.actions++
	b.pull(xy...)
}

// holdsTheClock pauses the new floor at its start, so that the test's results do not depend on how long it takes.
// A user would let it run.
func (b *builder) holdsTheClock() {
	b.expect(!b.status.Paused, "a floor that is already moving")
	b.seek(0)
}

func (b *builder) tookAtMost(actions int, what string) {
	b.t.Helper()
	b.t.Log(what, "took", b.actions, "actions")
	b.expect(b.actions <= actions, fmt.Sprint(what, " in ", actions, " actions, not ", b.actions))
	b.actions = 0
}

func (b *builder) timeToClear() float64 {
	b.t.Helper()
	b.seek(60)
	b.expect(b.frame.ClearedAt != nil && b.reads(work.DescribeClearing(b.frame)), "the time to clear in the window")
	b.expect(math.Abs(b.frame.People.Left-60) < 0.5, fmt.Sprint("60 people out, not ", b.frame.People))
	return *b.frame.ClearedAt
}

// savesWhatRunRepeats saves through the dialog, and compares the fields that the command writes with the window's.
func (b *builder) savesWhatRunRepeats(name string) {
	b.t.Helper()
	b.in.Shift = true
	b.press("s")
	b.in.Shift = false
	b.setField("picker/name", name+".toml")
	var messages bytes.Buffer
	status := cli.Main([]string{"run", name + ".toml", "--out", name}, cli.Env{Context: b.t.Context(), Stdout: &messages, Stderr: &messages})
	b.expect(status == 0, messages.String())
	for g, group := range b.frame.Current.Groups {
		field := "group-" + group.Name
		if len(b.frame.Groups) == 1 {
			field = "density"
		}
		data, err := os.ReadFile(name + "/" + field + ".npy")
		var values []float32
		b.expect(err == nil && npy.Read(bytes.NewReader(data), &values) == nil, fmt.Sprint("a field, not ", err))
		b.expect(slices.Max(values) > 0.1 && slices.Equal(values, b.frame.Groups[g]), "the same "+field+" from run")
	}
}

// movesAndWidensTheDoor takes one of 1.2 m in the middle of the right wall.
func (b *builder) movesAndWidensTheDoor() {
	b.t.Helper()
	narrow := b.timeToClear()
	b.tookAtMost(12, "the classroom")
	// Jülich's doors pass 1.6 to 2.4 people a second and metre; the nearest walk up in a few seconds.
	b.expect(narrow > 60/(2.4*1.2) && narrow < 5+60/(1.6*1.2), fmt.Sprint("a likely time, not ", narrow))

	b.seek(5)
	b.draws(20, 5, 20, 6, 20, 7.5)
	b.types("selected/width", "2.4")
	b.tookAtMost(2, "moving and widening its door")
	b.selectedHas(6.3, 8.7)
	b.seek(8)
	b.savesWhatRunRepeats("classroom")
	b.write("r")
	wide := b.timeToClear()
	b.expect(wide < 0.75*narrow && wide > 60/(2.4*2.4), fmt.Sprint("a quicker way out, not ", wide, " after ", narrow))
}

func TestAClassroomIsBuiltFromTheRoomStart(t *testing.T) {
	b := launchToBuild(t)
	b.clicks("new")
	b.fills("new/width", "20")
	b.fills("new/height", "10")
	b.fills("new/people", "60")
	b.clicks("new/create")
	b.holdsTheClock()
	b.movesAndWidensTheDoor()
}

func TestAClassroomIsBuiltOnAnEmptyFloor(t *testing.T) {
	b := launchToBuild(t)
	b.clicks("new", "new/start/empty")
	b.fills("new/width", "20")
	b.fills("new/height", "10")
	b.clicks("new/create")
	b.holdsTheClock()
	b.seek(3)
	b.clicks("tool/Door")
	b.draws(20, 5)
	b.clicks("tool/Crowd")
	b.types("brush/People/value", "60")
	b.draws(8, 3)
	b.expect(b.frame.Time == 0 && b.frame.Scenario.About == "", "a clock that starts with the people, and no foreign text")
	b.clicks("tool/Select")
	b.movesAndWidensTheDoor()
}

// out is how many of a group have left.
func (b *builder) out(group int, flow, since float64) float64 {
	here := 0.0
	for _, density := range b.frame.Groups[group] {
		here += float64(density) * b.frame.Grid.Cell * b.frame.Grid.Cell
	}
	return flow*(b.frame.Time-since) - here
}

func TestACorridorWithAPillarIsBuiltAndGetsAThirdGroup(t *testing.T) {
	b := launchToBuild(t)
	b.clicks("new", "new/start/corridor")
	b.fills("new/width", "20")
	b.fills("new/height", "5")
	b.fills("new/flow", "1.5")
	b.clicks("new/create")
	b.holdsTheClock()
	b.seek(2)
	b.clicks("tool/Wall", "shape/Circle")
	b.draws(10, 2.5, 10.5, 2.5, 10.75, 2.5)
	b.tookAtMost(12, "the corridor")
	b.selectedHas(10, 2.5, 0.75)
	getThrough := func(flows ...float64) {
		t.Helper()
		b.seek(30)
		var before []float64
		for g, flow := range flows {
			before = append(before, b.out(g, flow, 0))
		}
		from := b.frame.Time
		b.seek(50)
		b.expect(b.frame.NotAdmitted < 0.5, "inlets that let everyone in")
		for g, flow := range flows {
			through := (b.out(g, flow, 0) - before[g]) / (b.frame.Time - from)
			b.expect(math.Abs(through/flow-1) < 0.1, fmt.Sprint("group ", g, " leaving at ", flow, " a second, not ", through))
		}
	}
	getThrough(1.5, 1.5)
	b.savesWhatRunRepeats("corridor")

	b.clicks("tab/floor")
	b.ui.Reveal("setup/group/add")
	b.tick()
	b.tick()
	b.clicks("setup/group/add", "tool/Inlet", "brush/group/group 3")
	b.types("brush/Flow/value", "0.5")
	b.draws(3, 0, 4, 0, 5, 0)
	b.clicks("tool/Exit", "brush/group/group 3")
	b.draws(15, 5, 16, 5, 17, 5)
	b.expect(len(b.frame.Groups) == 3 && b.wall(10, 2.5), "three groups, and the pillar still there")
	getThrough(1.5, 1.5, 0.5)
	b.savesWhatRunRepeats("three")
}

func TestThePlatformPanicIsRebuiltFromNothing(t *testing.T) {
	cell := "1"
	if longtest.Wanted() {
		cell = "0.5" // the original's
	}
	b := launchToBuild(t)
	b.clicks("new", "new/model/pressure", "new/start/empty")
	b.fills("new/width", "100")
	b.fills("new/height", "50")
	b.clicks("new/create")
	b.holdsTheClock()
	b.prefs.Dismissed = [3]bool{true, true, true}
	b.clicks("tab/floor")
	b.types("setup/cell", cell)
	b.clicks("tab/selected", "tool/Inlet")
	b.types("brush/Density/value", "1.8 * max(0, min(t/60, 1, 3 - t/60))")
	b.draws(0, 25)
	b.clicks("tool/Exit")
	b.draws(100, 25)
	b.clicks("tool/Wall", "shape/Rectangle")
	for y := 0.0; y <= 40; y += 20 {
		b.draws(60, y, 62, y+5, 65, y+10)
	}
	b.draws(60, 30, 62, 32, 65, 33)
	b.types("selected/comes", "150")
	b.clicks("tool/Line")
	b.draws(64, 30, 64, 35, 64, 40)
	b.types("selected/name", "upper gap")
	b.draws(64, 10, 64, 15, 64, 20)
	b.types("selected/name", "lower gap")
	b.clicks("tool/Panic", "shape/Circle")
	b.draws(60, 31.5, 70, 31.5, 80, 31.5)
	b.types("selected/y", "31.5")
	b.types("selected/level", "1 - hypot(x - 60, y - 31.5) / 20")
	if b.selected().Paint.Soft {
		b.clicks("selected/soft")
	}
	b.types("selected/comes", "150")
	t.Log("the platform took", b.actions, "actions")

	b.seek(170)
	original, err := scenarios.Builtin("platform-panic", "domain.cell="+cell)
	b.expect(err == nil, fmt.Sprint(err))
	run, err := live.Start(original, live.Options{})
	b.expect(err == nil, fmt.Sprint(err))
	defer run.Close()
	b.expect(run.Advance(t.Context(), b.frame.Time, nil) == nil, "the original's run")
	want := run.Frame()
	rebuilt := strings.TrimSpace(string(scenarios.Marshal(b.frame.Scenario)))
	b.expect(want.Counts[0].Count > 500 && slices.EqualFunc(want.Counts, b.frame.Counts, func(a, b sim.LineSummary) bool { return a.Count == b.Count }),
		fmt.Sprintf("the counts %+v, not %+v, from\n%s", want.Counts, b.frame.Counts, rebuilt))
	b.expect(want.People == b.frame.People && slices.Equal(want.Groups[0], b.frame.Groups[0]), "the same people in the same places")
	b.savesWhatRunRepeats("platform")
}
