package render

import (
	"image"
	"image/color"
	"slices"

	"throng/render/internal/cover"
	"throng/sim"
)

// seams mend the smoothed picture of the cells along walls. Left alone, it would fade before a thick wall, in which
// nobody stands, and shine through a thin one.
type seams struct {
	fringe []fringeCell
	own    []patch // of cells' own floor
	lost   []patch // of the floor that a thin wall cuts off from its cell, which lie over those
}

// fringeCell is a wall's cell with floor on one side, whose colour it takes.
type fringeCell struct {
	cell    image.Point
	sources uint8 // a bit for each of the cells around it
}

// around lists the neighbours of a cell in a ring. The even ones share a side with it.
func around() [8]image.Point {
	return [...]image.Point{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}
}

// patch is a part of a cell that is coloured from only some of the four cells nearest to it.
type patch struct {
	cell   image.Point
	area   cellArea
	owner  int         // the cell whose floor it belongs to, or −1
	square image.Point // the lower left of the four
	joined uint8       // a bit for each of them that no wall parts from the owner
}

// leastSeamCell is the size in pixels under which a cell's flaws are too small to see beside a wall's own line.
const leastSeamCell = 2.5

// update finds the seams afresh in a box of a view, given the share of each pixel that is wall.
func (s *seams) update(f *sim.Frame, view cover.View, walls *image.Alpha, box image.Rectangle) {
	g := f.Grid
	kept := areaOf(walls.Rect, g, view).cells().Inset(-1)
	renewed := areaOf(box, g, view).cells().Inset(-1).Intersect(image.Rect(-1, -1, g.Cols+1, g.Rows+1))
	if g.Cell < leastSeamCell*view.Pixel.X || g.Rows == 1 {
		kept, renewed = image.Rectangle{}, image.Rectangle{}
	}
	outdated := func(cell image.Point) bool { return cell.In(renewed) || !cell.In(kept) }
	s.fringe = slices.DeleteFunc(s.fringe, func(w fringeCell) bool { return outdated(w.cell) })
	s.own = slices.DeleteFunc(s.own, func(p patch) bool { return outdated(p.cell) })
	s.lost = slices.DeleteFunc(s.lost, func(p patch) bool { return outdated(p.cell) })
	if renewed.Empty() {
		return
	}
	links, cutter := linksIn(f, renewed), lostFloor{frame: f, view: view, walls: walls}
	for row := renewed.Min.Y; row < renewed.Max.Y; row++ {
		for col := renewed.Min.X; col < renewed.Max.X; col++ {
			cell := image.Pt(col, row)
			if links.at(cell)&isFloor == 0 {
				s.addFringe(links, cell)
			} else if cell.In(image.Rect(0, 0, g.Cols, g.Rows)) {
				s.addPatches(links, &cutter, cell)
			}
		}
	}
}

func (s *seams) addFringe(links *links, cell image.Point) {
	const sides = 0b01010101
	if links.at(cell)&isFringe == 0 {
		return
	}
	sources := links.floorsAround(cell)
	if sources&sides != 0 {
		sources &= sides
	}
	s.fringe = append(s.fringe, fringeCell{cell, sources})
}

func (s *seams) addPatches(links *links, cutter *lostFloor, cell image.Point) {
	g := cutter.frame.Grid
	for corner := range 4 {
		if square := cell.Sub(cornerOffset(3 - corner)); links.at(square)&isSeam != 0 {
			s.own = append(s.own, patch{cell, quarter(cell, corner), cellIndex(g, cell), square, links.joined(square, 3-corner)})
		}
	}
	if links.at(cell)&losesFloor == 0 {
		return
	}
	pieces := cutter.pieces(cell)
	for corner := range 4 {
		for _, piece := range pieces {
			area, meet := piece.area.intersect(quarter(cell, corner))
			if !meet {
				continue
			}
			p := patch{cell: cell, area: area, owner: -1}
			if piece.owner != cell {
				towards := cornerOffset(corner).Add(cell.Sub(piece.owner)) // the owner's corner that is nearest
				towards = image.Pt(min(max(towards.X, 0), 1), min(max(towards.Y, 0), 1))
				p.owner, p.square = cellIndex(g, piece.owner), piece.owner.Add(towards).Sub(image.Pt(1, 1))
				p.joined = links.joined(p.square, 3-towards.X-2*towards.Y)
			}
			s.lost = append(s.lost, p)
		}
	}
}

// cellColours reads and writes the bitmap of a window's cells. Its outermost ones repeat beyond it.
type cellColours struct {
	pixels []uint8
	window window

	// Patches come in rows that ask the same.
	last   *patch
	paints [4]pigment // of its square
	plain  bool       // it has the colour that lies under it
}

func (c *cellColours) at(cell image.Point) *pigment {
	w := &c.window
	x, y := min(max(cell.X-w.col, 0), w.cols-1), min(max(cell.Y-w.row, 0), w.rows-1)
	return (*pigment)(c.pixels[4*((w.rows-1-y)*w.cols+x):])
}

// draw shows the bitmap of a window's cells, mended. What belongs to no cell is bare floor.
func (s *seams) draw(c *Canvas, camera *Camera, cells *Bitmap, w window, floor color.NRGBA) {
	colours := &cellColours{pixels: cells.pixels.Pix, window: w}
	s.spread(colours)
	c.Bitmap(cells, camera.cells(w.col, w.row, w.cols*w.stride, w.rows*w.stride), true)
	if len(s.own)+len(s.lost) == 0 {
		return
	}
	g := camera.grid
	origin, size := camera.ToCanvas(g.Origin), g.Cell*camera.Scale()*c.scale
	origin = pt(origin.X*c.scale, origin.Y*c.scale)
	c.shape(func() {
		for _, patches := range [...][]patch{s.own, s.lost} {
			for i := range patches {
				p := &patches[i]
				if corners, needed := p.colours(colours, g.Cols, floor); needed {
					low := pt(origin.X+p.area.left*size, origin.Y-p.area.bottom*size)
					c.mesh.Gradient(low, pt(origin.X+p.area.right*size, origin.Y-p.area.top*size), corners)
				}
			}
		}
	})
}

// spread gives each cell of the fringe the mean colour of the floor beside it.
func (s *seams) spread(colours *cellColours) {
	w, ring := colours.window, around()
	inView := image.Rect(w.col, w.row, w.col+w.cols, w.row+w.rows)
	for _, fringe := range s.fringe {
		var r, g, b, count int
		for i, step := range ring {
			if source := fringe.cell.Add(step); fringe.sources>>i&1 != 0 && source.In(inView) {
				paint := colours.at(source)
				r, g, b, count = r+int(paint[0]), g+int(paint[1]), b+int(paint[2]), count+1
			}
		}
		if count > 0 && fringe.cell.In(inView) {
			*colours.at(fringe.cell) = pigment{uint8(r / count), uint8(g / count), uint8(b / count), 255}
		}
	}
}

// colours are those of the patch's corners. It is not needed where all the cells nearby have one colour, as empty ones do.
func (p *patch) colours(cells *cellColours, cols int, floor color.NRGBA) (corners [4]color.NRGBA, needed bool) {
	if p.owner < 0 {
		return [...]color.NRGBA{floor, floor, floor, floor}, true
	}
	owner, paints := image.Pt(p.owner%cols, p.owner/cols), &cells.paints
	cells.turnTo(p, owner)
	if cells.plain {
		return corners, false
	}
	within := wholeCell(owner)
	xs, ys := [2]float64{p.area.left, p.area.right}, [2]float64{p.area.bottom, p.area.top}
	for corner := range corners {
		x, y := min(max(xs[corner%2], within.left), within.right), min(max(ys[corner/2], within.bottom), within.top)
		var r, g, b, total float32
		for i, weight := range cornerWeights(float32(x-float64(p.square.X)-0.5), float32(y-float64(p.square.Y)-0.5)) {
			if p.joined>>i&1 != 0 {
				r, g, b = r+weight*float32(paints[i][0]), g+weight*float32(paints[i][1]), b+weight*float32(paints[i][2])
				total += weight
			}
		}
		corners[corner] = color.NRGBA{uint8(r/total + 0.5), uint8(g/total + 0.5), uint8(b/total + 0.5), 255}
	}
	return corners, true
}

// turnTo reads the cells that a patch needs.
func (c *cellColours) turnTo(p *patch, owner image.Point) {
	if c.last != nil && c.last.square == p.square && c.last.cell == p.cell && c.last.owner == p.owner {
		return
	}
	c.last, c.plain = p, true
	for i := range c.paints {
		c.paints[i] = *c.at(p.square.Add(cornerOffset(i)))
		c.plain = c.plain && c.paints[i] == c.paints[0]
	}
	c.plain = c.plain && (owner == p.cell || c.evenAround(p.cell, c.paints[0]))
}

// evenAround reports whether a cell and all its neighbours have a colour.
func (c *cellColours) evenAround(cell image.Point, paint pigment) bool {
	for _, step := range around() {
		if *c.at(cell.Add(step)) != paint {
			return false
		}
	}
	return *c.at(cell) == paint
}
