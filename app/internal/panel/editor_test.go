package panel

import "testing"

type memory struct{ text string }

func (m *memory) Read() (string, error)   { return m.text, nil }
func (m *memory) Write(text string) error { m.text = text; return nil }

func TestOrdinaryTextEditing(t *testing.T) {
	e, clipboard := newEditor("1 - u"), &memory{}
	for i, step := range []struct {
		in   Input
		want string
	}{
		{Input{Text: []rune(" - βv")}, "1 - u - βv"},
		{Input{Keys: []Key{KeyLeft, KeyBackspace}}, "1 - u - v"},
		{Input{Keys: []Key{KeyHome, KeyDelete}, Text: []rune("0.95")}, "0.95 - u - v"},
		{Input{Keys: []Key{KeyLeft}, Shift: true, Command: true}, "0.95 - u - v"},
		{Input{Keys: []Key{"x", KeyEnd, "v"}, Command: true}, " - u - v0.95"},
		{Input{Keys: []Key{"z", "z"}, Command: true}, "0.95 - u - v"},
		{Input{Keys: []Key{"y"}, Command: true}, " - u - v"},
		{Input{Keys: []Key{"a"}, Text: []rune("u\n")}, "u"},
		{Input{Keys: []Key{KeyBackspace, KeyBackspace, KeyDelete, KeyRight}}, ""},
	} {
		e.handle(&step.in, clipboard)
		if string(e.text) != step.want {
			t.Fatalf("after step %d: %q, want %q", i, string(e.text), step.want)
		}
	}
}
