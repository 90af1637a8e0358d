package walk_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"throng/render/internal/walk"
	"throng/scenarios"
	"throng/sim"
)

func placeOf(figure walk.Figure, g sim.Grid) sim.Point {
	return sim.Point{X: g.Origin.X + float64(figure.At.X)*g.Cell, Y: g.Origin.Y + float64(figure.At.Y)*g.Cell}
}

// stroke is a wall as it was asked for, which owes nothing to how the figures know the floor.
type stroke struct {
	at, width float64
	from, to  sim.Point
}

func (s stroke) depth(p sim.Point) float64 {
	dx, dy := s.to.X-s.from.X, s.to.Y-s.from.Y
	along := min(max(((p.X-s.from.X)*dx+(p.Y-s.from.Y)*dy)/(dx*dx+dy*dy), 0), 1)
	return s.width/2 - math.Hypot(p.X-s.from.X-along*dx, p.Y-s.from.Y-along*dy)
}

const smallFloor = `
pace = 2
until = 8
[domain]
x = [-2, 10]
y = [1, 9]
cell = 0.4
`

func crowdOf(model sim.Model, shape string) string {
	return fmt.Sprintf("[[paint]]\nkind = \"crowd\"\n%s\ndensity = %g\n", shape, 0.3*model.Spec().Density.Max)
}

func TestNoFigureIsInAWallUnderRandomPainting(t *testing.T) {
	const cell = 0.4
	for seed, model := range append(scenarios.Models(), scenarios.Models()...) {
		random := rand.New(rand.NewPCG(uint64(seed), 16))
		anywhere := func() sim.Point { return sim.Point{X: -2 + 12*random.Float64(), Y: 1 + 8*random.Float64()} }
		var text strings.Builder
		text.WriteString(smallFloor + "[[paint]]\nkind = \"exit\"\nedge = \"right\"\n" + crowdOf(model, "rect = [-2, 1, 6, 9]"))
		var walls []stroke
		for at := 0.5; at < 7; at += 0.5 {
			from := anywhere()
			if random.IntN(3) == 0 {
				text.WriteString(crowdOf(model, fmt.Sprintf("at = %g\ncircle = [%g, %g, 1.5]", at, from.X, from.Y)))
				continue
			}
			to := sim.Point{X: from.X + 4*random.Float64() - 2, Y: from.Y + 4*random.Float64() - 2}
			wall := stroke{at, 0.05 + 1.2*random.Float64(), from, to}
			walls = append(walls, wall)
			fmt.Fprintf(&text, "[[paint]]\nkind = \"wall\"\nat = %g\npoints = [[%g, %g], [%g, %g]]\nwidth = %g\n", at, from.X, from.Y, to.X, to.Y, wall.width)
		}
		s := scenarioOf(t, model.Spec().Name, text.String())
		var c walk.Crowd
		wish, seen := wishFor(s), 0
		framesOf(t, s, 15, func(f *sim.Frame) {
			c.Follow(f, wish)
			for _, figure := range c.Groups[0] {
				seen++
				for _, wall := range walls {
					if depth := wall.depth(placeOf(figure, f.Grid)); wall.at < f.Time && depth > cell/16 { // a wall is held to a dot
						t.Fatalf("%s, t = %g: a figure is %.3f m inside a wall", model.Spec().Name, f.Time, depth)
					}
				}
			}
			if due := f.People.Present / wish.Amount; math.Abs(float64(c.Count())-due) > 3+0.02*due {
				t.Fatalf("%s, t = %g: %d figures for %.1f people", model.Spec().Name, f.Time, c.Count(), due)
			}
		})
		if seen < 2000 {
			t.Errorf("%s: only %d figures were looked at", model.Spec().Name, seen)
		}
	}
}

func TestNoFigureCrossesAHairline(t *testing.T) {
	for _, model := range scenarios.Models() {
		s := scenarioOf(t, model.Spec().Name, smallFloor+"[[group]]\nname = \"all\"\nheading = [1, 0]\n"+
			"[[paint]]\nkind = \"wall\"\npoints = [[2, 0], [7, 10]]\nwidth = 0.005\n"+crowdOf(model, "rect = [-2, 1, 2, 9]"))
		var c walk.Crowd
		nearest := math.Inf(1)
		framesOf(t, s, 4, func(f *sim.Frame) {
			c.Follow(f, wishFor(s))
			for _, figure := range c.Groups[0] {
				p := placeOf(figure, f.Grid)
				nearest = min(nearest, 2+p.Y/2-p.X)
			}
		})
		if nearest <= 0 || nearest > 0.5 {
			t.Errorf("%s: the nearest figure came to %.3f m before the wall", model.Spec().Name, nearest)
		}
	}
}
