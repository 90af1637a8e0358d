package main

import (
	"slices"
	"testing"
	"time"

	"throng/render"
)

// Whoever moves or renames a widget that the script needs learns of it here.
func TestTheScriptPaintsTunesAndTurns(t *testing.T) {
	u, err := sit(time.Second/5, "domain.cell=0.5")
	if err != nil {
		t.Fatal(err)
	}
	defer u.window.Close()
	reads := func(text string) bool {
		return slices.ContainsFunc(u.window.Canvas().Labels(), func(l render.Label) bool { return l.Text == text })
	}
	tuned := false
	perform(u, func(*render.Canvas) { tuned = tuned || !reads("2.2") })
	if u.err != nil || !tuned || !reads("-40") {
		t.Fatalf("error %v; tuned: %v; turned: %v", u.err, tuned, reads("-40"))
	}
	u.click(0.2, "overlay/Relief")
	u.wait(0.2)
	picture := u.window.Canvas().Image()
	for what, place := range map[string][2]float64{"wall": {10, 0.5}, "pillar": {16.5, 8.8}} {
		at := u.on(place[0], place[1])
		if c := picture.RGBAAt(int(at.X), int(at.Y)); min(c.R, c.G, c.B) < 150 {
			t.Errorf("the %s's place is %v", what, c)
		}
	}
}
