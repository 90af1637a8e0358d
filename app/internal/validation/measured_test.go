package validation

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

// shared reads one of other people's files, which are no part of the project.
func shared(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("../../../../shared/data", name))
	if os.IsNotExist(err) {
		t.Skipf("../shared/data/%s is absent, so the embedded figures are not checked against it", name)
	}
	return must(data, err)
}

func tracks(t *testing.T, name, unit string) scenarios.Trajectories {
	t.Helper()
	data := shared(t, "trajectories/"+name)
	return must(scenarios.ReadTrajectories(name, bytes.NewReader(data), scenarios.TrajectoryOptions{Unit: unit}))
}

func wantTwoDecimals(t *testing.T, what string, embedded, computed float64) {
	t.Helper()
	if !(math.Abs(embedded-computed) <= 0.005) {
		t.Errorf("%s is embedded as %g, and the file gives %.4f", what, embedded, computed)
	}
}

func TestTheEmbeddedRunsAreTheSharedOnes(t *testing.T) {
	original := strings.ReplaceAll(string(shared(t, "experiments/runs.csv")), "\r", "")
	if !strings.HasSuffix(strings.ReplaceAll(runsCSV, "\r", ""), "\n"+original) {
		t.Error("runs.csv is not its credit followed by the shared file")
	}
}

// corridorFigures gives the flows through x = 0 to the east and the west, and the mean speed along x within 4 m of it.
func corridorFigures(all scenarios.Trajectories) (flows [2]float64, speed float64) {
	var ways [2]scenarios.Trajectories
	var walked, took float64
	for _, track := range all {
		way := 0
		if track[0].At.X > track[len(track)-1].At.X {
			way = 1
		}
		ways[way] = append(ways[way], track)
		inside := slices.DeleteFunc(slices.Clone(track), func(s scenarios.Step) bool { return math.Abs(s.At.X) > 4 })
		if len(inside) > 1 {
			first, last := inside[0], inside[len(inside)-1]
			walked += math.Abs(last.At.X - first.At.X)
			took += last.Time - first.Time
		}
	}
	for way, some := range ways {
		_, summary := some.Count([]sim.Point{{Y: -9}, {Y: 9}})
		flows[way] = summary.Flow
	}
	return flows, walked / took
}

func TestTheCorridorsFiguresAreTheirFiles(t *testing.T) {
	flows, speed := corridorFigures(tracks(t, "traj_UNI_CORR_500_01.txt", "m"))
	wantTwoDecimals(t, "the one-way flow", oneWayFlow, flows[0]+flows[1])
	wantTwoDecimals(t, "the one-way speed", oneWaySpeed, speed)
	flows, speed = corridorFigures(tracks(t, "bi_corr_400_b_03.txt", ""))
	wantTwoDecimals(t, "the flow east", eastFlow, flows[0])
	wantTwoDecimals(t, "the flow west", westFlow, flows[1])
	wantTwoDecimals(t, "the speed in counterflow", counterflowSpeed, speed)
}

func TestTheGatesFiguresAreItsFiles(t *testing.T) {
	people := tracks(t, "040_c_56_h-.txt", "")
	_, counted := people.Count([]sim.Point{{X: -0.3, Y: -0.5}, {X: 0.3, Y: -0.5}})
	wantTwoDecimals(t, "the head count", gatePeople, counted.Count)
	wantTwoDecimals(t, "the flow", gateFlow, counted.Flow)
}

func TestTheGallerysGateHitsFromTheFirstFrame(t *testing.T) {
	t.Parallel()
	s := tracks(t, "040_c_56_h-.txt", "").Start(must(scenarios.Builtin("gate")))
	if flow := must(evacuate(t.Context(), s)).crossed("gate").flow(); !(math.Abs(flow/gateFlow-1) <= tolerance) {
		t.Errorf("it passes %.3g people/s", flow)
	}
}
