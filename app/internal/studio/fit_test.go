package studio

import (
	"math"
	"strings"
	"testing"

	"throng/app/internal/compare/comparetest"
	"throng/app/internal/panel"
	"throng/scenarios"
)

func sitWithTracks(t *testing.T) *user {
	t.Chdir(t.TempDir())
	scenario, err := scenarios.Read("hall.toml", strings.NewReader(comparetest.OneWay+comparetest.FirstLine+comparetest.Area))
	if err != nil {
		t.Fatal(err)
	}
	u := sitWith(t, Host{}, scenario, "hall")
	u.drop("walk.csv", comparetest.CSV(comparetest.Stream{From: 0, To: 10, Speed: 0.8, Flow: 1, People: 20}.Tracks()))
	return u
}

func TestTheWalkingSpeedIsFittedWithoutTypingAndCanBeUndone(t *testing.T) {
	u := sitWithTracks(t)
	given := u.frame.Current.Value("speed")
	u.expect(u.reads("middle (m/s)") && u.reads("0.80"), "the measured speed in the panel")
	u.seek(10)
	curves := u.curves("Areas")
	u.expect(len(curves) == 4 && math.Abs(curves[3].Y[5]-0.8) < 0.02, "the measured speed in the chart")
	u.click("measured/fit")
	u.click("fit/run")
	u.press(panel.KeyEscape)
	u.await("the fit's end, behind a closed dialog", func() bool { return u.reads("The fit has ended") })
	u.click("fit/show")
	u.expect(u.reads("% after") && u.reads("Best with walking speed × 0.6"), "the errors and the value: "+u.text())
	u.click("fit/apply")
	u.seek(20)
	u.expect(math.Abs(u.frame.Areas[0].Speed-0.8) < 0.03, "a run at the measured speed from its start")
	u.press("z")
	u.expect(u.frame.Current.Value("speed") == given, "one undo to take it back")
}

func TestAFitNeedsSoundRangesAndEndsWithItsTracks(t *testing.T) {
	u := sitWithTracks(t)
	u.click("measured/fit")
	u.click("fit/vary/speed.factor")
	u.click("fit/run")
	u.expect(u.reads("Tick at least one") && !u.fitter.Busy(), "no fit of nothing")
	u.click("fit/vary/v0")
	u.click("fit/vary/v0/to")
	u.write("9")
	u.press(panel.KeyEnter)
	u.click("fit/run")
	u.expect(u.reads("must be from 0.1 to 3"), "the slider's limits")
	u.click("dialog/OK")
	u.click("fit/vary/v0")
	u.click("fit/vary/tau")
	u.click("fit/vary/q")
	u.click("fit/run")
	u.drop("other.csv", "id,time,x/m,y/m\n1,0,0,0.5\n1,9,9,0.5\n")
	u.expect(!u.fitter.Busy() && !u.modal.IsOpen() && !u.sees("fit/show"), "nothing left of the fit")
}
