package studio

import (
	"bytes"
	"fmt"
	"image/gif"
	"maps"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/scenarios"
	"throng/sim"
)

func TestScrubbingBackAndBranching(t *testing.T) {
	u := sit(t, "crossing", coarse)
	scrub := func(share float64) {
		u.drag(panel.LeftButton, u.at("timeline", share, 0.5))
		u.arrive()
	}
	scrub(0.5)
	u.drag(panel.LeftButton, u.on(0, 0))
	scrub(0.25)
	u.expect(math.Abs(u.frame.Time-0.625) < 0.03 && !u.wall(0, 0), "the time before the wall")
	scrub(0.75)
	u.expect(u.wall(0, 0), "the wall again")
	scrub(0.25)
	u.drag(panel.LeftButton, u.on(0.5, 0.5))
	scrub(0.75)
	u.expect(!u.wall(0, 0) && u.wall(0.5, 0.5), "another future")
}

func TestComparingTwoSides(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.click("split")
	u.drag(panel.LeftButton, u.at("param/epsilon", 0.9, 0.5))
	onB := u.on(0, 0)
	u.click("side/A")
	u.drag(panel.LeftButton, u.on(0.5, 0.5))
	u.runTo(1)
	u.expect(u.wall(0.5, 0.5) && slices.Max(u.status.Other.Floor.Cells) == 0 && u.reads("B:  no pillar,  ε = 0.058"), u.text())
	curves := u.curves("Measures")
	u.expect(len(curves) == 4 && u.reads("A segregation") && !slices.Equal(curves[1].Y, curves[3].Y), "both sides' curves")
	u.drag(panel.LeftButton, onB)
	u.expect(u.status.Side == 1 && u.wall(0, 0) && !u.wall(0.5, 0.5), "a stroke on the other floor lands there")
	u.press("s")
	u.press(panel.KeyEnter)
	other, err := scenarios.Load("crossing-A.toml")
	u.expect(err == nil && len(other.Edits) == 3, "both sides saved")
}

// memoryStore is written in the background.
type memoryStore struct {
	mu    sync.Mutex
	files map[string][]byte
}

func (m *memoryStore) Read(name string) []byte {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.files[name]
}

func (m *memoryStore) Write(name string, data []byte) (string, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.files == nil {
		m.files = map[string][]byte{}
	}
	m.files[name] = data
	return name, nil
}

// crash gives what the next launch would find.
func (m *memoryStore) crash() *memoryStore {
	m.mu.Lock()
	defer m.mu.Unlock()
	return &memoryStore{files: maps.Clone(m.files)}
}

func TestHintsPreferencesAndWorkOutliveACrash(t *testing.T) {
	store := &memoryStore{}
	u := sitAt(t, Host{Store: store}, "crossing", coarse)
	for _, id := range []panel.ID{"hint/floor", "hint/param/epsilon", "hint/lessons", "theme", "larger", "present", "choose", "choice/delta", "choice/sight", "dialog/close"} {
		u.click(id)
	}
	u.expect(!u.work().Unsaved(), "that closing a hint paints nothing under it")
	u.runTo(0.3)
	u.drag(panel.LeftButton, u.on(0, 0))
	u.await("the work stored", func() bool {
		isWork := func(name string) bool { return strings.HasSuffix(name, ".toml") }
		return slices.ContainsFunc(store.Names(), isWork) && bytes.Contains(store.Read("preferences.json"), []byte("sight"))
	})

	next := sitAt(t, Host{Store: store.crash()}, "room")
	next.click("restore")
	next.arrive()
	next.expect(slices.Equal(next.frame.Groups[0], u.frame.Groups[0]) && next.wall(0, 0) && next.work().Unsaved(), "the work as it was")
	next.expect(next.prefs.Light && next.prefs.TextSize() > 1.5 && next.sees("param/sight") && !next.sees("param/delta") && !next.sees("save"), "the presentation as it was")
	next.press(panel.KeyF5)
	next.expect(next.sees("save") && !next.sees("hint/floor"), "no hints a second time")
}

func (u *user) tabTo(id panel.ID) {
	u.t.Helper()
	for range 200 {
		u.press(panel.KeyTab)
		if u.ui.Ringed() == id {
			u.tick()
			u.at(id, 0, 0)
			return
		}
	}
	u.t.Fatal("Tab never reaches", id)
}

func TestTheKeyboardReachesEverything(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.tabTo("floor")
	u.in.Holding[0] = true
	u.press(panel.KeyEnter)
	u.press(slices.Repeat([]panel.Key{panel.KeyRight}, 20)...)
	u.in.Holding[0] = false
	u.tick()
	u.expect(u.wall(0, 0) && u.wall(0.4, 0) && !u.wall(-0.3, 0), "a stroke from the middle")
	u.tabTo("param/delta")
	u.press(panel.KeyRight)
	u.tabTo("param/sight/value")
	u.write("0.07")
	u.tabTo("course/east/dial")
	u.press(panel.KeyUp)
	u.tabTo("more")
	u.press(panel.KeyEnter)
	u.tabTo("param/order") // which has to be scrolled to
	for _, key := range []panel.Key{panel.KeyEnter, panel.KeyUp, panel.KeyEnter} {
		u.press(key)
	}
	now := u.frame.Current
	u.expect(now.Value("delta") == "0.0001" && now.Value("sight") == "0.07" && now.Value("order") == "1" && reflect.DeepEqual(now.Groups[0].Course, work.Heading(5)), "a slider, a field, a dial and a menu")
	for _, c := range u.commands() {
		u.tabTo(c.id)
	}
	u.write("g")
	u.tabTo("gallery/foyer")
	u.press(panel.KeyEnter)
	u.tabTo("dialog/Discard")
	u.press(panel.KeyEnter)
	u.expect(u.work().Name() == "foyer", "the last scenario of the gallery")
}

func TestFingers(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.in.Height = 890 // for the whole of the Model tab
	u.tick()
	touch := func(frames ...[]sim.Point) {
		for _, u.in.Touches = range append(frames, nil, nil) {
			u.tick()
		}
	}
	before := u.parts.stage.Camera().Scale()
	touch([]sim.Point{u.on(-0.1, 0)}, []sim.Point{u.on(-0.1, 0), u.on(0.1, 0)}, []sim.Point{u.on(-0.2, 0), u.on(0.2, 0)}, []sim.Point{u.on(0.2, 0)})
	u.expect(math.Abs(u.parts.stage.Camera().Scale()/before-2) < 0.01 && !u.work().Unsaved(), "a pinch zooms twofold, and paints nothing")
	touch([]sim.Point{u.on(0, 0)}, []sim.Point{u.on(0.2, 0)})
	u.expect(u.wall(0, 0) && u.wall(0.2, 0), "a finger paints from where it landed")
	touch([]sim.Point{u.at("more", 0.5, 0.5)})
	start := u.at("more", 0.5, 0.5)
	touch([]sim.Point{start}, []sim.Point{{X: start.X, Y: start.Y - 100}})
	u.expect(slices.Contains(u.ui.Widgets(), "param/order") && math.Abs(u.at("more", 0.5, 0.5).Y-start.Y+100) < 1, "a tap presses, and a drag scrolls")
}

func TestASweepFillsInAndOpens(t *testing.T) {
	u := sit(t, "crossing", "domain.cell=0.05")
	u.click("sweep")
	u.click("sweep/count")
	u.write("2")
	u.click("sweep/run")
	u.await("four runs", func() bool { return u.sees("sweep/tile/3") && !u.sweeper.Busy() })
	u.click("sweep/tile/1")
	u.arrive()
	u.expect(u.frame.Current.Value("epsilon") == "0.001" && u.frame.Current.Value("delta") == "0.03" && u.frame.Time >= u.frame.Scenario.Until,
		fmt.Sprint("the end of that run, not one with ", u.frame.Current.Params))
	u.write("u")
	u.at("sweep/tile/3", 0, 0)
}

func TestRecordingFromTheWindow(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.click("record")
	u.click("record/from")
	u.write("2,2")
	u.click("record/gif")
	u.await("the movie", func() bool { return !u.recorder.Busy() })
	data, err := os.ReadFile("crossing.gif")
	u.expect(err == nil, "a file")
	movie, err := gif.DecodeAll(strings.NewReader(string(data)))
	u.expect(err == nil && len(movie.Image) == 11 && u.frame.Time < 2, "half a second, beside a run that stays where it is")
}

func TestALinkCarriesTheEdits(t *testing.T) {
	u := sit(t, "room", "domain.cell=0.4")
	u.runTo(3)
	u.drag(panel.LeftButton, u.on(10, 8))
	u.press("l")
	u.click("share/site")
	u.write("https://example.org/t/")
	u.click("share/copy")
	link, _ := u.ui.Clipboard.Read()
	other := sit(t, "empty")
	other.expect(other.ui.Clipboard.Write(link) == nil && strings.HasPrefix(link, "https://example.org/t/#s="), "a link to the site")
	other.press("v")
	other.seek(other.frame.Scenario.Until)
	other.expect(slices.Equal(other.frame.Groups[0], u.frame.Groups[0]) && other.wall(10, 8) && other.work().Path() == "", "the same run")
}
