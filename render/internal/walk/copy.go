package walk

import "slices"

// CopyFigures puts the figures where those of another crowd are, with their trails, if that has last followed the
// same moment of the same floor. The two go on sharing nothing.
func (c *Crowd) CopyFigures(from *Crowd) {
	if from.seen != c.seen || from.scale.amount != c.scale.amount {
		return
	}
	c.scale = from.scale
	for g := range c.Groups {
		c.Groups[g] = slices.Clone(from.Groups[g])
		for i, figure := range c.Groups[g] {
			if figure.Trail != nil {
				c.Groups[g][i].Trail = new(*figure.Trail)
			}
		}
	}
}
