package studio

import (
	"bytes"
	"image"
	"image/gif"
	"image/png"
	"os"
	"strings"
	"testing"

	"throng/scenarios"
)

func (u *user) file(name string) []byte {
	data, err := os.ReadFile(name)
	u.expect(err == nil, "the file "+name)
	return data
}

func isOnWhite(picture image.Image) bool {
	r, g, b, _ := picture.At(0, 0).RGBA()
	return r&g&b == 0xffff
}

func TestExportsShowWhatTheStageDoes(t *testing.T) {
	u := sit(t, "room", "domain.cell=0.8")
	u.work().View.Show = "speed"
	u.click("export")
	u.click("export/white")
	u.click("export/floor/csv")
	u.click("export/results")
	u.expect(strings.HasPrefix(string(u.file("room-floor.csv")), "x (m),y (m),Speed (m/s)\n"), "a table of the speed")
	picture, err := png.Decode(bytes.NewReader(u.file("room-results/picture.png")))
	u.expect(err == nil && isOnWhite(picture) && !u.prefs.Light && u.prefs.ExportsOnWhite(), "a picture on white, from a dark window")
	s, err := scenarios.Load("room-results/scenario.toml")
	u.expect(err == nil && s.View.Show == "speed", "the view in the folder's scenario")
}

func TestAComparisonIsFilmedWithBothSides(t *testing.T) {
	u := sit(t, "crossing", "domain.cell=0.1")
	u.toggleSplit()
	u.work().Sync()
	u.click("record")
	u.click("record/from")
	u.write("2.38")
	u.click("record/gif")
	u.await("the movie", func() bool { return !u.recorder.Busy() })
	movie, err := gif.DecodeAll(bytes.NewReader(u.file("crossing.gif")))
	u.expect(err == nil && len(movie.Image) == 5, "five frames, of which the last is the end")
	u.expect(2*movie.Config.Width > 3*movie.Config.Height, "two square floors side by side")
}
