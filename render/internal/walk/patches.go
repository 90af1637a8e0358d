package walk

import (
	"image"
	"math"
	"slices"

	"throng/sim"
)

// patches cut the floor into pieces of ever larger squares. A patch is as much of its square as hangs together, so
// the two sides of a wall never share one. The patches of the last level are the floor's separate regions.
type patches struct {
	side    int     // of the first level's squares, in cells
	patchOf []int32 // for each cell; −1 in a wall
	levels  []level

	leaders []int32 // scratch
	faces   []face
}

// level is the patches of one size.
type level struct {
	squares []square          // that each lies in
	cells   []int32           // how many each has
	boxes   []image.Rectangle // round those

	firstLink []int32 // where a patch's links start; one more than there are patches
	links     []link
	ease      []float32 // 1 over the sum of the conductances of a patch's links

	parent     []int32 // in the next level
	firstChild []int32 // in children, which lists patches of the level before
	children   []int32
}

type square struct{ col, row int32 }

// link is a way from a patch to its neighbour.
type link struct {
	to          int32
	width       float32 // in cells
	conductance float32
	side        uint8 // a sim.Side
}

// face is a part of a link, in one direction.
type face struct {
	from int32
	link
}

func (l *level) count() int { return len(l.squares) }

func (l *level) linksOf(patch int) []link { return l.links[l.firstLink[patch]:l.firstLink[patch+1]] }

func (l *level) childrenOf(patch int32) []int32 {
	return l.children[l.firstChild[patch]:l.firstChild[patch+1]]
}

func (p *patches) regions() *level { return &p.levels[len(p.levels)-1] }

// regionOf is the one that holds a patch of the first level, or −1 for none.
func (p *patches) regionOf(patch int32) int32 {
	for i := 0; i < len(p.levels)-1 && patch >= 0; i++ {
		patch = p.levels[i].parent[patch]
	}
	return patch
}

func (p *patches) cut(t *terrain, side int) {
	p.side, p.levels = side, p.levels[:0]
	p.groupCells(t, p.addLevel())
	for span := side; span < max(t.grid.Cols, t.grid.Rows); span *= 2 {
		coarse := p.addLevel()
		p.groupPatches(&p.levels[len(p.levels)-2], coarse)
	}
}

// addLevel reuses the memory of the last floor's.
func (p *patches) addLevel() *level {
	p.levels = slices.Grow(p.levels, 1)[:len(p.levels)+1]
	l := p.regions()
	l.squares, l.cells, l.boxes, l.parent = l.squares[:0], l.cells[:0], l.boxes[:0], l.parent[:0]
	return l
}

func (p *patches) groupCells(t *terrain, l *level) {
	g := t.grid
	p.startGroups(g.Len())
	p.faces = p.faces[:0]
	connect := func(cell, next int, side sim.Side, sameSquare bool) {
		switch width := t.opening(cell, next, side); {
		case width == 0 || next == cell:
		case sameSquare:
			p.join(int32(cell), int32(next))
		default:
			p.faces = append(p.faces, face{int32(cell), link{to: int32(next), width: width, side: uint8(side)}})
		}
	}
	for row := range g.Rows {
		lastInSquare := p.side - 1
		for col := range g.Cols {
			cell := row*g.Cols + col
			right, above := cell+1, cell+g.Cols
			if col == g.Cols-1 || row == g.Rows-1 {
				right, above = g.Beside(cell, sim.Right), g.Beside(cell, sim.Top)
			}
			connect(cell, right, sim.Right, col != lastInSquare && right > cell)
			connect(cell, above, sim.Top, (row+1)%p.side != 0 && above > cell)
			if col == lastInSquare {
				lastInSquare += p.side
			}
		}
	}
	p.patchOf = zeroed(p.patchOf, g.Len())
	for cell := range p.patchOf {
		if t.maskOf[cell] == solid {
			p.patchOf[cell] = -1
			continue
		}
		if leader := p.leader(int32(cell)); int(leader) != cell {
			p.patchOf[cell] = p.patchOf[leader]
		} else {
			p.patchOf[cell] = l.add(square{int32(cell % g.Cols / p.side), int32(cell / g.Cols / p.side)})
		}
		col, row := cell%g.Cols, cell/g.Cols
		l.grow(p.patchOf[cell], 1, image.Rect(col, row, col+1, row+1))
	}
	p.link(l, p.patchOf)
}

func (p *patches) groupPatches(fine, coarse *level) {
	larger := func(patch int32) square { return square{fine.squares[patch].col / 2, fine.squares[patch].row / 2} }
	p.startGroups(fine.count())
	p.faces = p.faces[:0]
	for patch := range int32(fine.count()) {
		for _, way := range fine.linksOf(int(patch)) {
			if larger(patch) == larger(way.to) {
				p.join(patch, way.to)
			} else if way.side%2 == 1 { // each face once
				p.faces = append(p.faces, face{patch, way})
			}
		}
	}
	fine.parent = zeroed(fine.parent, fine.count())
	for patch := range int32(fine.count()) {
		if leader := p.leader(patch); leader != patch {
			fine.parent[patch] = fine.parent[leader]
		} else {
			fine.parent[patch] = coarse.add(larger(patch))
		}
		coarse.grow(fine.parent[patch], fine.cells[patch], fine.boxes[patch])
	}
	coarse.firstChild, coarse.children = sortByKey(fine.parent, coarse.count(), coarse.firstChild, coarse.children)
	p.link(coarse, fine.parent)
}

func (l *level) add(s square) int32 {
	l.squares, l.cells, l.boxes = append(l.squares, s), append(l.cells, 0), append(l.boxes, image.Rectangle{})
	return int32(len(l.squares) - 1)
}

func (l *level) grow(patch, cells int32, box image.Rectangle) {
	l.cells[patch] += cells
	l.boxes[patch] = l.boxes[patch].Union(box)
}

// resistance is that of the way from the middle of a patch into one of its links: along the patch, and then narrowing
// to the link's width. With it, every level agrees on how hard a door is to pass, or multigrid would diverge.
func (l *level) resistance(patch int32, way link) float32 {
	length := float32(l.boxes[patch].Dx())
	if sim.Side(way.side) >= sim.Bottom {
		length = float32(l.boxes[patch].Dy())
	}
	breadth := float32(l.cells[patch]) / length
	if breadth <= way.width {
		return length / 2 / way.width
	}
	return length/2/breadth + float32(math.Log(float64(breadth/way.width))/math.Pi)
}

// link sums the faces between the parts of a level's patches into links, both ways.
func (p *patches) link(l *level, patchOf []int32) {
	ends := p.leaders[:0]
	for i, f := range p.faces {
		p.faces[i].from, p.faces[i].to = patchOf[f.from], patchOf[f.to]
		ends = append(ends, patchOf[f.from], patchOf[f.to])
	}
	p.leaders = ends
	first, order := sortByKey(ends, l.count(), nil, nil)
	l.firstLink, l.ease, l.links = zeroed(l.firstLink, l.count()+1), zeroed(l.ease, l.count()), l.links[:0]
	for patch := range l.count() {
		start := len(l.links)
		for _, end := range order[first[patch]:first[patch+1]] {
			f := p.faces[end/2]
			if end%2 == 1 {
				f.to, f.side = f.from, f.side^1
			}
			if int(f.to) == patch { // round a periodic floor
				continue
			}
			if i := slices.IndexFunc(l.links[start:], func(k link) bool { return k.to == f.to && k.side == f.side }); i >= 0 {
				l.links[start+i].width += f.width
			} else {
				l.links = append(l.links, f.link)
			}
		}
		l.firstLink[patch+1] = int32(len(l.links))
		var sum float32
		for i := start; i < len(l.links); i++ {
			way := &l.links[i]
			way.conductance = 1 / (l.resistance(int32(patch), *way) + l.resistance(way.to, *way))
			sum += way.conductance
		}
		if sum > 0 {
			l.ease[patch] = 1 / sum
		}
	}
}

func (p *patches) startGroups(n int) {
	p.leaders = zeroed(p.leaders, n)
	for i := range p.leaders {
		p.leaders[i] = int32(i)
	}
}

// leader is the first member of a group.
func (p *patches) leader(member int32) int32 {
	for p.leaders[member] != member {
		p.leaders[member] = p.leaders[p.leaders[member]]
		member = p.leaders[member]
	}
	return member
}

func (p *patches) join(a, b int32) {
	a, b = p.leader(a), p.leader(b)
	p.leaders[max(a, b)] = min(a, b)
}

// sortByKey lists the indices of keys in the order of their keys, and says where each key's start.
func sortByKey(keys []int32, kinds int, first, order []int32) (_, _ []int32) {
	first, order = zeroed(first, kinds+2), zeroed(order, len(keys))
	for _, key := range keys {
		first[key+2]++
	}
	for key := 2; key < len(first); key++ {
		first[key] += first[key-1]
	}
	for i, key := range keys {
		order[first[key+1]] = int32(i)
		first[key+1]++
	}
	return first[:kinds+1], order
}
