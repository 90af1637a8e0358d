package studio

import (
	"testing"

	"throng/app/internal/panel"
)

func TestAGroupHasItsOwnSlider(t *testing.T) {
	u := sit(t, "head-on")
	u.in.Height = 800
	u.tick()
	u.drag(panel.LeftButton, u.at("param/free_speed/of west", 0.5, 0.5), u.at("param/free_speed/of west", 1, 0.5))
	own := func(g int) string { return string(u.frame.Current.Groups[g].Value("free_speed")) }
	u.expect(own(0) == "" && own(1) == "3" && u.frame.Current.Value("free_speed") == "1.3", "one group's speed")
	u.write("r")
	u.expect(own(1) == "3", "it is kept by a restart")
	u.click("param/free_speed/of west/reset")
	u.expect(own(1) == "", "the common speed again")
}
