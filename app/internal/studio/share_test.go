package studio

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"throng/app/internal/iframe"
	"throng/app/internal/panel"
	"throng/scenarios"
	"throng/sim"
)

// unreachable is the clipboard of a system that has none.
type unreachable struct{}

func (unreachable) Read() (string, error) { return "", errors.New("it takes xclip") }
func (unreachable) Write(string) error    { return errors.New("it takes xclip") }

func TestWithoutAClipboardALinkGoesByItsFile(t *testing.T) {
	u := sit(t, "room", "domain.cell=0.4")
	u.ui.Clipboard = unreachable{}
	u.press("v")
	u.expect(u.reads("It takes xclip") && !u.reads("holds no"), "the true cause")
	u.press(panel.KeyEscape)
	u.drag(panel.LeftButton, u.on(10, 8))
	u.press("l")
	u.click("share/save")
	letter, err := os.ReadFile("room-link.txt")
	u.expect(err == nil, "the link's file")

	picker := sitAt(t, Host{}, "empty", "domain.cell=0.1")
	picker.press("o")
	picker.click("picker/entry/room-link.txt")
	picker.click("picker/accept")
	picker.expect(picker.wall(10, 8) && picker.work().Path() == "", "the room, which Save does not write over the file")

	dropper := sitAt(t, Host{}, "empty", "domain.cell=0.1")
	dropper.in.Dropped = &Drop{Name: "room-link.txt", Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(letter)), nil }}
	dropper.tick()
	dropper.expect(dropper.wall(10, 8), "the room, from a drop")
}

// visitFrame opens an iframe's address at a size, and gives the links that it opens in new tabs.
func visitFrame(t *testing.T, address string, width, height int) (u *user, opened *[]string) {
	t.Helper()
	scenario, err := scenarios.Load(address)
	options, whole := iframe.Parse(address)
	if err != nil || options == nil {
		t.Fatal(address, err)
	}
	opened = new([]string)
	host := Host{Clipboard: &clipboard{}, Browser: &Browser{Address: whole}}
	s, _, err := Embed(scenario, *options, host, func(link string) { *opened = append(*opened, link) })
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	u = &user{Studio: s, t: t, in: Input{Input: panel.Input{Width: width, Height: height, Scale: 1}}}
	u.seek(0)
	return u, opened
}

func TestShareGivesAnIframe(t *testing.T) {
	const title = `"><script>alert('Hall & stairs')</script>`
	scenario, err := scenarios.Builtin("room", "domain.cell=0.8")
	if err != nil {
		t.Fatal(err)
	}
	scenario.Title, scenario.View.Show = title, "pressure"
	scenario.Sliders = []sim.Slider{{Name: "haste", Label: "Haste", Min: 0, Max: 2, Value: 1}}
	sliders := iframe.Sliders(scenario)
	u := sitWith(t, Host{}, scenario, "hall")
	u.write("t")
	u.press("l")
	u.click("share/form/iframe")
	u.click("share/copy")
	u.expect(u.reads("needs the address where that is served"), "what is needed")
	u.click("share/site")
	u.write("javascript:alert(1)")
	u.expect(u.reads("begins with https://"), "only a web address")
	u.press("a")
	u.write(`https://example.org/a"b/?class=7&x=<`)
	u.click(panel.ID("share/slider/" + sliders[1].Key))
	u.click(panel.ID("share/slider/" + sliders[2].Key))
	u.click("share/copy")

	snippet, _ := u.ui.Clipboard.Read()
	var tag struct {
		Title  string `xml:"title,attr"`
		Source string `xml:"src,attr"`
		Height int    `xml:"height,attr"`
	}
	u.expect(xml.Unmarshal([]byte(snippet), &tag) == nil && strings.Count(snippet, "<") == 2 && strings.HasPrefix(tag.Title, title), snippet)

	visitor, opened := visitFrame(t, tag.Source, iframe.Width, tag.Height)
	chosen := panel.ID("param/" + sliders[2].Key)
	want := []panel.ID{"floor", "param/haste", "param/haste/value", chosen, chosen + "/value", "pause", "restart", "embed/open"}
	visitor.expect(slices.Equal(visitor.ui.Widgets(), want), fmt.Sprint("only the chosen controls, not ", visitor.ui.Widgets()))
	visitor.expect(visitor.prefs.Light && visitor.parts.stage.View(visitor.frame).Key == "pressure", "the teacher's theme and view")
	for _, visitor.in.Width = range []int{iframe.LeastWidth, 500, 1000, iframe.Width} {
		visitor.tick()
		visitor.expect(visitor.textFaults() == nil && visitor.sees(chosen), fmt.Sprint(visitor.in.Width, visitor.textFaults()))
	}
	visitor.drag(panel.LeftButton, visitor.on(10, 8))
	visitor.write("gt?")
	visitor.expect(!visitor.work().WouldLose() && !visitor.modal.IsOpen(), "no painting, and no shortcuts")
	visitor.drag(panel.LeftButton, visitor.at("param/haste", 0.999, 0.5))
	visitor.click("embed/open")
	options, _ := iframe.Parse((*opened)[0])
	whole, err := scenarios.Load((*opened)[0])
	visitor.expect(err == nil && options == nil && strings.HasPrefix((*opened)[0], "https://example.org/a%22b/?class=7&x=%3C#"), (*opened)[0])
	visitor.expect(whole.Edits[len(whole.Edits)-1].Change.Settings[0] == sim.Setting{Key: "haste", Value: "2"}, "the visitor's value")
}

func TestAnIframeSaysWhichSliderIsUnknownAndRestsOutOfSight(t *testing.T) {
	scenario, err := scenarios.Builtin("crossing", "domain.cell=0.1")
	if err != nil {
		t.Fatal(err)
	}
	u, _ := visitFrame(t, scenarios.Link("https://example.org/?embed=epsilom,delta", scenario), 360, 500)
	u.expect(u.reads("no slider “epsilom”") && u.reads("epsilon") && u.sees("param/delta"), u.text())
	for _, step := range []struct{ click, inSight, paused bool }{{false, false, true}, {false, true, true}, {true, false, true}, {false, true, false}} {
		if step.click {
			u.click("pause")
		}
		u.embedded.SetInSight(step.inSight)
		u.tick()
		u.expect(u.status.Paused == step.paused, fmt.Sprintf("%+v", step))
	}
}
