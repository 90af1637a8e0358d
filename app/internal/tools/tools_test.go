package tools

import (
	"strings"
	"testing"

	"throng/scenarios"
)

func TestNoTwoToolsShareANameOrAKey(t *testing.T) {
	const windowKeys = ".rgnbqu?t+=-fv[]1234"
	for _, name := range scenarios.Gallery() {
		s, err := scenarios.Builtin(name)
		if err != nil {
			t.Fatal(err)
		}
		tools := New(nil, nil, nil, s).tools
		for i, a := range tools {
			if a.name == "" || a.tip == "" || a.icon == nil || a.drag == nil || strings.ContainsRune(windowKeys, a.key) {
				t.Errorf("%s: the tool %q is incomplete, or has one of the window's keys", name, a.id)
			}
			for _, b := range tools[:i] {
				if a.id == b.id || a.name == b.name || a.key == b.key && a.key != 0 {
					t.Errorf("%s: %s clashes with %s", name, a.name, b.name)
				}
			}
		}
	}
}
