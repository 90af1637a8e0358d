package render

import (
	"image"
	"image/color"
	"math"

	"throng/render/internal/palette"
)

// Icon draws Throng's own: the stripes of two crossing streams.
func Icon(size int) *image.NRGBA {
	icon, n := image.NewNRGBA(image.Rect(0, 0, size, size)), float64(size)
	ramp := func(x float64) float64 { return min(max(x+0.5, 0), 1) } // over one pixel
	for i := range size * size {
		x, y := (float64(i%size)+0.5)/n-0.5, (float64(i/size)+0.5)/n-0.5
		outside := math.Hypot(max(math.Abs(x)-0.27, 0), max(math.Abs(y)-0.27, 0)) - 0.19
		phase := 2.6*(x+y) + 0.1*math.Sin(7*(x-y)) + 4.1
		band := math.Floor(phase)
		light := ramp((0.37 - math.Abs(phase-band-0.5)) * n / 3.7)
		paint := blend(palette.Hex(palette.Floor), GroupColor(int(band)%2), int(255*light*ramp(-(outside+0.05)*n)))
		icon.SetNRGBA(i%size, i/size, color.NRGBA{paint.R, paint.G, paint.B, uint8(255 * ramp(-outside*n))})
	}
	return icon
}
