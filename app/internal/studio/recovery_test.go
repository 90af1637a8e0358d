package studio

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/scenarios"
	"throng/sim"
)

func (m *memoryStore) Remove(name string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.files, name)
	return nil
}

func (m *memoryStore) Names() []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Collect(maps.Keys(m.files))
}

func (m *memoryStore) Claim(string) (release func(), ok bool) { return func() {}, true }

// mortalStore is the real store, as a program sees it that can be killed.
type mortalStore struct {
	files.Store
	mu       sync.Mutex
	releases []func()
	dead     bool
}

func (s *mortalStore) Claim(name string) (release func(), ok bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	release, ok = s.Store.Claim(name)
	s.releases = append(s.releases, release)
	return release, ok
}

func (s *mortalStore) Write(name string, data []byte) (string, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.dead {
		return "", os.ErrClosed
	}
	return s.Store.Write(name, data)
}

func (s *mortalStore) kill() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.dead = true
	for _, release := range s.releases {
		release()
	}
}

// window is one of several on a machine.
type window struct {
	*user
	*mortalStore
}

func newMachine(t *testing.T) {
	t.Chdir(t.TempDir())
	home := t.TempDir()
	for _, name := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(name, home)
	}
	if _, err := (files.Store{}).Write("preferences.json", []byte(`{"dismissed": [true, true, true]}`)); err != nil {
		t.Fatal(err)
	}
}

func launch(t *testing.T) window {
	store := &mortalStore{}
	return window{sitAt(t, Host{Store: store}, "crossing", coarse), store}
}

// storedWork is the text of all the unsaved work on the machine.
func storedWork() (texts []string) {
	for _, name := range (files.Store{}).Names() {
		if filepath.Ext(name) == ".toml" {
			texts = append(texts, string(files.Store{}.Read(name)))
		}
	}
	return texts
}

// paintWall waits until the wall is stored.
func (w window) paintWall(x float64) {
	w.t.Helper()
	before := storedWork()
	w.drag(panel.LeftButton, w.on(x, 0))
	w.await("the wall stored", func() bool { return !slices.Equal(before, storedWork()) })
}

// openRoom discards the work for another.
func (w window) openRoom() {
	scenario, err := scenarios.Builtin("room", "domain.cell=0.5")
	w.expect(err == nil && os.WriteFile("room.toml", scenarios.Marshal(scenario), 0o600) == nil, "a file to open")
	w.in.Dropped = &Drop{Path: "room.toml"}
	w.tick()
	w.click("dialog/Discard")
}

func TestEachWindowKeepsItsOwnWork(t *testing.T) {
	newMachine(t)
	first := launch(t)
	first.paintWall(-0.5)
	second := launch(t)
	second.write("g")
	second.expect(!second.sees("restore") && !second.sees("gallery/restore"), "no offer of a living window's work")
	second.press(panel.KeyEscape)
	second.paintWall(0.5)
	launch(t).Close()
	first.kill()
	second.kill()

	third, late := launch(t), launch(t)
	third.click("restore")
	third.click("restore/0")
	third.arrive()
	third.expect(third.wall(0.5, 0) && !third.wall(-0.5, 0) && !third.sees("restore"), "the newer work")
	fourth := launch(t)
	fourth.click("restore")
	fourth.arrive()
	fourth.expect(fourth.wall(-0.5, 0) && !fourth.wall(0.5, 0), "the older work")
	late.click("restore")
	late.expect(late.reads("Another window has restored") && !late.work().Unsaved(), "nothing left to restore")

	fourth.kill()
	fifth := launch(t)
	fifth.click("restore")
	fifth.arrive()
	fifth.expect(fifth.wall(-0.5, 0) && len(storedWork()) == 2, "restored work to outlive a second crash, in one copy")
}

func TestAComparisonOutlivesACrash(t *testing.T) {
	newMachine(t)
	first := launch(t)
	first.runTo(0.2)
	first.write("b")
	first.work().Perform([]sim.Edit{work.Set("delta", "0.02")})
	first.runTo(0.4)
	first.work().Choose(work.A)
	first.work().Perform([]sim.Edit{work.Set("delta", "0.01")})
	_, err := first.Rescue()
	first.expect(err == nil, "the work stored")
	first.sync()
	first.kill()

	next := launch(t)
	next.click("restore")
	next.await("both sides", func() bool { return next.status.Other != nil && !next.status.Seeking })
	next.expect(next.frame.Current.Value("delta") == "0.01" && next.status.Other.Current.Value("delta") == "0.02", "each side's own edit")
	next.expect(slices.Equal(next.status.Other.Groups[0], first.status.Other.Groups[0]) && next.work().Unsaved(), "side B as it was")
}

func TestTheGoodSideOfADamagedComparisonComesBack(t *testing.T) {
	newMachine(t)
	first := launch(t)
	first.paintWall(0)
	first.write("b")
	path, err := first.Rescue()
	first.kill()
	damaged := strings.Replace(storedWork()[0], "format = 1", "format = 0", 1) // side A's, in the header
	first.expect(err == nil && os.WriteFile(path, []byte(damaged), 0o600) == nil, "a stored comparison")
	_, err = scenarios.Load(path)
	first.expect(err == nil, "a file that opens as a scenario")

	next := launch(t)
	next.click("restore")
	next.await("the question", func() bool { return next.sees("dialog/Side B") })
	next.click("dialog/Side B")
	next.arrive()
	next.expect(next.wall(0, 0), "side B")
}

func TestWorkThatWasLetGoIsOnlyInTheGallery(t *testing.T) {
	for name, letGo := range map[string]func(*testing.T, window){
		"discarded for another, and then a signal": func(_ *testing.T, w window) {
			w.openRoom()
			w.Close()
		},
		"discarded on closing": func(_ *testing.T, w window) {
			w.in.Closing = true
			w.tick()
			w.click("dialog/Discard")
			w.Close()
		},
		"declined": func(t *testing.T, w window) {
			w.kill()
			next := launch(t)
			next.click("restore/close")
			next.Close()
		},
	} {
		t.Run(name, func(t *testing.T) {
			newMachine(t)
			first := launch(t)
			first.paintWall(0)
			letGo(t, first)
			next := launch(t)
			next.expect(!next.sees("restore"), "no offer")
			next.write("g")
			next.click("gallery/restore")
			next.arrive()
			next.expect(next.wall(0, 0), "the work")
			next.kill()
			next.expect(launch(t).sees("restore"), "an offer, once it is in use again")
		})
	}
}

func TestSavedWorkLeavesNothingInTheStore(t *testing.T) {
	newMachine(t)
	w := launch(t)
	w.paintWall(0)
	w.press("s")
	w.press(panel.KeyEnter)
	w.await("an empty store", func() bool { return slices.Equal(w.Names(), []string{"preferences.json"}) })
}

func TestOnlySettledWorkIsEverCleared(t *testing.T) {
	newMachine(t)
	for i := range 24 {
		header := fmt.Sprintf(`# throng: {"written": %q, "settled": %v}`, time.Unix(int64(i), 0).Format(time.RFC3339), i >= 12)
		if _, err := (files.Store{}).Write(fmt.Sprintf("unsaved-%02d.toml", i), []byte(header+"\n")); err != nil {
			t.Fatal(err)
		}
	}
	w := launch(t)
	w.expect(len(w.autosave.Offered()) == 12 && len(storedWork()) == 22 && w.Read("unsaved-13.toml") == nil, "the two oldest settled ones gone")
}

// The files are those that the first release left when it was killed.
func TestTheReleasesWorkIsRestored(t *testing.T) {
	released, err := filepath.Abs("testdata/released")
	if err != nil {
		t.Fatal(err)
	}
	newMachine(t)
	for _, name := range []string{"last-work.toml", "preferences.json"} {
		data, err := os.ReadFile(filepath.Join(released, name))
		if err == nil {
			_, err = files.Store{}.Write(name, data)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	launch(t).Close()
	w := launch(t)
	w.click("restore")
	w.arrive()
	w.expect(w.wall(0, -0.08) && w.frame.Time >= w.frame.Scenario.Until && len(storedWork()) == 1, "the work where it was left")
}

func TestTheWindowsOutputTakesNewNames(t *testing.T) {
	u := sit(t, "crossing", coarse)
	own := []string{"crossing.png", "crossing.gif", "crossing-results/scenario.toml"}
	put := func(path string) {
		u.expect(os.MkdirAll(filepath.Dir(path), 0o777) == nil && os.WriteFile(path, []byte("mine"), 0o600) == nil, "a file of the user's")
	}
	for _, path := range own {
		put(path)
	}
	u.press(panel.KeyF12)
	u.press("e")
	u.click("export/results")
	u.press(panel.KeyEscape)
	u.press("m")
	u.click("record/gif")
	own = append(own, "crossing-2.gif") // as from another window, while this one films
	put("crossing-2.gif")
	u.recorder.Stop()
	for _, path := range own {
		data, _ := os.ReadFile(path)
		u.expect(string(data) == "mine", path+" untouched")
	}
	for _, path := range []string{"crossing-2.png", "crossing-2-2.gif", "crossing-results-2/scenario.toml"} {
		_, err := os.Stat(path)
		u.expect(err == nil, path)
	}
}
