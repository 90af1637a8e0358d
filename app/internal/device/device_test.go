package device_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"throng/app/internal/device"
	"throng/app/internal/panel"
)

func TestShortcutsGoByTheLetterOrElseByThePlace(t *testing.T) {
	for _, c := range []struct {
		layout, place, gives string
		foreign              bool
		shortcut             rune
		chord                panel.Key
	}{
		{"US", "W", "w", false, 'w', "w"},
		{"AZERTY", "W", "z", false, 'z', "z"},
		{"AZERTY", "M", ",", false, ',', ""},
		{"AZERTY", "Semicolon", "m", false, 'm', "m"},
		{"Dvorak", "E", ".", false, '.', ""},
		{"Dvorak", "Slash", "z", false, 'z', "z"},
		{"Bépo", "W", "é", false, 'é', ""},
		{"Russian", "W", "ц", true, 'w', "w"},
		{"Russian", "KeyZ", "Я", false, 'z', "z"},
		{"Russian", "BracketLeft", "х", true, '[', ""},
		{"Russian", "Slash", ".", true, '.', ""},
		{"Greek", "Q", ";", true, 'q', "q"},
		{"Hebrew", "W", "'", true, 'w', "w"},
		{"Persian", "Digit2", "۲", true, '2', ""},
		{"Hindi", "KeyE", "ा", false, 'e', "e"},
	} {
		keycap := device.Keycap{Place: c.place, Gives: c.gives, Foreign: c.foreign}
		if keycap.Shortcut() != c.shortcut || keycap.Chord() != c.chord {
			t.Errorf("%s, %s: %q and the chord %q", c.layout, c.place, keycap.Shortcut(), keycap.Chord())
		}
	}
	if chord := (device.Keycap{Place: "S"}).Chord(); chord != "s" {
		t.Errorf("a key that the system cannot name is the chord %q", chord)
	}
}

// frames describes the inputs that some events become, if all come before the first of them.
func frames(events ...device.KeyEvent) (described []string) {
	var waiting device.Strokes
	for _, event := range events {
		if stroke := event.Stroke(); stroke != (device.Stroke{}) {
			waiting = append(waiting, stroke)
		}
	}
	for len(waiting) > 0 {
		var in panel.Input
		waiting.Deliver(&in)
		described = append(described, fmt.Sprintf("%v %s/%s %v", in.Keys, string(in.Text), string(in.Shortcuts()), in.Command))
	}
	return described
}

func TestWhatABrowsersKeysMean(t *testing.T) {
	type event = device.KeyEvent
	for _, c := range []struct {
		name   string
		events []event
		want   []string
	}{
		{"Ctrl+A", []event{{Code: "ControlLeft", Key: "Control", Ctrl: true}, {Code: "KeyA", Key: "a", Ctrl: true}}, []string{"[a] / true"}},
		{"Cmd+Z in Russian", []event{{Code: "KeyZ", Key: "я", KeyCode: 'Z', Meta: true}}, []string{"[z] / true"}},
		{"a Russian letter", []event{{Code: "KeyW", Key: "ц", KeyCode: 'W'}}, []string{"[] ц/w false"}},
		{"Hebrew's W", []event{{Code: "KeyW", Key: "'", KeyCode: 'W'}}, []string{"[] '/w false"}},
		{"Dvorak's Q", []event{{Code: "KeyQ", Key: "'", KeyCode: 222}}, []string{"[] '/' false"}},
		{"AltGr on Windows", []event{{Code: "KeyQ", Key: "@", KeyCode: 'Q', Ctrl: true, Alt: true}}, []string{"[] @/@ false"}},
		{"AltGr on Linux", []event{{Code: "KeyN", Key: "}", KeyCode: 'N', AltGraph: true}}, []string{"[] }/} false"}},
		{"Option", []event{{Code: "KeyP", Key: "π", KeyCode: 'P', Alt: true, Apple: true}}, []string{"[] π/π false"}},
		{"Alt+N", []event{{Code: "KeyN", Key: "n", Alt: true}}, []string{"[n] / false"}},
		{"a held Enter", []event{{Key: "Enter"}, {Key: "Enter", Repeat: true}, {Key: "Dead"}}, []string{"[Enter] / false"}},
		{
			"a typist who is faster than the frames",
			[]event{{Key: "a", Ctrl: true}, {Key: "1"}, {Key: "2"}, {Key: "Backspace"}, {Key: "Backspace", Repeat: true}, {Key: "3"}},
			[]string{"[a] / true", "[] 12/12 false", "[Backspace Backspace] / false", "[] 3/3 false"},
		},
	} {
		if got := frames(c.events...); !slices.Equal(got, c.want) {
			t.Errorf("%s: %q, want %q", c.name, got, c.want)
		}
	}
}

func TestEveryWheelCountsNotches(t *testing.T) {
	for event, want := range map[device.WheelEvent]float64{
		{Down: -100}:                   1,
		{Down: 4}:                      -0.04,
		{Down: 3, Unit: device.Lines}:  -1,
		{Down: -1, Unit: device.Pages}: 1,
		{Down: -100, Ctrl: true}:       1,
	} {
		if got := event.Notches(); got != want {
			t.Errorf("%+v: %g, want %g", event, got, want)
		}
	}
	pinch := device.WheelEvent{Down: -100 * math.Log(1.1), Ctrl: true}
	if zoom := math.Pow(panel.WheelStep, pinch.Notches()); math.Abs(zoom-1.1) > 1e-12 {
		t.Errorf("fingers that spread by a tenth zoom %g times", zoom)
	}
	if device.DesktopNotches("windows", 1) != 1 || device.DesktopNotches("darwin", 4) != 1 {
		t.Error("a notch, or 40 points on a Mac, is not one notch")
	}
}
