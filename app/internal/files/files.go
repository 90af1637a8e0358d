// Package files writes Throng's output: scenarios, pictures and a run's results. In a browser they become downloads.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces a file atomically: whatever goes wrong, it holds either the old data or the new.
func Write(path string, data []byte) error {
	if err := replace(path, data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, Cause(err))
	}
	return nil
}

// Cause strips the operation and the path from a file system error.
func Cause(err error) error {
	var onPath *fs.PathError
	var onLink *os.LinkError
	switch {
	case errors.As(err, &onPath):
		return onPath.Err
	case errors.As(err, &onLink):
		return onLink.Err
	}
	return err
}

// EncodePNG is a picture as a file.
func EncodePNG(picture image.Image) ([]byte, error) {
	var data bytes.Buffer
	err := png.Encode(&data, picture)
	return data.Bytes(), err
}

// WritePNG writes a picture atomically.
func WritePNG(path string, picture image.Image) error {
	data, err := EncodePNG(picture)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return Write(path, data)
}

// Unused is a path in dir that names no file yet: stem+ext, or else with a number after the stem.
func Unused(dir, stem, ext string) string {
	path := filepath.Join(dir, stem+ext)
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
		path = filepath.Join(dir, fmt.Sprintf("%s-%d%s", stem, n, ext))
	}
}

// Diversion tells the user that a file was spared, why, and which name the output took instead.
func Diversion(spared, reason, instead string) string {
	return fmt.Sprintf("%s %s, so it is kept; the output of that name is in %s", spared, reason, instead)
}

// Start is up to the first 4 kB of an ordinary file, and empty for anything else.
func Start(path string) string {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }() // it was only read
	data, _ := io.ReadAll(io.LimitReader(file, 4096))
	return string(data)
}
