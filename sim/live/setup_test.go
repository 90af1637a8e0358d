package live_test

import (
	"slices"
	"testing"
	"time"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// Three frames circulate, and a model fills only the parts that it has.
func TestFramesKeepNothingOfAnEarlierSetUp(t *testing.T) {
	load := func(name, cell string) *sim.Scenario {
		s, err := scenarios.Builtin(name, "domain.cell="+cell)
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	streams, room := load("crossing", "0.1"), load("room", "1")
	session, err := live.OpenSplit(streams, room, live.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	session.Seek(0.5)
	for _, status := session.Sync(); status.Seeking; _, status = session.Sync() {
		time.Sleep(time.Millisecond)
	}
	check := func(what string, hasPhase bool, cells int) {
		t.Helper()
		for range 4 {
			f, status := session.Sync()
			if f.Has(sim.PhasePlot) != hasPhase || f.Has(sim.DiagramPlot) == hasPhase || len(f.Groups[0]) != cells || !status.Other.Has(sim.DiagramPlot) {
				t.Fatalf("%s: a frame of %d cells has the wrong plots", what, len(f.Groups[0]))
			}
		}
	}
	check("at first", true, 400)
	f, before := session.Sync()
	fields := slices.Clone(f.Groups[0])

	if err := session.Remake(room); err != nil {
		t.Fatal(err)
	}
	check("remade", false, room.Domain.Grid().Len())
	if _, after := session.Sync(); after.Other.Time != 0 || after.Setups[0] == before.Setups[0] || after.Setups[1] != before.Setups[1] {
		t.Errorf("the other side is at t = %g, and the set-ups went from %v to %v", after.Other.Time, before.Setups, after.Setups)
	}
	session.Undo()
	check("undone", true, 400)
	if f, after := session.Sync(); after.Setups != before.Setups || after.Other.Time < 0.5 || !slices.Equal(f.Groups[0], fields) {
		t.Error("undo did not bring both sides back")
	}
}
