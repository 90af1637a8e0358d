// Package textfile reads text as people's editors save it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// ErrTooLarge is wrapped in the error for a file over its limit.
var ErrTooLarge = errors.New("over the limit")

// Bytes returns at most limitMB megabytes as they are. A file that is larger is refused unread.
func Bytes(r io.Reader, limitMB int64) ([]byte, error) {
	limit, tooLarge := limitMB<<20, fmt.Errorf("it is %w of %d MB", ErrTooLarge, limitMB)
	if limitMB%1024 == 0 {
		tooLarge = fmt.Errorf("it is %w of %d GB", ErrTooLarge, limitMB/1024)
	}
	var data bytes.Buffer
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > limit {
			return nil, tooLarge
		} else if err == nil {
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := data.ReadFrom(io.LimitReader(r, limit)); err != nil {
		return nil, err
	}
	if more, err := io.CopyN(io.Discard, r, 1); more > 0 {
		return nil, tooLarge
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return data.Bytes(), nil
}

// Read returns at most limitMB megabytes as UTF-8 with plain newlines. It takes UTF-8 and UTF-16 with
// or without a byte-order mark, and reads anything else as Windows-1252.
func Read(r io.Reader, limitMB int64) ([]byte, error) {
	data, err := Bytes(r, limitMB)
	if err != nil {
		return nil, err
	}
	if code := detect(data); code != unicode.UTF8 || !utf8.Valid(data) {
		if data, err = code.NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("this is not a text file")
	}
	data = bytes.TrimLeft(data, "\ufeff")
	data = bytes.TrimSuffix(data, []byte("\x1a")) // the end-of-file mark of old Windows tools
	return plainNewlines(data), nil
}

// plainNewlines works in place, since a file may be a gigabyte.
func plainNewlines(data []byte) []byte {
	plain := data[:0]
	for {
		line, rest, found := bytes.Cut(data, []byte("\r"))
		if plain = append(plain, line...); !found {
			return plain
		}
		plain, data = append(plain, '\n'), bytes.TrimPrefix(rest, []byte("\n"))
	}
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
