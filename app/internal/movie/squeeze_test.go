package movie

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"math"
	"testing"
	"time"
)

// specks is a picture of blurred dots, which have moved some way.
func specks(moved float64) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, 240, 160))
	for y := range 160 {
		for x := range 240 {
			wave := math.Sin((float64(x)+moved)/2.3+float64(y)/17) * math.Sin(float64(y)/2.1+float64(x)/29)
			light := uint8(min(max(500*(wave-0.4), 0), 200))
			picture.SetRGBA(x, y, color.RGBA{R: 20 + light, G: 30 + light/2, B: 40, A: 255})
		}
	}
	return picture
}

func TestALicenceShrinksAGIFAndLeavesNoGhosts(t *testing.T) {
	moves := []float64{0, 3.3, 6.1, 9.7, 9.7}
	encode := func(licence float64) []byte {
		g := NewGIF(80*time.Millisecond, licence)
		for _, moved := range moves {
			if err := g.Add(specks(moved)); err != nil {
				t.Fatal(err)
			}
		}
		data, _ := g.Finish()
		return data
	}
	small, exact := encode(0.7), encode(0)
	if len(small) > len(exact)*9/10 {
		t.Errorf("it has %d bytes, and %d without a licence", len(small), len(exact))
	}
	movie, err := gif.DecodeAll(bytes.NewReader(small))
	if err != nil || len(movie.Image) != len(moves) || movie.Delay[0] != 8 {
		t.Fatalf("it cannot be read back whole: %v", err)
	}
	shown := image.NewRGBA(movie.Image[0].Rect)
	for i, frame := range movie.Image {
		draw.Draw(shown, shown.Rect, frame, image.Point{}, draw.Over)
		wanted, worst := specks(moves[i]), 0
		for at := 0; at < len(shown.Pix); at += 4 {
			worst = max(worst, distance([4]uint8(shown.Pix[at:]), [4]uint8(wanted.Pix[at:])))
		}
		if still := i == 0 || moves[i] == moves[i-1]; worst > 64 || still && worst > 4 {
			t.Errorf("picture %d has a pixel that is off by %d", i, worst)
		}
	}
}
