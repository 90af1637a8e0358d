package movie

import (
	"image"
	"image/color"
	"time"
)

// GIF gathers pictures of one size into a small animation.
type GIF struct {
	encoder gifEncoder
	licence float64
	before  *image.RGBA
}

// NewGIF shows each picture for a time, which is cut to hundredths of a second. To make the file smaller, a pixel that
// has just changed may be off its colour by a share, the licence, of the contrast around it. What stands still is true.
func NewGIF(each time.Duration, licence float64) *GIF {
	return &GIF{encoder: gifEncoder{delay: int(each / (10 * time.Millisecond))}, licence: licence}
}

// Add appends a picture, which must not change afterwards.
func (g *GIF) Add(picture *image.RGBA) error {
	const smooth, most = 5, 64 // the slack in a smooth field and at the sharpest edge, of 255
	if g.before == nil {
		g.before, g.encoder.slack = picture, make([]uint8, len(picture.Pix)/4)
	}
	pixel := func(p *image.RGBA, i int) [4]uint8 { return [4]uint8(p.Pix[4*min(max(i, 0), len(p.Pix)/4-1):]) }
	for i := range g.encoder.slack {
		own := pixel(picture, i)
		g.encoder.slack[i] = 0
		if own == pixel(g.before, i) {
			continue
		}
		contrast := 0
		for _, beside := range [...]int{-1, 1, -picture.Rect.Dx(), picture.Rect.Dx()} {
			contrast = max(contrast, distance(own, pixel(picture, i+beside)))
		}
		g.encoder.slack[i] = uint8(min(smooth+g.licence*float64(contrast), most))
	}
	g.before = picture
	return g.encoder.add(picture)
}

// Finish returns the file.
func (g *GIF) Finish() ([]byte, error) { return g.encoder.finish() }

// phrases is the table that a GIF's LZW coder builds: each code stands for an earlier one and one more pixel.
type phrases struct {
	last           [mostCodes]uint8
	child, sibling [mostCodes]uint16 // 0 for none
	count          int
}

const firstCode, mostCodes = 258, 4095

// add notes a phrase, or starts afresh when the table is full, as compress/lzw does.
func (t *phrases) add(code uint16, pixel uint8) {
	if t.count == mostCodes {
		*t = phrases{count: firstCode}
		return
	}
	t.last[t.count], t.sibling[t.count], t.child[code] = pixel, t.child[code], uint16(t.count)
	t.count++
}

// squeeze changes a frame's pixels to others within their slack of the wanted colours, wherever that lengthens a phrase that
// the coder already has. Colour 0 leaves a pixel as it is shown; the others are noted there.
func squeeze(frame *image.Paletted, wanted, shown, slack []uint8) {
	var colours [256][4]uint8
	for i, paint := range frame.Palette {
		c := color.RGBAModel.Convert(paint).(color.RGBA)
		colours[i] = [4]uint8{c.R, c.G, c.B, c.A}
	}
	for len(frame.Palette) < len(colours) { // which fixes the coder's first code
		frame.Palette = append(frame.Palette, color.Black)
	}
	table, code := &phrases{count: firstCode}, uint16(0)
	for i, own := range frame.Pix {
		want, longer, least := [4]uint8(wanted[4*i:]), uint16(0), int(slack[i])+1
		for next := table.child[code]; next != 0; next = table.sibling[next] {
			index := table.last[next]
			if index == own {
				longer = next
				break
			}
			if off := distance(colours[index], want); off < least && index != 0 {
				longer, least = next, off
			}
		}
		switch {
		case longer != 0:
			code, frame.Pix[i] = longer, table.last[longer]
		case i > 0:
			table.add(code, own)
			fallthrough
		default:
			code = uint16(own)
		}
		if frame.Pix[i] != 0 {
			copy(shown[4*i:], colours[frame.Pix[i]][:])
		}
	}
}

// distance is the greatest difference in a channel.
func distance(a, b [4]uint8) int {
	var most uint8
	for i := range a {
		most = max(most, max(a[i], b[i])-min(a[i], b[i]))
	}
	return int(most)
}
