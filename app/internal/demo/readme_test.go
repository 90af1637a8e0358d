package main

import (
	"bytes"
	"image/gif"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

func TestTheREADMEOpensWithAWideSmallMovie(t *testing.T) {
	const root, leastWidth = "../../..", 900
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	opening := regexp.MustCompile(`\A# .*\s+!\[[^]]+\]\(([^)]+)\)`).FindSubmatch(readme)
	if opening == nil {
		t.Fatal("no picture with a description follows its title")
	}
	data, err := os.ReadFile(filepath.Join(root, string(opening[1])))
	if err != nil {
		t.Fatal(err)
	}
	movie, err := gif.DecodeAll(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if movie.Config.Width < leastWidth || len(movie.Image) < 2 || len(data) >= mostBytes {
		t.Errorf("%s is %d pixels wide, and has %d pictures in %d bytes", opening[1], movie.Config.Width, len(movie.Image), len(data))
	}
}
