package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLinkReadsItsOwnFileAndWritesAnIframe(t *testing.T) {
	_, link, _ := throng(t.Context(), "link", "room")
	file := filepath.Join(t.TempDir(), "room-link.txt")
	if err := os.WriteFile(file, []byte(link), 0o600); err != nil {
		t.Fatal(err)
	}
	for flags, want := range map[string]string{
		"": link,
		"--iframe --site https://example.org/ --sliders c0,tau --light": `src="https://example.org/?embed=c0,tau&amp;theme=light#s=`,
		"--iframe --site https://example.org/ --sliders tua":            `no slider “tua”; did you mean "tau"?`,
		"--iframe":     "--site: an iframe shows the browser version",
		"--sliders c0": "go with --iframe",
	} {
		_, out, errs := throng(t.Context(), append([]string{"link", file}, strings.Fields(flags)...)...)
		if !strings.Contains(out+errs, want) {
			t.Errorf("with %q: %s%s", flags, out, errs)
		}
	}
}
