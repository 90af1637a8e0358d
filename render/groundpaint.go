package render

import (
	"image"
	"math"
	"slices"

	"throng/render/internal/cover"
	"throng/sim"
)

// These are lengths on the canvas.
const (
	wallRim, zoneRim, doorRim = 2.3, 1.4, 1.5
	hairlineWidth             = 1.5
	hatchSpacing              = 8
)

// groundPainter draws a frame's floor into a box of the ground.
type groundPainter struct {
	*ground
	frame *sim.Frame
	box   image.Rectangle
}

func (p groundPainter) row(y, from, to int) []uint8 {
	pixels := p.bitmap.pixels
	return pixels.Pix[pixels.PixOffset(from, y):pixels.PixOffset(to, y)]
}

func (p groundPainter) clear() {
	for y := p.box.Min.Y; y < p.box.Max.Y; y++ {
		clear(p.row(y, p.box.Min.X, p.box.Max.X))
	}
}

// hairline keeps in sight all that is a dot thick, and whatever thinner the model has.
func (p groundPainter) hairline(has func(cell int) dots) cover.Hairline {
	near := dotFinder{grid: p.frame.Grid, of: has}
	dot := p.frame.Grid.Cell / cellDots
	return cover.Hairline{
		Width: hairlineWidth * max(p.look.scale, 1),
		Real:  func(at sim.Point, thickness float64) bool { return thickness > 1.5*dot || near.anyAround(at) },
	}
}

func (p groundPainter) traceWalls() {
	var coats []sim.Coat
	if p.frame.Drawing != nil {
		coats = p.frame.Drawing.Walls
	}
	mask := p.walls.SubImage(p.box.Inset(-p.look.margin())).(*image.Alpha)
	p.raster.Draw(mask, coats, p.view, p.hairline(func(cell int) dots { return wallDots(p.frame.Floor, cell) }))
}

// spareMask is good until the next is asked for. It is not cleared.
func (p groundPainter) spareMask(box image.Rectangle) *image.Alpha {
	size := box.Dx() * box.Dy()
	p.spare = slices.Grow(p.spare[:0], size)[:size]
	return &image.Alpha{Pix: p.spare, Stride: box.Dx(), Rect: box}
}

// runs visits what some coats cover, with a rim of a width on the canvas.
func (p groundPainter) runs(coats []sim.Coat, rim float64, hairline cover.Hairline, visit func(cover.Run)) {
	var box image.Rectangle
	for _, coat := range coats {
		if !coat.Erases {
			box = box.Union(p.view.Bounds(coat.Region).Inset(-p.look.margin()).Intersect(p.box))
		}
	}
	if !box.Empty() {
		mask := p.spareMask(box.Inset(-p.look.margin()))
		p.raster.Draw(mask, coats, p.view, hairline)
		cover.Runs(mask, box, p.look.pixels(rim), visit)
	}
}

// paint lays a run on the picture in the colours of its rim and of its inside.
func (p groundPainter) paint(run cover.Run, rim, inside pigment) {
	inside.times(run.Inner).plus(rim.times(run.Cover - run.Inner)).over(p.row(run.Y, run.From, run.To))
}

// paintPattern is paint with a pattern inside, which keeps its place on the floor.
func (p groundPainter) paintPattern(run cover.Run, rim pigment, inside pattern) {
	x, y := p.view.ToPixels(p.frame.Grid.Origin)
	row := inside[modulo(run.Y-int(math.Floor(y+0.123)), len(inside))] // no rounding error moves it across that odd phase
	col, edge := modulo(run.From-int(math.Floor(x+0.123)), len(row)), rim.times(run.Cover-run.Inner)
	for pixels := p.row(run.Y, run.From, run.To); len(pixels) > 0; pixels = pixels[4:] {
		if run.Inner == math.MaxUint8 {
			row[col].overPixel(pixels)
		} else {
			row[col].times(run.Inner).plus(edge).overPixel(pixels)
		}
		col++
		if col == len(row) {
			col = 0
		}
	}
}

func modulo(i, n int) int { return (i%n + n) % n }

// layers outlines each zone, and tints it by its strength, too faintly to hide the crowd.
func (p groundPainter) layers() {
	const weakest, strongest = 0.04, 0.16
	for i, coats := range p.frame.Drawing.Layers {
		layer := &p.frame.Floor.Layers[i]
		ink := layer.Color
		if p.look.inks.light {
			ink = blend(ink, p.look.inks.mark, max(luma(ink)-130, 0))
		}
		rim, full := pigmentOf(Fade(ink, 0.85)), pigmentOf(ink)
		strength := layerStrength{grid: p.frame.Grid, layer: layer, view: p.view}
		p.runs(coats, zoneRim, p.hairline(func(int) dots { return dots{} }), func(run cover.Run) {
			for end := run.To; run.From < end; run.From = run.To {
				share, until := strength.from(run.From, run.Y, end)
				run.To = until
				p.paint(run, rim, full.times(uint8(255*(weakest+(strongest-weakest)*share))))
			}
		})
	}
}

// doors hatches the exits on the floor, and dots the inlets.
func (p groundPainter) doors() {
	k, spacing := p.look.inks, p.look.pixels(hatchSpacing)
	for _, door := range p.frame.Drawing.Doors {
		if len(door.Coats) == 0 {
			continue
		}
		ink, kind := k.exit, sim.CellExit(max(door.Group, 0))
		if door.Group >= 0 {
			ink = k.group(door.Group)
		}
		rim, inside := ink, hatched(spacing, door.Group%2 == 1, ink, Fade(ink, 0.4))
		if door.Inlet {
			kind, inside = sim.CellInlet(door.Group), dotted(spacing, door.Group, k.legible(ink), Fade(ink, 0.22))
		} else if door.Group < 0 {
			rim, inside = blend(ink, k.mark, 70), hatched(spacing, false, blend(ink, inkOn(ink), 150), Fade(ink, 0.9))
		}
		hairline := p.hairline(func(cell int) dots { return doorDots(p.frame.Floor, cell, kind) })
		edge := pigmentOf(rim)
		p.runs(door.Coats, doorRim, hairline, func(run cover.Run) { p.paintPattern(run, edge, inside) })
	}
}

// cutOffFloor hatches the floor that has no route out, right up to its walls.
func (p groundPainter) cutOffFloor() {
	f := p.frame
	if f.CutOff == nil {
		return
	}
	mask := p.cellMask(func(cell int) bool { return f.CutOff[cell] })
	for _, piece := range p.seams.lost {
		var value uint8
		if piece.owner >= 0 && f.CutOff[piece.owner] {
			value = math.MaxUint8
		}
		box := p.pixelsOf(piece.area).Intersect(p.box)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			cover.Fill(mask.Pix[mask.PixOffset(box.Min.X, y):][:box.Dx()], value)
		}
	}
	ink := p.look.inks.warning
	inside := hatched(p.look.pixels(hatchSpacing), true, Fade(ink, 0.24), Fade(ink, 0.05))
	cover.Runs(mask, p.box, 0, func(run cover.Run) { p.paintPattern(run, pigment{}, inside) })
}

// cellMask covers the pixels of the box whose middles lie in some cells.
func (p groundPainter) cellMask(has func(cell int) bool) *image.Alpha {
	g, mask := p.frame.Grid, p.spareMask(p.box)
	cols := make([]int, p.box.Dx())
	for i := range cols {
		cols[i] = nearestCell(g, p.view.ToFloor(float64(p.box.Min.X+i)+0.5, 0)).X
	}
	previous := -1
	for j := range p.box.Dy() {
		row, pixels := nearestCell(g, p.view.ToFloor(0, float64(p.box.Min.Y+j)+0.5)).Y, mask.Pix[j*mask.Stride:][:len(cols)]
		if row == previous {
			copy(pixels, mask.Pix[(j-1)*mask.Stride:])
			continue
		}
		previous = row
		clear(pixels)
		for i, col := range cols {
			if has(row*g.Cols + col) {
				pixels[i] = math.MaxUint8
			}
		}
	}
	return mask
}

// pixelsOf is those whose middles lie in an area of the grid.
func (p groundPainter) pixelsOf(area cellArea) image.Rectangle {
	return area.pixels(p.frame.Grid, p.view)
}

// wholeCells shades the cells that a model takes for wall, though they were drawn so only in part.
func (p groundPainter) wholeCells() {
	f, k := p.frame, p.look.inks
	if f.Drawing == nil { // it comes from no run, and its cells are all that is known
		mask, wall := p.cellMask(func(cell int) bool { return f.Floor.Cells[cell]&sim.CellWall != 0 }), pigmentOf(k.wall)
		cover.Runs(mask, p.box, 0, func(run cover.Run) { p.paint(run, wall, wall) })
		return
	}
	if !f.Has(sim.MeshOverlay) {
		return
	}
	grey := pigmentOf(blend(k.floor, k.wall, 64))
	for cell := range f.Floor.Details {
		if f.Floor.Cells[cell]&sim.CellWall == 0 {
			continue
		}
		box := p.pixelsOf(wholeCell(image.Pt(cell%f.Grid.Cols, cell/f.Grid.Cols))).Intersect(p.box)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			grey.over(p.row(y, box.Min.X, box.Max.X))
		}
	}
}

// paintWalls leaves only the rim of a plan's walls at full strength, or all the land outside would be.
func (p groundPainter) paintWalls() {
	k, width := p.look.inks, 0
	rim, inside := k.wall, k.wall
	switch {
	case p.look.faint:
		rim, inside = Fade(k.wall, 0.16), Fade(k.wall, 0.16)
	case p.look.planned:
		inside, width = blend(k.floor, k.wall, 42), p.look.pixels(wallRim)
	}
	edge, fill := pigmentOf(rim), pigmentOf(inside)
	cover.Runs(p.walls, p.box, width, func(run cover.Run) { p.paint(run, edge, fill) })
}

// layerStrength reads a layer smoothly between its cells. Those that are bare do not count, so a zone is as strong at
// its outline as within.
type layerStrength struct {
	grid  sim.Grid
	layer *sim.PaintedLayer
	view  cover.View
}

// from is the strength at a pixel, and the column up to which its row keeps that, or else end.
func (s layerStrength) from(x, y, end int) (share float64, until int) {
	g, at := s.grid, s.view.ToFloor(float64(x)+0.5, float64(y)+0.5)
	across, up := (at.X-g.Origin.X)/g.Cell-0.5, (at.Y-g.Origin.Y)/g.Cell-0.5
	col, row := int(math.Floor(across)), int(math.Floor(up))
	below, above := s.layer.Levels[cellIndex(g, image.Pt(0, row)):], s.layer.Levels[cellIndex(g, image.Pt(0, row+1)):]
	left, right := min(max(col, 0), g.Cols-1), min(max(col+1, 0), g.Cols-1)
	levels, bare := [4]float32{below[left], below[right], above[left], above[right]}, float32(s.layer.Bare)
	sum, total, only, even := 0.0, 0.0, bare, true
	for i, weight := range cornerWeights(float32(across)-float32(col), float32(up)-float32(row)) {
		if levels[i] != bare {
			even, only = even && (only == bare || only == levels[i]), levels[i]
			sum, total = sum+float64(weight)*s.layer.Strength(levels[i]), total+float64(weight)
		}
	}
	if !even {
		return sum / max(total, 1e-9), x + 1
	}
	last := col + 1 // the column of cells at whose middle it may change
	pixelOf := func(col int) int { return x + int(math.Ceil((float64(col)-across)*g.Cell/s.view.Pixel.X)) }
	for levels == [4]float32{only, only, only, only} && last+1 < g.Cols && below[last+1] == only && above[last+1] == only {
		last++
		if last%16 == 0 && pixelOf(last) >= end {
			break
		}
	}
	return s.layer.Strength(only), min(max(pixelOf(last), x+1), end)
}
