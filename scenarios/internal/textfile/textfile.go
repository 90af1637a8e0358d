// Package textfile reads text as people's editors save it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Read returns at most limitMB megabytes as UTF-8 with plain newlines. It takes UTF-8 and UTF-16 with
// or without a byte-order mark, and reads anything else as Windows-1252.
func Read(r io.Reader, limitMB int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limitMB<<20+1))
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > limitMB<<20 {
		return nil, fmt.Errorf("the file is over the limit of %d MB", limitMB)
	}
	if data, err = detect(data).NewDecoder().Bytes(data); err != nil {
		return nil, err
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("this is not a text file")
	}
	data = bytes.TrimLeft(data, "\ufeff")
	data = bytes.TrimSuffix(data, []byte("\x1a")) // the end-of-file mark of old Windows tools
	return bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n")), nil
}

func detect(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), bytes.HasPrefix(data, []byte("\ufeff")):
		return unicode.UTF8
	default:
		return charmap.Windows1252
	}
}
