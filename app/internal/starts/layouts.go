package starts

import "throng/sim"

func paint(s *sim.Scenario, p sim.Paint) { s.Edits = append(s.Edits, sim.Edit{Paint: &p}) }

// tidy drops the rounding error of a sum, which keeps saved files readable.
func tidy(numbers ...float64) []float64 {
	for i, x := range numbers {
		numbers[i] = rounded(x, 10)
	}
	return numbers
}

func rect(x0, y0, x1, y1 float64) sim.Shape {
	return sim.Shape{Kind: sim.ShapeRect, Numbers: tidy(x0, y0, x1, y1)}
}

// gap is a stretch in the middle of a side.
func (c Choices) gap(side sim.Side, width float64) sim.Shape {
	length := c.Height
	if side == sim.Bottom || side == sim.Top {
		length = c.Width
	}
	if width == length {
		return sim.Shape{Kind: sim.ShapeEdge, Side: side}
	}
	return sim.Shape{Kind: sim.ShapeEdge, Side: side, Numbers: tidy((length-width)/2, (length+width)/2)}
}

// amount is a number of people as the model counts them.
func (c Choices) amount(people float64) sim.Value {
	if c.Model.Spec().Shares {
		return sim.Number(rounded(people*sim.Footprint, 4))
	}
	return sim.Number(people)
}

// streamWidth is that of a corridor, or of a crossing's arms.
func (c Choices) streamWidth() float64 {
	if c.Kind == Crossing {
		return min(c.Width, c.Height) / 2
	}
	return c.Height
}

// furnishRoom keeps the crowd off the walls, unless it needs that floor.
func (c Choices) furnishRoom(s *sim.Scenario) {
	const comfortable = 3 // people/m²
	margin, noise := rounded(min(c.Width, c.Height)/10, 1), 0.3
	if c.People > comfortable*(c.Width-2*margin)*(c.Height-2*margin) {
		margin, noise = 0, 0
	}
	paint(s, sim.Paint{Kind: sim.PaintExit, Shape: c.gap(sim.Right, c.Door)})
	paint(s, sim.Paint{
		Kind: sim.PaintCrowd, Shape: rect(margin, margin, c.Width-margin, c.Height-margin),
		People: c.amount(c.People), Noise: noise, Grain: grain(s),
	})
}

func grain(s *sim.Scenario) float64 { return rounded(3*s.Domain.Cell, 3) }

func (c Choices) addInlet(s *sim.Scenario, group string, side sim.Side) {
	paint(s, sim.Paint{
		Kind: sim.PaintInlet, Group: group, Shape: c.gap(side, c.streamWidth()),
		Flow: c.amount(c.Flow), Noise: 0.3, Grain: grain(s),
	})
}

func (c Choices) addExit(s *sim.Scenario, group string, side sim.Side) {
	paint(s, sim.Paint{Kind: sim.PaintExit, Group: group, Shape: c.gap(side, c.streamWidth())})
}

// addStream adds a group that takes the quickest route from one side to another, and so goes round whatever is built later.
func (c Choices) addStream(s *sim.Scenario, group string, from, to sim.Side) {
	s.Groups = append(s.Groups, sim.Group{Name: group})
	c.addInlet(s, group, from)
	c.addExit(s, group, to)
}

func (c Choices) furnishCorridor(s *sim.Scenario) {
	s.Groups = nil
	c.addStream(s, "east", sim.Left, sim.Right)
	if c.Model.Spec().Groups > 1 {
		c.addStream(s, "west", sim.Right, sim.Left)
	}
}

func (c Choices) furnishCrossing(s *sim.Scenario) {
	w, h := c.Width, c.Height
	dx, dy := (w-c.streamWidth())/2, (h-c.streamWidth())/2
	build := func(blocks ...sim.Shape) {
		for _, block := range blocks {
			paint(s, sim.Paint{Kind: sim.PaintWall, Shape: block})
		}
	}
	build(rect(0, 0, dx, dy), rect(w-dx, 0, w, dy))
	s.Groups = nil
	if c.Model.Spec().Groups == 1 {
		build(rect(0, h-dy, w, h))
		c.addStream(s, "east", sim.Left, sim.Right)
		c.addInlet(s, "east", sim.Bottom)
		return
	}
	build(rect(0, h-dy, dx, h), rect(w-dx, h-dy, w, h))
	c.addStream(s, "east", sim.Left, sim.Right)
	c.addStream(s, "north", sim.Bottom, sim.Top)
}
