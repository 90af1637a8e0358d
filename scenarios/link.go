package scenarios

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"throng/scenarios/internal/textfile"
	"throng/sim"
)

const linkMark = "#s="

// mailedMark is the mark as mail may leave it: wrapped, quoted, or escaped by a filter or as quoted-printable. The
// "e" that follows it is the first character of every link's code.
const mailedMark = `(?:#|%23)[\s>=]*s[\s>=]*(?:=|%3[dD])[\s>=]*(?:3D)?[\s>=]*e`

// ErrLink is wrapped in the error for a file that was to hold trajectories, and holds a link.
var ErrLink = errors.New("it holds a link to a scenario, not trajectories")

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
func IsLink(text string) bool {
	return strings.Contains(text, linkMark) || regexp.MustCompile(mailedMark).MatchString(text)
}

// isLinkFile tells a file that holds a link from a scenario or a lesson, which may mention one.
func isLinkFile(text []byte) bool {
	return !regexp.MustCompile(`(?m)^\s*(format|model|lesson)\s*=`).Match(text) && IsLink(string(text))
}

func readLink(link string, overrides []string) (*sim.Scenario, error) {
	data, err := unpackLink(link)
	if err != nil {
		return nil, err
	}
	return Read("link", bytes.NewReader(data), overrides...)
}

// unpackLink gives the scenario file that is in a text's link. The text may repeat the link, whole or shortened, as
// mail does.
func unpackLink(text string) ([]byte, error) {
	const mostLinks = 16
	several := errors.New("there are several different links; keep only the one to open")
	codes := regexp.MustCompile(mailedMark).Split(text, mostLinks+2)
	if len(codes) > mostLinks+1 {
		return nil, several
	}
	var found []byte
	for _, code := range codes[min(len(codes), 1):] {
		data, err := inflate("e" + code)
		switch {
		case errors.Is(err, textfile.ErrTooLarge):
			return nil, fmt.Errorf("the link's scenario: %w", err)
		case err != nil:
		case found != nil && !bytes.Equal(found, data):
			return nil, several
		default:
			found = data
		}
	}
	if found == nil {
		return nil, errors.New("the link is damaged or cut short; ask for it again, or for the scenario as a file")
	}
	return found, nil
}

// inflate skips what wrapping and quoting have put into a code. A code says where it ends, and has a checksum, so
// any text may follow it.
func inflate(code string) ([]byte, error) {
	code = regexp.MustCompile(`[^\w-]+`).ReplaceAllString(code, "")
	if len(code)%4 == 1 { // which is no whole byte
		code = code[:len(code)-1]
	}
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(code)))
	if err != nil {
		return nil, err
	}
	return readLimited(r)
}
