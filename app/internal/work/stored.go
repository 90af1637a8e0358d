package work

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"throng/scenarios"
	"throng/sim"
)

// Store keeps a few small files from one launch to the next. All windows share it, from any goroutine.
type Store interface {
	Read(name string) []byte // nil if there is none
	Write(name string, data []byte) (where string, err error)
	Remove(name string) error
	Names() []string

	// Claim makes a name this window's, unless it is another's. It lasts until it is released, or the window dies.
	Claim(name string) (release func(), ok bool)
}

const (
	preferencesName  = "preferences.json"
	releasedWorkName = "last-work.toml" // where the first release keeps the work of all windows
	storedPrefix     = "unsaved-"
	storedEnding     = ".toml"
	headerMark       = "# throng: "
)

func newStoredName() string { return storedPrefix + strings.ToLower(rand.Text()[:10]) + storedEnding }

func isStoredName(name string) bool {
	return name == releasedWorkName || strings.HasPrefix(name, storedPrefix) && strings.HasSuffix(name, storedEnding)
}

// Stored is one window's unsaved work. Its file is the chosen side's scenario, with the header as a comment
// on the first line: so it opens like any other, and both sides are replaced in one step.
type Stored struct {
	header
	name string
	text []byte
}

// header is stored as JSON. A key that has been released keeps its name and meaning.
type header struct {
	Title   string    `json:"title"`
	Written time.Time `json:"written,omitzero"`
	Time    *float64  `json:"time,omitempty"` // where the run was left; nil for the scenario's end
	Settled bool      `json:"settled"`        // the user has discarded it, or declined the offer
	Chosen  Side      `json:"chosen"`
	Other   string    `json:"other,omitempty"` // the other side's scenario
}

// readStored is nil if there is no such file.
func readStored(store Store, name string) *Stored {
	data := store.Read(name)
	if len(data) == 0 {
		return nil
	}
	s := &Stored{name: name, text: data}
	first, rest, _ := bytes.Cut(data, []byte("\n"))
	if encoded, found := bytes.CutPrefix(first, []byte(headerMark)); found {
		_ = json.Unmarshal(encoded, &s.header) // the chosen side opens without it
		s.text, s.Chosen = rest, min(max(s.Chosen, A), B)
	}
	return s
}

func (s *Stored) write(store Store) (where string, err error) {
	encoded, err := json.Marshal(s.header)
	if err != nil {
		return "", err
	}
	return store.Write(s.name, slices.Concat([]byte(headerMark), encoded, []byte("\n"), s.text))
}

// settle keeps the work under a claimed name from being offered at a launch.
func settle(store Store, name string) error {
	s := readStored(store, name)
	if s == nil || s.Settled {
		return nil
	}
	s.Settled = true
	_, err := s.write(store)
	return err
}

// IsSplit reports whether it is a comparison.
func (s *Stored) IsSplit() bool { return s.Other != "" }

// Scenario reads a side.
func (s *Stored) Scenario(side Side) (*sim.Scenario, error) {
	if side == s.Chosen {
		return scenarios.Read(s.name, bytes.NewReader(s.text))
	}
	return scenarios.Read(s.name, strings.NewReader(s.Other))
}

// leftAt is the time that the run of one of its scenarios had reached.
func (s *Stored) leftAt(scenario *sim.Scenario) float64 {
	if s.Time == nil {
		return scenario.Until
	}
	return *s.Time
}
