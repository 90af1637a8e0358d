package relief

import (
	"image"
	"image/color"

	"throng/sim"
)

// reach is the nodes from which a fine node in a mixed tile takes its value: those on its own side of the wall.
// Otherwise a crowd would slope through a thin wall, in teeth a cell wide.
type reach struct {
	corners uint8 // a bit for each of the tile's, in the order of their indices
	nearest int32 // of all, for where those have no weight
}

// findReaches lists them for a mixed tile's fine nodes, row by row.
func (w *walls) findReaches(col, row int) {
	const all = 0b1111
	for b := range w.parts + 1 {
		for a := range w.parts + 1 {
			from, r := image.Pt(col*w.parts+a, row*w.parts+b), reach{corners: all}
			if nearest, found := w.nearestNode(from); found {
				r = reach{nearest: int32(nearest)}
				for corner := range 4 {
					if w.open(from, image.Pt(col+corner%2, row+corner/2).Mul(w.parts)) {
						r.corners |= 1 << corner
					}
				}
			}
			w.reaches = append(w.reaches, r)
		}
	}
}

// nearestNode is the one that a fine node can reach by the shortest straight way, if there is one close by.
func (w *walls) nearestNode(from image.Point) (node int, found bool) {
	l, middle, least := &w.lattice, from.Add(image.Pt(w.parts/2, w.parts/2)).Div(w.parts), 0
	if w.clearance[from.Y*len(w.xs)+from.X] < 0 {
		return 0, false
	}
	for row := max(middle.Y-1, 0); row <= min(middle.Y+1, l.Rows-1); row++ {
		for col := max(middle.X-1, 0); col <= min(middle.X+1, l.Cols-1); col++ {
			to := image.Pt(col, row).Mul(w.parts)
			way := to.Sub(from)
			if far := way.X*way.X + way.Y*way.Y; (!found || far < least) && w.open(from, to) {
				node, found, least = row*l.Cols+col, true, far
			}
		}
	}
	return node, found
}

// open reports whether no wall lies between two fine nodes. It takes no diagonal steps, which could slip through one.
func (w *walls) open(from, to image.Point) bool {
	at, across, up := from.Y*len(w.xs)+from.X, 1, len(w.xs)
	way := to.Sub(from)
	if way.X < 0 {
		way.X, across = -way.X, -across
	}
	if way.Y < 0 {
		way.Y, up = -way.Y, -up
	}
	for gone := (image.Point{}); w.clearance[at] >= 0; {
		switch {
		case gone == way:
			return true
		case (2*gone.X+1)*way.Y < (2*gone.Y+1)*way.X:
			gone.X, at = gone.X+1, at+across
		default:
			gone.Y, at = gone.Y+1, at+up
		}
	}
	return false
}

// blend is some nodes, with weights that add up to 1.
type blend struct {
	nodes   [4]int
	weights [4]float32
	// These lead from the nodes' weighted middle to the spot, in tiles. They are 0 unless a wall cuts some nodes off.
	across, up float32
}

// blendAt gives a spot's nodes, going by the nearest fine node in a mixed tile.
func (w *walls) blendAt(at spot) blend {
	return w.blendFrom(at, int(at.across*float32(w.parts)+0.5), int(at.up*float32(w.parts)+0.5))
}

// blendFrom gives those that one of the fine nodes in a spot's tile can reach.
func (w *walls) blendFrom(at spot, a, b int) blend {
	cols := w.lattice.Cols
	mixture := blend{
		nodes:   [4]int{at.node, at.node + 1, at.node + cols, at.node + cols + 1},
		weights: [4]float32{(1 - at.across) * (1 - at.up), at.across * (1 - at.up), (1 - at.across) * at.up, at.across * at.up},
	}
	if w.tiles[at.node] != mixedTile {
		return mixture
	}
	r, sum := w.reaches[int(w.firstReach[at.node])+b*(w.parts+1)+a], float32(0)
	for corner := range mixture.weights {
		mixture.weights[corner] *= float32(r.corners >> corner & 1)
		sum += mixture.weights[corner]
	}
	if sum < 1e-4 {
		node := int(r.nearest)
		across, up := at.across+float32(at.node%cols-node%cols), at.up+float32(at.node/cols-node/cols)
		return blend{[4]int{node}, [4]float32{1}, across, up}
	}
	for corner := range mixture.weights {
		mixture.weights[corner] /= sum
	}
	mixture.across = at.across - mixture.weights[1] - mixture.weights[3]
	mixture.up = at.up - mixture.weights[2] - mixture.weights[3]
	return mixture
}

// blended is the field's height at a blend's spot. Its slope runs on up to a wall, or the edge there would have steps.
func (s *Surface) blended(b *blend) float64 {
	var sum float32
	for i, node := range &b.nodes {
		if weight := b.weights[i]; weight > 0 {
			sum += weight * (s.heights[node] + b.across*s.slope(node, 1, sim.Left) + b.up*s.slope(node, s.Lattice.Cols, sim.Bottom))
		}
	}
	return float64(clamp(sum, 0, Ceiling))
}

func (b *blend) color(colors []color.NRGBA) color.NRGBA {
	red, green, blue := float32(0.5), float32(0.5), float32(0.5)
	for i, node := range &b.nodes {
		c, weight := colors[node], b.weights[i]
		red, green, blue = red+weight*float32(c.R), green+weight*float32(c.G), blue+weight*float32(c.B)
	}
	return color.NRGBA{uint8(red), uint8(green), uint8(blue), 255}
}
