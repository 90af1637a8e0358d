package scenarios

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"throng/scenarios/internal/textfile"
	"throng/sim"
)

const linkMark = "#s="

// Link is a site's address with the whole scenario in its fragment, which browsers send to no server.
func Link(site string, s *sim.Scenario) string {
	var packed bytes.Buffer
	w, _ := zlib.NewWriterLevel(&packed, zlib.BestCompression) // the level is a valid one
	_, _ = w.Write(Marshal(s))                                 // and a buffer takes everything
	_ = w.Close()
	site, _, _ = strings.Cut(strings.TrimSpace(site), "#")
	if site == "" {
		site = "throng:"
	}
	return site + linkMark + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

// IsLink reports whether text is meant as a link, which [Load] reads. Nothing is ever fetched from its address.
func IsLink(text string) bool { return strings.Contains(text, linkMark) }

func readLink(link string, overrides []string) (*sim.Scenario, error) {
	_, code, _ := strings.Cut(link, linkMark)
	code = strings.TrimRight(strings.Join(strings.Fields(code), ""), `.,;)>"'=`) // as mail wraps it, or a sentence ends
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(code)))
	var data []byte
	if err == nil {
		data, err = readLimited(r)
	}
	switch {
	case errors.Is(err, textfile.ErrTooLarge):
		return nil, fmt.Errorf("the link's scenario: %w", err)
	case err != nil:
		return nil, errors.New("the link is damaged or cut short; ask for it again, or for the scenario as a file")
	}
	return Read("link", bytes.NewReader(data), overrides...)
}
