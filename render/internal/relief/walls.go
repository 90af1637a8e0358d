package relief

import (
	"image"
	"math"
	"math/bits"
	"sort"

	"throng/sim"
)

const (
	mostFineNodes = 200_000
	mostParts     = 8
	// Walls are thickened by over half a fine step, so that the thinnest cannot pass between two fine nodes.
	thickening = 0.55
	// farthest is the distance in fine steps up to which a wall is felt.
	farthest = 2.5
)

// tileKind says how much of a tile is wall.
type tileKind uint8

const (
	floorTile tileKind = iota
	wallTile
	mixedTile
)

// walls holds the distance to the nearest wall on a finer lattice. Its line of zeros is a smooth outline.
type walls struct {
	floor   *sim.Floor
	lattice Lattice

	parts     int       // fine steps along a tile
	xs, ys    []float64 // of the fine nodes
	clearance []float32 // in fine steps; negative in a wall
	tiles     []tileKind

	reaches    []reach // of the mixed tiles' fine nodes
	firstReach []int32 // of each such tile
	parted     []uint8 // for each node, a bit for each side on which a wall lies before the next
}

// update does nothing unless the floor or the lattice has changed.
func (w *walls) update(floor *sim.Floor, g sim.Grid, l Lattice) {
	if w.floor == floor && w.lattice == l {
		return
	}
	w.floor, w.lattice = floor, l
	w.parts = min(max(int(math.Sqrt(mostFineNodes/float64(l.Len()))), 1), mostParts)
	w.xs, w.ys = sized(w.xs, (l.Cols-1)*w.parts+1), sized(w.ys, (l.Rows-1)*w.parts+1)
	for i := range w.xs {
		w.xs[i] = l.Place(float64(i)/float64(w.parts), 0).X
	}
	for j := range w.ys {
		w.ys[j] = l.Place(0, float64(j)/float64(w.parts)).Y
	}
	w.clearance = sized(w.clearance, len(w.xs)*len(w.ys))
	for i := range w.clearance {
		w.clearance[i] = farthest - thickening
	}
	w.addWholeCells(g)
	w.addDetails(g)
	w.classify()
	w.part()
}

func (w *walls) addWholeCells(g sim.Grid) {
	cells := w.lattice.Cells
	whole := func(cell int) bool {
		_, partial := w.floor.Details[cell]
		return !partial
	}
	for row := cells.Min.Y; row < cells.Max.Y; row++ {
		flags, y := w.floor.Cells[row*g.Cols:], g.Origin.Y+float64(row)*g.Cell
		for col := cells.Min.X; col < cells.Max.X; col++ {
			start := col
			for col < cells.Max.X && flags[col]&sim.CellWall != 0 && (w.lattice.Stride > 1 || whole(row*g.Cols+col)) {
				col++
			}
			if col > start {
				w.add(sim.Point{X: g.Origin.X + float64(start)*g.Cell, Y: y}, float64(col-start)*g.Cell, g.Cell)
			}
		}
	}
}

func (w *walls) addDetails(g sim.Grid) {
	for cell, detail := range w.floor.Details {
		centre, dot := g.Centre(cell), g.Cell/float64(len(detail.Wall))
		if !w.lattice.covers(centre) {
			continue
		}
		for j := 0; j < len(detail.Wall); {
			row, first := detail.Wall[j], j
			for j < len(detail.Wall) && detail.Wall[j] == row {
				j++
			}
			for row != 0 {
				start := bits.TrailingZeros16(row)
				length := bits.TrailingZeros16(^(row >> start))
				corner := sim.Point{X: centre.X - g.Cell/2 + float64(start)*dot, Y: centre.Y - g.Cell/2 + float64(first)*dot}
				w.add(corner, float64(length)*dot, float64(j-first)*dot)
				row &^= 1<<(start+length) - 1
			}
		}
	}
}

// add notes a rectangle of wall.
func (w *walls) add(corner sim.Point, width, height float64) {
	step := w.lattice.step / float64(w.parts)
	reach := farthest * step
	firstCol := sort.SearchFloat64s(w.xs, corner.X-reach)
	for j := sort.SearchFloat64s(w.ys, corner.Y-reach); j < len(w.ys) && w.ys[j] < corner.Y+height+reach; j++ {
		dy, row := max(corner.Y-w.ys[j], w.ys[j]-corner.Y-height, 0), w.clearance[j*len(w.xs):]
		for i := firstCol; i < len(w.xs) && w.xs[i] < corner.X+width+reach; i++ {
			dx := max(corner.X-w.xs[i], w.xs[i]-corner.X-width, 0)
			row[i] = min(row[i], float32(math.Sqrt(dx*dx+dy*dy)/step-thickening))
		}
	}
}

// classify gives each tile its kind, at the index of its first node.
func (w *walls) classify() {
	l := &w.lattice
	w.tiles, w.firstReach, w.reaches = sized(w.tiles, l.Len()), sized(w.firstReach, l.Len()), w.reaches[:0]
	for row := range l.Rows - 1 {
		for col := range l.Cols - 1 {
			inside := 0
			for j := range w.parts + 1 {
				for _, clearance := range w.clearance[(row*w.parts+j)*len(w.xs)+col*w.parts:][:w.parts+1] {
					if clearance < 0 {
						inside++
					}
				}
			}
			switch inside {
			case 0:
				w.tiles[row*l.Cols+col] = floorTile
			case (w.parts + 1) * (w.parts + 1):
				w.tiles[row*l.Cols+col] = wallTile
			default:
				w.tiles[row*l.Cols+col], w.firstReach[row*l.Cols+col] = mixedTile, int32(len(w.reaches))
				w.findReaches(col, row)
			}
		}
	}
}

// part notes which neighbours a wall lies between. The lattice's border counts as one.
func (w *walls) part() {
	l := &w.lattice
	w.parted = sized(w.parted, l.Len())
	for node := range w.parted {
		w.parted[node] = 0b1111
	}
	for row := range l.Rows {
		for col := range l.Cols {
			node, at := row*l.Cols+col, image.Pt(col, row).Mul(w.parts)
			if col+1 < l.Cols && w.open(at, at.Add(image.Pt(w.parts, 0))) {
				w.parted[node] &^= 1 << sim.Right
				w.parted[node+1] &^= 1 << sim.Left
			}
			if row+1 < l.Rows && w.open(at, at.Add(image.Pt(0, w.parts))) {
				w.parted[node] &^= 1 << sim.Top
				w.parted[node+l.Cols] &^= 1 << sim.Bottom
			}
		}
	}
}

// atNode reports whether a node of the lattice lies in a wall.
func (w *walls) atNode(col, row int) bool { return w.clearance[(row*len(w.xs)+col)*w.parts] < 0 }

// hold reports whether a spot lies in a wall, going by the nearest fine node.
func (w *walls) hold(s spot) bool {
	if kind := w.tiles[s.node]; kind != mixedTile {
		return kind == wallTile
	}
	i := s.node%w.lattice.Cols*w.parts + int(s.across*float32(w.parts)+0.5)
	j := s.node/w.lattice.Cols*w.parts + int(s.up*float32(w.parts)+0.5)
	return w.clearance[j*len(w.xs)+i] < 0
}

// outwards is the direction that leads away from the wall at a fine node, by Sobel's smoothed differences.
func (w *walls) outwards(i, j int) sim.Point {
	at := func(di, dj int) float64 {
		return float64(w.clearance[min(max(j+dj, 0), len(w.ys)-1)*len(w.xs)+min(max(i+di, 0), len(w.xs)-1)])
	}
	rising, falling := at(1, 1)-at(-1, -1), at(1, -1)-at(-1, 1)
	return sim.Point{X: 2*(at(1, 0)-at(-1, 0)) + rising + falling, Y: 2*(at(0, 1)-at(0, -1)) + rising - falling}
}
