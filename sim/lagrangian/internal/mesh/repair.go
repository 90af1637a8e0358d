package mesh

import "math"

// What a triangle must keep to. The limits are wide, so that a crowd on open floor can thin out to a
// third or pack to six times its density and keep its triangles.
const (
	leastQuality = 0.3
	shortest     = 0.3
	longest      = 3.6
	longestAhead = 3.0 // from a crowd into empty floor
	longestStill = 1.9 // from a pinned vertex, and over empty floor

	// Trace is the number of people in a cell below which the floor counts as empty.
	Trace = 1e-3
)

// longestEdge gives the edge that is longest for its kind, and its squared length over its limit's.
func longestEdge(v [3]*Vertex, sides [3]float64) (edge int, excess float64) {
	for i, side := range sides {
		switch a, b := v[i], v[(i+1)%3]; {
		case a.Moving && b.Moving:
			side *= 1 / (longest * longest)
		case (a.Moving || b.Moving) && !a.Pinned && !b.Pinned:
			side *= 1 / (longestAhead * longestAhead)
		default:
			side *= 1 / (longestStill * longestStill)
		}
		if side > excess {
			edge, excess = i, side
		}
	}
	return edge, excess
}

// firmness is at least 1 for a triangle that is neither too flat nor too small, and negative for a flipped one.
func firmness(v [3]*Vertex) float64 {
	c := shapeOf(v)
	sides := c.Sides()
	return min(c.Quality()/leastQuality, math.Sqrt(min(sides[0], sides[1], sides[2]))/shortest)
}

// fitness is firmness, or less if an edge is too long.
func fitness(v [3]*Vertex) float64 {
	c := shapeOf(v)
	_, excess := longestEdge(v, c.Sides())
	return min(firmness(v), 1/math.Sqrt(excess))
}

// Fitness is at least 1 for a triangle that needs no repair.
func (m *Mesh) Fitness(t *Triangle) float64 { return fitness(m.planned(&t.Corners)) }

// Collapsing reports whether a triangle must not be moved any further.
func (m *Mesh) Collapsing(t *Triangle) bool { return firmness(m.planned(&t.Corners)) < 0.4 }

// Repair improves a triangle by the best of a flip, a split, a merge or a move of one of its vertices.
// It disturbs people only if no change among empty triangles helps. It appends to doubtful the
// triangles that it made, or else the one that it could not mend.
func (m *Mesh) Repair(t int32, doubtful []int32) []int32 {
	corners, best := m.Triangles[t].Corners, 0.0
	consider := func(planned bool) {
		if score := m.score(planned); score > best {
			best, m.best, m.cavity = score, m.cavity, m.best
		}
	}
	c := m.Shape(&corners)
	long, excess := longestEdge(m.planned(&corners), c.Sides())
	for i, v := range corners {
		consider(m.planFlip(t, i))
		consider(m.planMerge(v, corners[(i+1)%3]))
		consider(m.planMerge(v, corners[(i+2)%3]))
		if !m.Vertices[v].Pinned {
			consider(m.planMove(v, m.RingCentre(v)))
		}
	}
	consider(excess > 0.7 && m.planSplit(t, long))
	switch {
	case best >= undisturbed:
		m.cavity, m.best = m.best, m.cavity
	case excess > 1 && m.planSplit(t, long) && m.worstPlanned(firmness) > 0.6 && (best == 0 || m.peopleInCavity() < Trace):
		// Another long edge hid this split's gain.
	case best == 0, m.Triangles[t].People < Trace && m.Fitness(&m.Triangles[t]) > 0.6: // empty floor can wait
		return append(doubtful, t)
	default:
		m.cavity, m.best = m.best, m.cavity
	}
	m.replace(false)
	return append(doubtful, m.cavity.old...)
}

func (m *Mesh) worstPlanned(rate func([3]*Vertex) float64) float64 {
	worst := math.Inf(1)
	for i := range m.cavity.fresh {
		worst = min(worst, rate(m.planned(&m.cavity.fresh[i])))
	}
	return worst
}

func (m *Mesh) peopleInCavity() (people float64) {
	for _, t := range m.cavity.old {
		people += m.Triangles[t].People
	}
	return people
}

// undisturbed is the bonus for a cavity without people.
const undisturbed = 10

// score rates the planned cavity: 0 if it is no better than what it replaces.
func (m *Mesh) score(planned bool) float64 {
	if !planned {
		return 0
	}
	before := math.Inf(1)
	for _, t := range m.cavity.old {
		before = min(before, m.Fitness(&m.Triangles[t]))
	}
	switch after := m.worstPlanned(fitness); {
	case !(after > 1.03*before):
		return 0
	case m.peopleInCavity() < Trace:
		return after + undisturbed
	default:
		return after - before*float64(len(m.cavity.old))/50 // a smaller cavity smears less
	}
}
