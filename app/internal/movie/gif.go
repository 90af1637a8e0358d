package movie

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"slices"
)

// gifEncoder gives each frame a palette of its own, and leaves out the pixels that have hardly changed.
// Package gif wants all frames at once, so each is encoded alone and their blocks are joined.
type gifEncoder struct {
	delay int // of each frame, in hundredths of a second
	// slack, if not nil, is how far each pixel of the next picture may be from its colour to make the file smaller.
	slack []uint8

	data  []byte
	shown []uint8 // the pixels as they were when last written
	bins  [1 << 18]bin
}

// bin gathers the colours that agree in their first six bits.
type bin struct {
	count   int
	sum     [3]int
	nearest uint8
}

func binOf(pixel []uint8) int { return int(pixel[0]>>2)<<12 | int(pixel[1]>>2)<<6 | int(pixel[2]>>2) }

// flatColours are the few that cover much of a picture, as its background and its empty floor do. They are kept
// exact, since the least error shows on them as a smear behind whoever has walked by.
func flatColours(picture *image.RGBA) (flats [][4]uint8) {
	const stride, leastShare = 61, 25 // a pixel in so many, and a share of one in so many
	counts, enough := map[[4]uint8]int{}, len(picture.Pix)/4/stride/leastShare+1
	for i := 0; i < len(picture.Pix); i += 4 * stride {
		pixel := [4]uint8(picture.Pix[i:])
		counts[pixel]++
		if counts[pixel] == enough {
			flats = append(flats, pixel)
		}
	}
	return flats
}

func (e *gifEncoder) add(picture *image.RGBA) error {
	const unnoticed, quantised = 3, 255 // the second marks a pixel whose colour is yet to be chosen
	if e.shown == nil {
		e.shown = make([]uint8, len(picture.Pix))
	}
	frame, used, flats := image.NewPaletted(picture.Rect, nil), []*bin(nil), flatColours(picture)
	for i := range frame.Pix {
		pixel, old := picture.Pix[4*i:][:4], e.shown[4*i:][:4]
		if [4]uint8(pixel) == [4]uint8(old) {
			continue
		}
		if flat := slices.Index(flats, [4]uint8(pixel)); flat >= 0 {
			frame.Pix[i] = uint8(1 + flat)
			copy(old, pixel)
			continue
		}
		if off := distance([4]uint8(pixel), [4]uint8(old)); off > unnoticed && (e.slack == nil || off > int(e.slack[i])) {
			frame.Pix[i] = quantised
		}
		if b := &e.bins[binOf(pixel)]; frame.Pix[i] == quantised {
			b.count++
			if b.count == 1 {
				used = append(used, b)
			}
			b.sum = [3]int{b.sum[0] + int(pixel[0]), b.sum[1] + int(pixel[1]), b.sum[2] + int(pixel[2])}
			copy(old, pixel)
		}
	}
	frame.Palette = color.Palette{color.RGBA{}}
	for _, flat := range flats {
		frame.Palette = append(frame.Palette, color.RGBA{flat[0], flat[1], flat[2], 255})
	}
	frame.Palette = quantise(used, frame.Palette)
	for i, index := range frame.Pix {
		if index == quantised {
			frame.Pix[i] = e.bins[binOf(picture.Pix[4*i:])].nearest
		}
	}
	for _, b := range used {
		*b = bin{}
	}
	if e.slack != nil {
		squeeze(frame, picture.Pix, e.shown, e.slack)
	}

	var alone bytes.Buffer
	if err := gif.EncodeAll(&alone, &gif.GIF{Image: []*image.Paletted{frame}, Delay: []int{e.delay}, Disposal: []byte{gif.DisposalNone}}); err != nil {
		return err
	}
	const header, forever = 13, "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	if e.data == nil {
		e.data = append(slices.Clone(alone.Bytes()[:header]), forever...)
	}
	e.data = append(e.data, alone.Bytes()[header:alone.Len()-1]...)
	return nil
}

func (e *gifEncoder) finish() ([]byte, error) { return append(e.data, ';'), nil }

// cluster is some bins, with their mean colour and the channel in which they lie farthest from it.
type cluster struct {
	bins    []*bin
	mean    [3]float64
	channel int
	spread  float64
}

func (b *bin) value(channel int) float64 { return float64(b.sum[channel]) / float64(b.count) }

func gather(bins []*bin) cluster {
	c := cluster{bins: bins}
	for channel := range c.mean {
		var count, sum, squares float64
		for _, b := range bins {
			count, sum, squares = count+float64(b.count), sum+float64(b.sum[channel]), squares+float64(b.sum[channel])*b.value(channel)
		}
		c.mean[channel] = sum / count
		if squares-sum*sum/count > c.spread {
			c.channel, c.spread = channel, squares-sum*sum/count
		}
	}
	return c
}

// quantise splits the most spread cluster at its mean until their means fill up a palette.
func quantise(bins []*bin, palette color.Palette) color.Palette {
	clusters := []cluster{gather(bins)}
	for len(palette)+len(clusters) < 256 {
		widest := &clusters[0]
		for i := range clusters {
			if clusters[i].spread > widest.spread {
				widest = &clusters[i]
			}
		}
		if widest.spread < 1 {
			break
		}
		bins, lower := widest.bins, 0
		for i, b := range bins {
			if b.value(widest.channel) < widest.mean[widest.channel] {
				bins[i], bins[lower], lower = bins[lower], b, lower+1
			}
		}
		*widest = gather(bins[:lower])
		clusters = append(clusters, gather(bins[lower:]))
	}
	for _, c := range clusters {
		for _, b := range c.bins {
			b.nearest = uint8(len(palette))
		}
		palette = append(palette, color.RGBA{uint8(c.mean[0] + 0.5), uint8(c.mean[1] + 0.5), uint8(c.mean[2] + 0.5), 255})
	}
	return palette
}
