// Package cover finds the share of each pixel that some coats of paint cover. The work goes by the length of their
// outlines, and hardly by their area.
package cover

import (
	"image"
	"math"
	"slices"

	"throng/sim"
)

// View maps the floor to pixels, whose y runs downwards.
type View struct {
	Corner sim.Point // the place at the top left of pixel (0, 0)
	Pixel  sim.Point // a pixel's width and height on the floor
}

// ToFloor is the place at some distance from the corner, in pixels.
func (v View) ToFloor(x, y float64) sim.Point {
	return sim.Point{X: v.Corner.X + x*v.Pixel.X, Y: v.Corner.Y - y*v.Pixel.Y}
}

// ToPixels is the reverse of ToFloor.
func (v View) ToPixels(p sim.Point) (x, y float64) {
	return (p.X - v.Corner.X) / v.Pixel.X, (v.Corner.Y - p.Y) / v.Pixel.Y
}

// Bounds holds every pixel that a region touches.
func (v View) Bounds(r *sim.Region) image.Rectangle {
	if r.Low.X > r.High.X {
		return image.Rectangle{}
	}
	whole := func(x float64) int { return int(math.Floor(min(max(x, -1e8), 1e8))) }
	left, bottom := v.ToPixels(r.Low)
	right, top := v.ToPixels(r.High)
	return image.Rect(whole(left), whole(top), whole(right)+1, whole(bottom)+1)
}

// Hairline keeps thin things in sight.
type Hairline struct {
	Width float64 // in pixels, the least that anything is drawn with
	// Real reports whether something thinner than that matters. What a rounding error leaves of a wall does not.
	Real func(at sim.Point, thickness float64) bool
}

const (
	rowSamples    = 8   // lines through each row of pixels
	columnSamples = 2   // lines through each column, which only find what is thin and lies level
	manyCoats     = 300 // are freehand strokes, whose curves look as smooth with half of those lines
)

// Raster keeps memory from one use to the next. Its zero value is ready.
type Raster struct {
	comb    comb
	changes []float32 // in cover, from each pixel of a line to the next
	changed []int     // where
}

// Draw fills a mask.
func (r *Raster) Draw(mask *image.Alpha, coats []sim.Coat, view View, hairline Hairline) {
	box := mask.Rect
	if box.Empty() {
		return
	}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		clear(mask.Pix[mask.PixOffset(box.Min.X, y):][:box.Dx()])
	}
	low, size := view.ToFloor(float64(box.Min.X), float64(box.Max.Y)), view.Pixel
	lowerLeft := mask.PixOffset(box.Min.X, box.Max.Y-1)
	rows, columns := rowSamples, columnSamples
	if len(coats) > manyCoats {
		rows, columns = rows/2, columns/2
	}
	r.sweep(mask.Pix, coats, hairline, sweep{
		samples: rows, low: low, pixel: size, length: box.Dx(), count: box.Dy(), start: lowerLeft, along: 1, across: -mask.Stride,
	})
	if hairline.Width > 0 {
		r.sweep(mask.Pix, coats, hairline, sweep{
			upright: true, samples: columns, low: low, pixel: size, length: box.Dy(), count: box.Dx(), start: lowerLeft, along: -mask.Stride, across: 1,
		})
	}
}

// sweep is a way through a mask from its lower left, by rows or by columns.
type sweep struct {
	upright              bool
	samples              int
	low, pixel           sim.Point
	length, count        int // of the rows or columns
	start, along, across int // in the mask's memory
}

func (r *Raster) sweep(mask []uint8, coats []sim.Coat, hairline Hairline, s sweep) {
	c := &r.comb
	c.upright = s.upright
	low, pixel := c.turned(s.low), c.turned(s.pixel)
	margin := 2 * hairline.Width // so that nothing seems thin for being cut off
	c.left, c.right = low.X-margin*pixel.X, low.X+(float64(s.length)+margin)*pixel.X
	c.step = pixel.Y / float64(s.samples)
	c.first = low.Y + c.step/2
	c.lay(coats, s.count*s.samples)

	r.changes = slices.Grow(r.changes[:0], s.length+2)[:s.length+2]
	weight, length := 255/float64(s.samples), float64(s.length)
	for row := range s.count {
		for line := row * s.samples; line < (row+1)*s.samples; line++ {
			reached := 0.0 // spans that have been widened may overlap
			for _, covered := range c.lines[line] {
				from, to := (covered.from-low.X)/pixel.X, (covered.to-low.X)/pixel.X
				middle := sim.Point{X: (covered.from + covered.to) / 2, Y: c.y(line)}
				if to-from < hairline.Width && hairline.Real(c.turned(middle), covered.to-covered.from) {
					from, to = (from+to-hairline.Width)/2, (from+to+hairline.Width)/2
				} else if s.upright {
					continue
				}
				from, to = max(from, reached), min(to, length)
				if from < to {
					r.change(from, weight)
					r.change(to, -weight)
					reached = to
				}
			}
		}
		r.write(mask, s.start+row*s.across, s)
	}
}

// change raises the cover from a place on.
func (r *Raster) change(at, by float64) {
	pixel := int(at)
	later := by * (at - float64(pixel))
	if r.changes[pixel] == 0 || r.changes[pixel+1] == 0 {
		r.changed = append(r.changed, pixel, pixel+1)
	}
	r.changes[pixel] += float32(by - later)
	r.changes[pixel+1] += float32(later)
}

// write sums the changes along one row or column, and clears them. It only ever raises the mask.
func (r *Raster) write(mask []uint8, start int, s sweep) {
	slices.Sort(r.changed)
	var sum float32
	for i, from := range r.changed {
		sum, r.changes[from] = sum+r.changes[from], 0
		if sum < 0.5 || i+1 == len(r.changed) {
			continue
		}
		value, to := uint8(min(sum+0.5, 255)), min(r.changed[i+1], s.length)
		if !s.upright && from < to {
			Fill(mask[start+from:start+to], value)
			continue
		}
		for pixel := from; pixel < to; pixel++ {
			at := start + pixel*s.along
			mask[at] = max(mask[at], value)
		}
	}
	r.changed = r.changed[:0]
}

// Fill repeats a pattern all through some memory.
func Fill(memory []uint8, pattern ...uint8) {
	for done := copy(memory, pattern); done < len(memory); {
		done += copy(memory[done:], memory[:done])
	}
}
