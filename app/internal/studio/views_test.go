package studio

import (
	"math"
	"slices"
	"strings"
	"testing"

	"throng/app/internal/charts"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// retype puts a text in place of a field's, without Enter.
func (u *user) retype(id panel.ID, text string) {
	u.click(id)
	u.press("a")
	u.write(text)
}

func (u *user) enterInto(id panel.ID, text string) {
	u.retype(id, text)
	u.press(panel.KeyEnter)
}

func TestEachViewKeepsItsMapAndRangeUntilAReset(t *testing.T) {
	u := sit(t, "crossing", "domain.cell=0.0625")
	view := &u.work().View
	u.click("options")
	u.click("options/map/inferno")
	u.expect(view.Show == "density" && view.Shading.Map == "inferno", "a map to turn the mixed view into the total")
	u.enterInto("options/from", "-0,5")
	u.expect(view.Shading.Range == [2]float64{-0.5, 1} && u.reads("-0.5"), "a negative end, in the legend too")
	u.enterInto("options/to", "much")
	u.expect(view.Shading.Range == [2]float64{-0.5, 1} && u.reads("not a number"), "a word to be refused")
	u.enterInto("options/from", "2")
	u.expect(view.Shading.Range == [2]float64{2, 4}, "one end to push the other along")

	u.click("options/fit")
	density, _ := u.frame.Field("density")
	low, high, fitted := float64(slices.Min(density)), float64(slices.Max(density)), view.Shading.Range
	u.expect(fitted[0] <= low && fitted[1] >= high && fitted[1]-fitted[0] < 1.15*(high-low), "a range that just holds the values")

	u.click("view/groups")
	u.expect(view.Shading == sim.Shading{}, "another view to have its own colours")
	u.write("vvv")
	u.expect(view.Shading == sim.Shading{Map: "inferno", Range: fitted}, "the total's to come back")
	u.click("overlay/Contours")
	u.click("overlay/Trails")
	u.enterInto("options/each", "5")
	u.expect(view.Shading.Contours && view.People == sim.Figures{Shown: sim.On, Each: 5, Trails: true}, "contours and figures")
	u.click("options/reset")
	u.expect(*view == sim.View{Show: "density"}, "a reset")
	u.press(panel.KeyEscape)
	u.expect(!u.sees("options/reset"), "Escape to close the options")
}

func TestAFormulaIsShownReadAndPlottedAndOutlivesAMistake(t *testing.T) {
	u := sit(t, "crossing", "domain.cell=0.0625")
	view, place := &u.work().View, sim.Point{X: 0.53125, Y: 0.53125}
	u.work().Instruments.Probe = &place
	u.work().Instruments.Section = &work.Segment{From: sim.Point{X: 0, Y: place.Y}, To: sim.Point{X: 1, Y: place.Y}}
	u.runTo(0.2)
	u.click("options")
	u.expect(u.reads("density, rho, u, v, east, north, speed, x, y, t"), "the names on offer")
	u.enterInto("options/formula", "t - 2x")
	u.expect(view.Show == "formula" && view.Shading.Formula == "t - 2x", "the formula's view")

	u.in.Pointer = u.on(place.X, place.Y)
	u.tick()
	u.expect(u.reads("formula "+render.Format(float64(float32(u.frame.Time)-2*float32(place.X)), 3)), "its value at the pointer")
	u.parts.charts.BringForward(charts.Probe)
	probed, cut := u.curves("Probe")[2], u.curves("Section")[2]
	u.expect(len(probed.X) > 4 && len(cut.X) == 16, "the probe's past, and the whole section")
	for i, at := range probed.X {
		u.expect(math.Abs(probed.Y[i]-(at-2*place.X)) < 1e-4, "the formula at the probe")
	}
	for i, at := range cut.X {
		u.expect(math.Abs(cut.Y[i]-(u.frame.Time-2*at)) < 1e-4, "the formula along the section")
	}

	u.enterInto("options/formula", "u - nort")
	u.expect(view.Shading.Formula == "t - 2x" && u.reads(`did you mean "north"`), "a mistake to be told, and the last formula kept")
	u.write("h")
	u.expect(view.Shading.Formula == "u - north", "it to be shown once it is mended")
	u.press(panel.KeyEscape)
	u.expect(view.Shading.Formula == "t - 2x" && u.sees("options/formula"), "Escape to take the typing back, and no more")
	u.retype("options/formula", " ")
	u.press(panel.KeyEnter)
	u.expect(view.Shading.Formula == "" && view.Show == "groups", "an empty formula to leave its view")
}

func TestEverySwitchIsWithinReachAtAnySize(t *testing.T) {
	for name, switches := range map[string][]string{"station": {"Arrows"}, "gate": {"Arrows", "Pushing"}} {
		u := sit(t, name, "domain.cell=0.5")
		for _, presenting := range []bool{false, true} {
			for _, size := range [][2]int{{1280, 720}, {800, 500}} {
				u.in.Width, u.in.Height = size[0], size[1]
				u.prefs.Presenting = presenting
				u.tick()
				u.expect(u.sees("overlay/People") && u.sees("overlay/Relief"), "People and Relief in the row")
				u.click("options")
				for _, label := range switches {
					before := u.work().View
					u.click(panel.ID("overlay/" + label))
					u.expect(u.work().View != before, label+" in the row or in the options")
				}
				u.click("options/close")
				u.checkViewsText(size[0] >= 1280)
			}
		}
		u.in.Width, u.in.Height = 1280, 720
		u.write("b")
		u.expect(u.work().Moment().IsSplit(), "a comparison")
		u.checkViewsText(true)
	}
	u := sit(t, "bick-newell")
	u.expect(!u.sees("overlay/People") && !u.sees("overlay/Relief") && u.sees("options"), "neither on a floor one cell high")
}

// checkViewsText goes round the views. No tab may be shortened, and where there is room nothing else either.
func (u *user) checkViewsText(roomy bool) {
	u.t.Helper()
	for _, view := range render.Views(u.frame.Current) {
		faults := u.textFaults()
		for _, text := range u.shortened() {
			if roomy || strings.HasPrefix(view.Name, strings.TrimSuffix(text, "…")) {
				faults = append(faults, text)
			}
		}
		if faults != nil {
			u.t.Errorf("%s of %s at %d, presenting %v: %q", view.Key, u.frame.Scenario.Title, u.in.Width, u.prefs.Presenting, faults)
		}
		u.write("v")
	}
}
