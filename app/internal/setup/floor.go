package setup

import (
	"fmt"
	"math"
	"strings"

	"throng/app/internal/shapes"
	"throng/scenarios"
	"throng/sim"
)

// Extent moves the floor's sides. What was painted stays where it is.
func Extent(x, y [2]float64) Change {
	return func(s *sim.Scenario) (string, error) {
		before := findStrays(s)
		s.Domain.X = [2]float64{shapes.Round(x[0]), shapes.Round(x[1])}
		s.Domain.Y = [2]float64{shapes.Round(y[0]), shapes.Round(y[1])}
		if err := s.Validate(); err != nil {
			return "", err
		}
		var notes []string
		after := findStrays(s)
		if len(after.outside) > len(before.outside) {
			notes = append(notes, Outside(s))
		}
		if len(after.cut) > len(before.cut) {
			notes = append(notes, fmt.Sprintf("The edge now cuts through %s.", tally(after.cut)))
		}
		return strings.Join(notes, " "), nil
	}
}

// strays names what does not lie wholly on the floor.
type strays struct{ outside, cut []string }

func findStrays(s *sim.Scenario) (found strays) {
	grid := s.Domain.Grid()
	floor := shapes.Whole(grid).Grown(grid.Cell / 2)
	holds := func(p sim.Point) bool { return floor.Meets(shapes.BoxOf(p)) }
	for _, object := range s.Objects(0) {
		figure := shapes.Of(object.Paint.Shape, grid)
		switch box := figure.Bounds(); {
		case figure.Empty():
		case !box.Grown(figure.Radius).Meets(shapes.Whole(grid).Grown(-grid.Cell/100)) && !runsAlongEdge(object.Paint.Shape, grid):
			found.outside = append(found.outside, shapes.Name(object.Paint))
		case !holds(box.Low) || !holds(box.High):
			found.cut = append(found.cut, shapes.Name(object.Paint))
		}
	}
	for _, group := range s.Groups {
		if target := group.Course.Target; target != nil && !holds(*target) {
			found.outside = append(found.outside, "target")
		}
	}
	if s.Plan != nil && (!holds(s.Plan.Low) || !holds(s.Plan.High)) {
		found.cut = append(found.cut, "plan")
	}
	return found
}

// runsAlongEdge reports whether a shape is in a side, and some of its span is still there.
func runsAlongEdge(shape sim.Shape, grid sim.Grid) bool {
	if shape.Kind != sim.ShapeEdge {
		return false
	}
	from, to := shapes.Span(shape, grid)
	low, high := shapes.Span(sim.Shape{Side: shape.Side}, grid)
	return from < high && to > low
}

// Outside says what lies wholly outside a scenario's floor. It is empty if nothing does.
func Outside(s *sim.Scenario) string {
	outside := findStrays(s).outside
	if outside == nil {
		return ""
	}
	return fmt.Sprintf("Outside the floor, and kept in case it grows: %s.", tally(outside))
}

// WithCell is a domain with other cells. One that is a single row of them stays so, since that is what makes a line.
func WithCell(d sim.Domain, cell float64) sim.Domain {
	if d.Grid().Rows == 1 {
		d.Y[1] = d.Y[0] + cell
	}
	d.Cell = cell
	return d
}

// Cost is about how many times longer a run takes on another domain: the cells, times the steps that they need.
func Cost(from, to sim.Domain) float64 { return Cells(to) / Cells(from) * from.Cell / to.Cell }

// Cells counts those of a domain, even one that is far past the limit.
func Cells(d sim.Domain) float64 {
	return max(1, math.Round((d.X[1]-d.X[0])/d.Cell)) * max(1, math.Round((d.Y[1]-d.Y[0])/d.Cell))
}

// Cell sets the size of the cells.
func Cell(cell float64) Change {
	return func(s *sim.Scenario) (string, error) {
		if s.Plan != nil {
			return "", replan(s, s.Plan.PlanSource, cell)
		}
		s.Domain = WithCell(s.Domain, cell)
		return "", nil
	}
}

// replan reads a plan again at the same scale, so that its notes are those of the present model and cell. Sides that
// were not fitted to the plan stay where they are.
func replan(s *sim.Scenario, source sim.PlanSource, cell float64) error {
	d, plan := s.Domain, s.Plan
	off := max(math.Abs(d.X[0]-plan.Low.X), math.Abs(d.X[1]-plan.High.X), math.Abs(d.Y[0]-plan.Low.Y), math.Abs(d.Y[1]-plan.High.Y))
	read, err := scenarios.Replan(s, source, cell)
	if err != nil {
		return err
	}
	*s = *read
	if off > d.Cell {
		s.Domain.X, s.Domain.Y = d.X, d.Y
	}
	return nil
}

// PlanDensity sets that of the crowds which a plan marks.
func PlanDensity(density float64) Change {
	return func(s *sim.Scenario) (string, error) {
		source := s.Plan.PlanSource
		source.Density = density
		return "", replan(s, source, s.Domain.Cell)
	}
}

// Edge sets what happens at a side, and at the opposite one if either way they are joined.
func Edge(side sim.Side, edge sim.Edge) Change {
	return func(s *sim.Scenario) (note string, err error) {
		edges, opposite := &s.Domain.Edges, side^1
		if edge == sim.EdgePeriodic || edges[side] == sim.EdgePeriodic {
			edges[opposite] = edge
			note = fmt.Sprintf("The %v edge changed too, since periodic edges come in pairs.", opposite)
		}
		edges[side] = edge
		return note, nil
	}
}

// Model moves the floor to another model. What was converted or dropped is in the scenario's Notes.
func Model(model sim.Model) Change {
	return func(s *sim.Scenario) (string, error) {
		moved, err := scenarios.InModel(s, model)
		if err != nil {
			return "", err
		}
		*s = *moved
		if s.Plan != nil {
			err = replan(s, s.Plan.PlanSource, s.Domain.Cell)
		}
		return "", err
	}
}
