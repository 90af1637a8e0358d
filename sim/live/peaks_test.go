package live_test

import (
	"reflect"
	"testing"

	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func TestPeaksOutlastASeekBackButNotAnEdit(t *testing.T) {
	session, err := live.Open(simtest.Gallery(t, "head-on", "domain.cell=1"), live.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	late, _ := arrive(t, session, 12)
	early, status := arrive(t, session, 0.5)
	if early.Peaks.Density.Value >= late.Peaks.Density.Value || !reflect.DeepEqual(status.Peaks, late.Peaks) {
		t.Fatalf("after a seek back the frame has %+v and the status %+v; the run had %+v", early.Peaks, status.Peaks, late.Peaks)
	}
	if there, _ := arrive(t, session, late.Peaks.Pressure.Time); *there.Peaks.Pressure != *late.Peaks.Pressure || there.Time != late.Peaks.Pressure.Time {
		t.Errorf("a seek to %+v ends at t = %g with %+v", *late.Peaks.Pressure, there.Time, *there.Peaks.Pressure)
	}

	arrive(t, session, 0.5)
	session.Edit(set("swap", "0.5"))
	if _, status := session.Sync(); !reflect.DeepEqual(status.Peaks, early.Peaks) {
		t.Errorf("after an edit the peaks are %+v, from a future that is gone", status.Peaks)
	}
	session.Undo()
	if _, status := session.Sync(); !reflect.DeepEqual(status.Peaks, late.Peaks) {
		t.Errorf("after undo the peaks are %+v, want %+v", status.Peaks, late.Peaks)
	}
	session.Restart()
	if _, status := session.Sync(); status.Peaks.Density.Time != 0 {
		t.Errorf("after a restart the peaks are %+v", status.Peaks)
	}
}
