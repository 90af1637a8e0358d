package live_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

const yard = `
model = "walkers"
[domain]
x = [0, 12]
y = [0, 8]
cell = 0.5
[[paint]]
kind = "crowd"
density = 0.5
[[paint]]
kind = "exit"
edge = "right"
span = [3, 5]
`

func pillar(id string, x, y float64) *sim.Paint {
	return &sim.Paint{Kind: sim.PaintWall, ID: id, Shape: sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{x, y, 1}}}
}

func randomObject(random *rand.Rand, spec *sim.Spec) *sim.Paint {
	p := &sim.Paint{Kind: sim.PaintFloor, ID: fmt.Sprint("thing ", random.IntN(5))}
	if random.IntN(6) == 0 {
		return p
	}
	x, y := 12*random.Float64(), 8*random.Float64()
	p.Shape = []sim.Shape{
		{Kind: sim.ShapeRect, Numbers: []float64{x, y, x + 3, y + 2}},
		{Kind: sim.ShapeCircle, Numbers: []float64{x, y, 1.3}},
		{Kind: sim.ShapeStroke, Points: []sim.Point{{X: x, Y: y}, {X: y, Y: x / 2}}, Width: 0.1, Square: x > y},
		{Kind: sim.ShapeEdge, Side: sim.Side(random.IntN(4)), Numbers: []float64{y - 1, y + 1}},
	}[random.IntN(4)]
	kinds := []sim.PaintKind{sim.PaintWall, sim.PaintWall, sim.PaintFloor, sim.PaintInlet, sim.PaintExit}
	for _, layer := range spec.Layers {
		kinds = append(kinds, layer.Kind)
	}
	if p.Kind = kinds[random.IntN(len(kinds))]; p.Kind == sim.PaintInlet {
		p.Flow = "0.01"
	}
	return p
}

// paintedAfresh is the floor of a scenario that paints only what another has at a time.
func paintedAfresh(t *testing.T, s *sim.Scenario, at float64) *sim.Floor {
	fresh := s.Clone()
	fresh.Edits = nil
	for _, o := range s.Objects(at) {
		if p := *o.Paint; o.Present && p.Kind != sim.PaintCrowd {
			p.ID = ""
			fresh.Edits = append(fresh.Edits, sim.Edit{Paint: &p})
		}
	}
	return simtest.Start(t, fresh, live.Options{Threads: 1}).Frame().Floor
}

func TestMovedObjectsLeaveTheFloorOfTheirLastPlaces(t *testing.T) {
	for _, model := range scenarios.Models() {
		t.Run(model.Spec().Name, func(t *testing.T) {
			for seed := range uint64(6) {
				random := rand.New(rand.NewPCG(seed, 0))
				s := simtest.Parse(t, yard, "model="+model.Spec().Name)
				for i := range 16 {
					s.Edits = append(s.Edits, sim.Edit{At: 0.03 * float64(i), Paint: randomObject(random, model.Spec())})
				}
				f := simtest.At(t, simtest.Start(t, s, live.Options{Threads: 1}), 0.5)
				if want := paintedAfresh(t, s, f.Time); !slices.Equal(f.Floor.Cells, want.Cells) || !reflect.DeepEqual(f.Floor.Details, want.Details) {
					t.Errorf("seed %d: the floor is not that of\n%s", seed, scenarios.Marshal(s))
				}
				simtest.Within(t, "the imbalance", simtest.Imbalance(f.People), 0, 1e-5)
			}
		})
	}
}

func TestAPillarThatMovesGivesBackTheZoneUnderIt(t *testing.T) {
	s := simtest.Parse(t, yard+"[[paint]]\nkind = 'slow'\nlevel = '0.2 + x/20'\nrect = [0, 0, 8, 8]\n")
	s.Edits = append(s.Edits, sim.Edit{Paint: pillar("p", 3, 3)}, sim.Edit{At: 1, Paint: pillar("p", 6, 5)})
	f := simtest.At(t, simtest.Start(t, s, live.Options{}), 1.5)
	levels := f.Floor.Levels(sim.PaintSlow)
	if cell, _ := f.Grid.Locate(sim.Point{X: 3.2, Y: 3.2}); math.Abs(float64(levels[cell])-(0.2+3.25/20)) > 1e-6 {
		t.Errorf("the level where it stood is %g", levels[cell])
	}
	if cell, _ := f.Grid.Locate(sim.Point{X: 6.2, Y: 5.2}); levels[cell] != 1 || f.Groups[0][cell] != 0 {
		t.Errorf("where it stands the level is %g and the density %g", levels[cell], f.Groups[0][cell])
	}
}

func openYard(t *testing.T, more string) *live.Session {
	session, err := live.Open(simtest.Parse(t, yard+more), live.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(session.Close)
	return session
}

func goTo(session *live.Session, t float64) *sim.Frame {
	for session.Seek(t); ; {
		if f, status := session.Sync(); !status.Seeking {
			return f
		}
	}
}

func TestARestartKeepsAnObjectsLastPlaceAndItsOwnTime(t *testing.T) {
	session := openYard(t, "[[paint]]\nkind = 'wall'\nid = 'late'\nat = 1\ncircle = [3, 3, 1]\n")
	for i, p := range []*sim.Paint{pillar("late", 4, 3), pillar("mine", 8, 2), pillar("late", 5, 3), pillar("mine", 8, 6), pillar("gone", 1, 1)} {
		goTo(session, 1.2+0.2*float64(i))
		session.Edit(sim.Edit{Paint: p})
	}
	session.Edit(sim.Edit{Paint: &sim.Paint{Kind: sim.PaintFloor, ID: "gone"}})
	var walls []sim.Edit
	for _, edit := range session.FromTheStart().Edits {
		if edit.Paint.ID != "" {
			walls = append(walls, edit)
		}
	}
	if want := []sim.Edit{{Paint: pillar("mine", 8, 6)}, {At: 1, Paint: pillar("late", 5, 3)}}; !reflect.DeepEqual(walls, want) {
		t.Errorf("the restart has\n%s", scenarios.Marshal(session.FromTheStart()))
	}
}

func TestAnAmendmentRestartsOnlyIfItChangesThePast(t *testing.T) {
	session := openYard(t, "")
	now := goTo(session, 1).Time
	session.Amend(func(edits []sim.Edit) []sim.Edit {
		edits[1].Paint = new(*edits[1].Paint)
		edits[1].Paint.ID = "door"
		return append(edits, sim.Edit{At: 2, Paint: &sim.Paint{Kind: sim.PaintFloor, ID: "door"}})
	})
	if f, _ := session.Sync(); f.Time != now {
		t.Fatalf("naming the door and shutting it later took the run to t = %g", f.Time)
	}
	left := goTo(session, 2).People.Left
	if f := goTo(session, 4); left == 0 || f.People.Left != left {
		t.Errorf("%g had left when the door was shut, and %g later", left, f.People.Left)
	}
	session.Begin()
	session.Amend(func(edits []sim.Edit) []sim.Edit {
		edits[0].Paint = &sim.Paint{Kind: sim.PaintCrowd, People: "20"}
		return edits
	})
	if f, _ := session.Sync(); f.Time != 0 || math.Abs(f.People.Initial-20) > 1e-3 {
		t.Errorf("another crowd gives %+v at t = %g", f.People, f.Time)
	}
	session.Undo()
	if f, _ := session.Sync(); f.Time < 4 || f.People.Left != left {
		t.Errorf("undo gives %+v at t = %g", f.People, f.Time)
	}
}
