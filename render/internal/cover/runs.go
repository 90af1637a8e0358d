package cover

import (
	"encoding/binary"
	"image"
	"math"
)

// Run is some pixels of a row that are covered alike.
type Run struct {
	Y, From, To int
	Cover       uint8
	Inner       uint8 // the part of that which lies deeper than the rim
}

// Runs visits all that is covered in a box, with a rim some pixels wide. The mask must reach that far beyond the box.
func Runs(mask *image.Alpha, box image.Rectangle, rim int, visit func(Run)) {
	const word = 8 // pixels that are looked at together
	var around []int
	if slant := int(math.Round(float64(rim) / math.Sqrt2)); rim > 0 {
		row := mask.Stride
		around = []int{-rim, rim, -rim * row, rim * row, -slant * (row + 1), slant * (row + 1), -slant * (row - 1), slant * (row - 1)}
	}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		run, start := Run{Y: y}, mask.PixOffset(0, y)
		extend := func(x int, cover, inner uint8) {
			if cover == run.Cover && inner == run.Inner {
				return
			}
			if run.Cover > 0 {
				run.To = x
				visit(run)
			}
			run = Run{Y: y, From: x, Cover: cover, Inner: inner}
		}
		for x := box.Min.X; x < box.Max.X; {
			end := min(x+word, box.Max.X)
			if value, plain := plainWord(mask.Pix, start+x, around); plain && end == x+word {
				extend(x, value, value)
				x = end
			}
			for ; x < end; x++ {
				cover := mask.Pix[start+x]
				inner := cover
				for i := 0; inner > 0 && i < len(around); i++ {
					inner = min(inner, mask.Pix[start+x+around[i]])
				}
				extend(x, cover, inner)
			}
		}
		extend(box.Max.X, 0, 0)
	}
}

// plainWord reports whether eight pixels are all bare, or all deep in the cover.
func plainWord(pixels []uint8, at int, around []int) (value uint8, plain bool) {
	if at+8 > len(pixels) {
		return 0, false
	}
	all := binary.LittleEndian.Uint64(pixels[at:])
	if all != math.MaxUint64 {
		return 0, all == 0
	}
	for _, offset := range around {
		if at+offset+8 > len(pixels) || binary.LittleEndian.Uint64(pixels[at+offset:]) != all {
			return 0, false
		}
	}
	return math.MaxUint8, true
}
