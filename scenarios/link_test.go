package scenarios_test

import (
	"bytes"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"throng/scenarios"
)

func TestLinks(t *testing.T) {
	for _, name := range scenarios.Gallery() {
		s := must(scenarios.Builtin(name))
		link := scenarios.Link("https://example.org/a#old", s)
		mailed := "<" + link[:60] + "\r\n " + link[60:] + ">."
		if !bytes.Equal(scenarios.Marshal(must(scenarios.Load(mailed))), scenarios.Marshal(s)) {
			t.Errorf("%s differs", name)
		}
		if _, err := scenarios.Load(link[:len(link)-3]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%s, cut: %v", name, err)
		}
	}
}

func TestALinkOpensFromAFileHoweverItWasSaved(t *testing.T) {
	s := must(scenarios.Builtin("room"))
	link := scenarios.Link("https://example.org/t/", s)
	wrapped := func(width int, between string) string {
		return string(bytes.Join(slices.Collect(slices.Chunk([]byte(link), width)), []byte(between)))
	}
	for name, text := range map[string]string{
		"as written":       link + "\n",
		"by Notepad":       "\ufeff" + link + "\r\n",
		"by PowerShell":    must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(wrapped(120, "\r\n"))),
		"as a shortcut":    "[InternetShortcut]\r\nURL=" + link + "\r\nIconIndex=0\r\n",
		"in a letter":      "Date: Thu, 24 12 2026\nGr\xfc\xdfe,\n\n" + wrapped(72, "\n") + "\nBest wishes\nAnn",
		"in a reply":       "> > " + wrapped(23, "\n> > ") + "\n",
		"quoted-printable": strings.Replace(wrapped(70, "=\r\n"), "#s=", "#s=3D", 1),
		"through a filter": "https://filter.example/?url=" + url.QueryEscape(link) + "&data=05",
		"as HTML":          `<a href="` + link + `">` + link[:60] + "...</a> " + link,
	} {
		path := filepath.Join(t.TempDir(), "room-link.txt")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		read, err := scenarios.Load(path)
		if err != nil || !bytes.Equal(scenarios.Marshal(read), scenarios.Marshal(s)) {
			t.Errorf("%s: %v", name, err)
		}
		if _, err := scenarios.ReadTrajectories(name, strings.NewReader(text), scenarios.TrajectoryOptions{}); !errors.Is(err, scenarios.ErrLink) {
			t.Errorf("%s, as trajectories: %v", name, err)
		}
	}
}

func TestALinkInAFileIsNotGuessedAt(t *testing.T) {
	room, gate := scenarios.Link("", must(scenarios.Builtin("room"))), must(scenarios.Builtin("gate"))
	for text, want := range map[string]string{
		room + "\n" + scenarios.Link("", gate):     "mail.txt: there are several different links",
		room[:len(room)-9] + "\nBest wishes, Ann":  "mail.txt: the link is damaged or cut short",
		"# from " + room + "\nformat = 1\n[domain": "mail.txt:3:",
	} {
		if _, err := scenarios.Read("mail.txt", strings.NewReader(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
	if read := must(scenarios.Read("gate.toml", strings.NewReader("# "+room+"\n"+string(scenarios.Marshal(gate))))); read.Title != gate.Title {
		t.Errorf("a link in a comment opened %q", read.Title)
	}
}

func FuzzLesson(f *testing.F) {
	f.Add(string(must(scenarios.LoadLesson("panic")).Text))
	f.Fuzz(func(t *testing.T, text string) {
		if l, err := scenarios.ReadLesson("l", strings.NewReader(text)); err == nil && l.Steps[0].Scenario == nil {
			t.Error("the first step has no scenario")
		}
	})
}
