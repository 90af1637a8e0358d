package studio

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"throng/app/internal/charts"
	"throng/render"
	"throng/sim"
)

// textIn is all that is written in a rectangle, as one line.
func (u *user) textIn(r render.Rect) string {
	var texts []string
	for _, label := range u.written(r) {
		texts = append(texts, label.Text)
	}
	return strings.Join(texts, " ")
}

func TestTheFooterTheChartAndTheTagsCountAlike(t *testing.T) {
	// A crowd of 0.5 on 40 of the floor's 200, and an inlet that brings 1 in each unit of time.
	const floor = `domain = { x = [0, 20], y = [0, 10], cell = 0.5 }
		paint = [{ kind = "crowd", rect = [6, 0, 10, 10], density = 0.5 }, { kind = "inlet", edge = "left", flow = 1 }, { kind = "exit", edge = "right" }]
		group = [{ name = "all", heading = [1, 0] }]`
	for model, want := range map[string]struct{ start, flow, footer, here, in string }{
		"walkers":  {"20 people here · 0 out", "1/s", "22 people here · 0 out · 2 in", "22", "2"},
		"mixture":  {"108 people here · 0 out", "5.4/s", "119 people here · 0 out · 11 in", "119", "11"},
		"twophase": {"10% of floor here · 0% out", "0.5%/t", "11% of floor here · 0% out · 1.0% in", "11%", "1.0%"},
	} {
		text := fmt.Sprintf("model = %q\n", model) + floor
		if model != "walkers" {
			text = strings.Replace(text, `heading = [1, 0] }]`, `heading = [1, 0] }, { name = "none", heading = [0, 1] }]`, 1)
			text = strings.ReplaceAll(strings.ReplaceAll(text, `"crowd",`, `"crowd", group = "all",`), `"inlet",`, `"inlet", group = "all",`)
		}
		u := sitBefore(t, text)
		u.expect(u.reads(want.start) && !strings.Contains(u.textIn(u.layout.bottom), " in"), model+": nobody in yet: "+u.textIn(u.layout.bottom))
		u.parts.charts.BringForward(charts.People)
		u.seek(2)
		footer, chart := u.textIn(u.layout.bottom), u.textIn(u.layout.charts)
		u.expect(strings.Contains(footer, want.footer), model+": "+footer)
		u.expect(strings.Contains(chart, "in "+want.in+" here "+want.here+" out 0"), model+": "+chart)
		u.expect(strings.Contains(strings.ReplaceAll(u.textIn(u.layout.stage), " /", "/"), want.flow), model+": "+u.textIn(u.layout.stage))
		here, _ := sim.Value(strings.TrimSuffix(want.here, "%")).Float()
		plotted := u.curves("People")[1].Y
		u.expect(math.Abs(plotted[len(plotted)-1]/here-1) < 0.02, fmt.Sprint(model, ": a curve that ends at ", here))
		u.click("split")
		u.expect(strings.Contains(u.text(), strings.Repeat(" "+render.Format(here, 3), 2)) || u.reads("11.0 11.0"), model+": the same in the table: "+u.text())
	}
}

func TestTheSpeedIsSimulatedTimeASecond(t *testing.T) {
	u := sit(t, "platform", "domain.cell=1")
	u.expect(u.frame.Scenario.Pace == 15 && u.reads("15× real time"), u.textIn(u.layout.bottom))
	u.setField("speed/value", "1")
	u.expect(math.Abs(15*u.status.Speed-1) < 1e-12 && u.reads("1× real time"), "real time for a typed 1")
	u.press("m")
	u.expect(u.reads("at 1× real time"), "the same words in the Record dialog")

	u = sit(t, "crossing", coarse)
	u.setField("speed/value", "1.2")
	u.expect(u.status.Speed == 2 && u.reads("1.2 time units/s"), u.textIn(u.layout.bottom))
	u.click("speed/reset")
	u.expect(u.reads("0.6 time units/s"), "the scenario's own pace")
}

func TestOnlyRealPeopleAreCalledMeasured(t *testing.T) {
	for _, name := range []string{"ring", "crossing"} {
		u := sit(t, name)
		u.seek(u.frame.Scenario.Pace / 5)
		for _, figure := range u.parts.figures() {
			u.expect(!strings.Contains(string(figure.SVG()), "measured"), figure.Title+" to call nothing measured")
		}
	}
}
