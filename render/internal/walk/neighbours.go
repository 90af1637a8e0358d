package walk

import (
	"math/bits"

	"throng/sim"
)

// neighbours keeps figures of all groups apart, and off the walls.
type neighbours struct {
	bins         []int32 // for each figure
	first, order []int32
	unsorted     []body
	bodies       []body // in the order of their bins
}

type body struct {
	at, push Vector
	room     float32 // half the distance that it likes to keep
}

// findPushes sorts the figures into square bins, whose numbers wrap round so that a vast floor needs no more of them.
func (n *neighbours) findPushes(c *Crowd, f *sim.Frame) {
	const closeness = 0.95 // to the side of the square that each figure has to itself
	reach := min(max(1.5*c.scale.spacing, float32(c.patches.side)), 2.5*c.scale.spacing)
	count, across := 1<<bits.Len(uint(c.Count()+16)), int(c.terrain.size.X/reach)+3
	n.bins, n.unsorted = n.bins[:0], n.unsorted[:0]
	for _, figures := range c.Groups {
		for i := range figures {
			at := figures[i].At
			cell := c.terrain.cell(at)
			var density float32
			for g := range f.Groups {
				density += abs(f.Felt(g, cell))
			}
			room := clamp(closeness/sqrt(density*c.scale.perCell), 0, reach) / 2
			n.unsorted = append(n.unsorted, body{at: at, room: room, push: c.terrain.awayFromWalls(at, clamp(room, 0, c.scale.body))})
			n.bins = append(n.bins, int32((int(at.Y/reach)*across+int(at.X/reach))&(count-1)))
		}
	}
	n.first, n.order = sortByKey(n.bins, count, n.first, n.order)
	n.bodies = n.bodies[:0]
	for _, i := range n.order {
		n.bodies = append(n.bodies, n.unsorted[i])
	}
	for i := range n.bodies {
		bin := int(n.bins[n.order[i]])
		above := (bin + across - 1) & (count - 1)
		n.repel(i, i+1, int(n.first[min(bin+2, count)]))
		n.repel(i, int(n.first[above]), int(n.first[min(above+3, count)]))
	}
	for k, i := range n.order {
		n.unsorted[i].push = n.bodies[k].push
	}
	rest := n.unsorted
	for _, figures := range c.Groups {
		for i := range figures {
			figures[i].push = rest[i].push.atMost(rest[i].room)
		}
		rest = rest[len(figures):]
	}
}

// repel parts one body from those in a range that are too near it.
func (n *neighbours) repel(one, from, to int) {
	a := &n.bodies[one]
	at, room, others := a.at, a.room, n.bodies[from:to]
	for i := range others {
		b := &others[i]
		apart, wanted := at.minus(b.at), room+b.room
		if square := apart.square(); square < wanted*wanted && square > 0 {
			push := apart.times((wanted/sqrt(square) - 1) / 2)
			a.push, b.push = a.push.plus(push), b.push.minus(push)
		}
	}
}
