package walk

// Trail is where a figure has been, oldest first.
type Trail struct {
	Places [10]Vector
	Times  [10]float64
	Count  int
}

// trailGap is the way between a trail's places, in spacings.
const trailGap = 1.5

// TrailLife is the time for which the trail of one who walks freely reaches back.
func (c *Crowd) TrailLife() float64 {
	return float64(trailGap * float32(len(Trail{}.Places)-1) * c.scale.spacing / c.scale.pace)
}

// extend adds a place if it is some way from the last.
func (t *Trail) extend(at Vector, time float64, gap float32, broken bool) {
	if broken {
		t.Count = 0
	}
	if t.Count > 0 && at.minus(t.Places[t.Count-1]).square() < gap*gap {
		return
	}
	if t.Count == len(t.Places) {
		copy(t.Places[:], t.Places[1:])
		copy(t.Times[:], t.Times[1:])
		t.Count--
	}
	t.Places[t.Count], t.Times[t.Count] = at, time
	t.Count++
}
