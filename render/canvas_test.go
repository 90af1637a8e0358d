package render

import (
	"image/color"
	"testing"
)

func TestALineKeepsItsWidthWhereItTurnsBack(t *testing.T) {
	var c Canvas
	c.Reset(60, 100, 1, color.NRGBA{A: 255})
	c.Line(2, color.NRGBA{R: 255, A: 255}, pt(10, 95), pt(20, 5), pt(30, 95), pt(40, 5))
	picture := c.Image()
	for y := 30; y < 70; y++ {
		ink := 0.0
		for x := range 60 {
			ink += float64(picture.RGBAAt(x, y).R) / 255
		}
		if ink < 5.7 || ink > 6.3 {
			t.Fatalf("three strokes of width 2 cover %.2f pixels of row %d", ink, y)
		}
	}
}
