package studio

import (
	"fmt"
	"slices"
	"testing"

	"throng/app/internal/panel"
	"throng/sim"
)

func TestAGroupHasItsOwnSlider(t *testing.T) {
	u := sit(t, "head-on")
	u.in.Height = 1000
	u.tick()
	u.drag(panel.LeftButton, u.at("param/free_speed/of west", 0.5, 0.5), u.at("param/free_speed/of west", 1, 0.5))
	own := func(g int) string { return string(u.frame.Current.Groups[g].Value("free_speed")) }
	u.expect(own(0) == "" && own(1) == "3" && u.frame.Current.Value("free_speed") == "1.3", "one group's speed")
	u.write("r")
	u.expect(own(1) == "3", "it is kept by a restart")
	u.click("param/free_speed/of west/reset")
	u.expect(own(1) == "", "the common speed again")
}

func TestAGroupHasItsOwnFormula(t *testing.T) {
	const field = "param/speed/of west"
	u := sit(t, "corridor")
	u.in.Height = 1100
	u.tick()
	own := func(g int) string { return string(u.frame.Current.Groups[g].Value("speed")) }
	retype := func(text string) {
		u.click(field)
		u.press("a")
		u.write(text)
		u.press(panel.KeyEnter)
		u.tick()
	}
	retype("1 - rho/")
	u.expect(own(1) == "", "that a mistyped formula does not run")
	retype("1 - rho/6")
	u.expect(own(0) == "" && own(1) == "1 - rho/6" && u.frame.Speeds.Laws[0][0] > 1.2, "one group's law")
	u.expect(u.reads("V of west") && slices.Contains(u.frame.Current.Equations(), `V_{\mathrm{west}}=1−\frac{ρ}{6}`), "it in the chart and the equations")
	u.click(field + "/reset")
	u.tick()
	u.expect(own(1) == "" && u.reads("law V"), "the common law again")
}

func TestWalkersAreSetBesideRealPeople(t *testing.T) {
	u := sit(t, "any-angle", "domain.cell=0.4")
	u.seek(15)
	u.click("chart/Waves")
	u.expect(u.reads("Jülich two-way") && u.reads("doi 10.34735") && u.reads("Stripes at 1"), "measured speeds with their credit, and the stripes")
	lanes := u.frame.Series.Curves[slices.IndexFunc(u.frame.Series.Curves, func(c sim.Curve) bool { return c.Key == "lanes" })].Values
	u.expect(lanes[len(lanes)-1] > 2 && u.reads(fmt.Sprint(" ", lanes[len(lanes)-1], " lanes")), "their count")
}
