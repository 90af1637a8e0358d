// Demo records the README's movie: a scripted user paints and tunes the real window, which runs on the script's clock,
// so the movie does not depend on the machine's speed.
//
//	go run ./app/internal/demo docs/demo.gif
package main

import (
	"fmt"
	"image"
	"os"

	"throng/app/internal/files"
	"throng/app/internal/movie"
	"throng/render"
)

const mostBytes = 5_000_000

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: demo FILE.gif")
		os.Exit(2)
	}
	if err := write(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

// write takes the truest colours with which the movie is small enough.
func write(path string) error {
	pictures, err := record()
	if err != nil {
		return err
	}
	var data []byte
	for _, licence := range []float64{0.3, 0.6, 1.2} {
		if data, err = encode(pictures, licence); err != nil {
			return err
		}
		fmt.Printf("%d pictures in %.2f MB, with a licence of %g\n", len(pictures), float64(len(data))/1e6, licence)
		if len(data) < mostBytes {
			return files.Write(path, data)
		}
	}
	return fmt.Errorf("the movie has %d bytes, and must have under %d; shorten its script", len(data), mostBytes)
}

func record() (pictures []*image.RGBA, err error) {
	u, err := sit(tick)
	if err != nil {
		return nil, err
	}
	defer u.window.Close()
	perform(u, func(c *render.Canvas) { pictures = append(pictures, c.Image()) })
	return pictures, u.err
}

func encode(pictures []*image.RGBA, licence float64) ([]byte, error) {
	gif := movie.NewGIF(ticksPerPicture*tick, licence)
	for _, picture := range pictures {
		if err := gif.Add(picture); err != nil {
			return nil, err
		}
	}
	return gif.Finish()
}
