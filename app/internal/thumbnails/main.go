// Command thumbnails runs the gallery and writes a picture of each scenario into the folder given.
package main

import (
	"context"
	"log"
	"os"
	"path/filepath"

	"throng/app/internal/files"
	"throng/app/internal/studio"
	"throng/render"
	"throng/scenarios"
	"throng/sim/live"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: thumbnails DIR")
	}
	for _, name := range scenarios.Gallery() {
		if err := write(name, filepath.Join(os.Args[1], name+".png")); err != nil {
			log.Fatal(err)
		}
	}
}

func write(name, path string) error {
	s, err := scenarios.Builtin(name)
	if err != nil {
		return err
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		return err
	}
	defer run.Close()
	if err := run.Advance(context.Background(), s.Until, nil); err != nil {
		return err
	}
	return files.WritePNG(path, render.Thumbnail(run.Frame(), studio.ThumbnailWidth, studio.ThumbnailHeight))
}
