package studio

import (
	"bytes"
	"encoding/json"
	"time"

	"throng/scenarios"
)

// Store keeps a few small files from one launch to the next.
type Store interface {
	Read(name string) []byte // nil if there is none
	Write(name string, data []byte) (where string, err error)
}

const preferencesName, lastWorkName = "preferences.json", "last-work.toml"

type preferences struct {
	Light      bool     `json:"light"`
	TextSteps  int      `json:"text_steps"`
	Presenting bool     `json:"presenting"`
	Equations  bool     `json:"equations"`
	Chosen     []string `json:"chosen"`    // the controls to present, as MODEL/KEY; MODEL/ alone says that its choice was made
	Dismissed  [3]bool  `json:"dismissed"` // the hints
	Site       string   `json:"site"`
	NewWork    bool     `json:"new_work"` // the last work has not been offered yet
}

func (p *preferences) textSize() float64 {
	size := 1 + float64(min(max(p.TextSteps, -2), 6))/8
	if p.Presenting {
		return 1.4 * size
	}
	return size
}

// memory is what has been stored.
type memory struct {
	preferences []byte
	lastWork    []byte // of the launch before
	offering    bool

	work     *work
	revision int
	due      time.Duration
	writing  chan error // not nil while a write is under way
	warned   bool
}

func (s *Studio) recall() {
	if s.host.Store == nil {
		s.prefs.Dismissed = [3]bool{true, true, true}
		return
	}
	m := &s.memory
	m.preferences, m.lastWork = s.host.Store.Read(preferencesName), s.host.Store.Read(lastWorkName)
	_ = json.Unmarshal(bytes.TrimPrefix(m.preferences, []byte("\ufeff")), &s.prefs) // what cannot be read keeps its default
	m.offering, s.prefs.NewWork = s.prefs.NewWork && m.lastWork != nil, false
}

// pending returns a function that stores whatever has changed, on any goroutine, or nil if nothing has.
func (s *Studio) pending() func() (workPath string, err error) {
	m, store := &s.memory, s.host.Store
	edited := s.unsaved() && s.lesson == nil && (m.work != s.work || m.revision != s.status.Revision)
	s.prefs.NewWork = edited || s.prefs.NewWork && (m.work != s.work || s.unsaved())
	prefs, _ := json.MarshalIndent(s.prefs, "", "  ") // plain data always encodes
	if store == nil || !edited && bytes.Equal(prefs, m.preferences) {
		return nil
	}
	scenario := s.record(s.frame)
	if m.preferences = prefs; edited {
		m.work, m.revision = s.work, s.status.Revision
	}
	return func() (workPath string, err error) {
		if edited {
			workPath, err = store.Write(lastWorkName, scenarios.Marshal(scenario))
		}
		if err == nil {
			_, err = store.Write(preferencesName, prefs)
		}
		return workPath, err
	}
}

// remember stores the work and the preferences every two seconds, in the background.
func (s *Studio) remember(now time.Duration) {
	m := &s.memory
	select {
	case err := <-m.writing:
		if m.writing = nil; err != nil && !m.warned {
			m.warned = true
			s.tell("Your work and preferences cannot be kept for next time: %v.", err)
		}
	default:
	}
	if now < m.due || m.writing != nil {
		return
	}
	m.due = now + 2*time.Second
	if write := s.pending(); write != nil {
		done := make(chan error, 1)
		m.writing = done
		go func() {
			_, err := write()
			done <- err
		}()
	}
}

// Rescue stores unsaved work up to this moment, and returns where: "" if there was none.
func (s *Studio) Rescue() (string, error) {
	if m := &s.memory; m.writing != nil {
		if <-m.writing != nil {
			m.preferences = nil // to be written again
		}
		m.writing = nil
	}
	if s.sync(); s.unsaved() {
		s.memory.work = nil
	}
	if write := s.pending(); write != nil {
		return write()
	}
	return "", nil
}

// restore opens the work of the launch before, and runs it up to where it was left.
func (s *Studio) restore() {
	scenario, err := scenarios.Read(lastWorkName, bytes.NewReader(s.memory.lastWork))
	if s.memory.offering = false; err != nil {
		s.report("The last work cannot be restored", err)
		return
	}
	s.switchTo(scenario, "restored", "", func() {
		s.saved = -1
		s.session.Seek(scenario.Until)
	})
}
