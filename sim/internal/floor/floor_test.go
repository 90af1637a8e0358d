package floor_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/floor"
)

func hall() sim.Grid {
	return sim.Domain{X: [2]float64{-3, 3}, Y: [2]float64{-3, 3}, Cell: 0.25}.Grid()
}

func draw(f *floor.Floor, s sim.Shape, wall bool) {
	f.Redraw(f.Draft(floor.Trace(f.Grid, s, nil), wall))
}

func stroke(width float64, points ...sim.Point) sim.Shape {
	return sim.Shape{Kind: sim.ShapeStroke, Points: points, Width: width}
}

func rect(corners ...float64) sim.Shape { return sim.Shape{Kind: sim.ShapeRect, Numbers: corners} }

// reached lists the cells that one can walk to.
func reached(f *floor.Floor, from sim.Point) []int32 {
	start, _ := f.Grid.Locate(from)
	cells, seen := []int32{int32(start)}, map[int32]bool{int32(start): true}
	for i := 0; i < len(cells); i++ {
		for side := range sim.Side(4) {
			if next, ok := f.Step(cells[i], side); ok && !seen[next] {
				cells, seen[next] = append(cells, next), true
			}
		}
	}
	return cells
}

func TestAWallOfAnyThinnessAndAngleBlocks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for try := range 600 {
		angle, offset := 2*math.Pi*random.Float64(), random.Float64()-0.5
		if try%4 == 0 { // along the grid's own lines and diagonals
			angle, offset = float64(try/4%8)*math.Pi/4, float64(try/32%5)/16
		}
		sin, cos := math.Sincos(angle)
		at := func(along, across float64) sim.Point {
			return sim.Point{X: cos*along - sin*across, Y: sin*along + cos*across}
		}
		width := []float64{0, 0.001, 0.02, 0.1, 0.26}[try%5]
		wall := stroke(width, at(-9, offset), at(9, offset))
		if width > 0.05 && try%2 == 0 {
			wall = sim.Shape{Kind: sim.ShapeWhere, Text: fmt.Sprintf("abs(%f*y - %f*x - %f) < %f", cos, sin, offset, width/3)}
		}
		for _, fit := range []floor.Fit{floor.WholeCells, floor.CutCells} {
			f := floor.New(hall(), fit)
			draw(f, wall, true)
			cells := reached(f, at(0, -2))
			beyond := func(cell int32) bool { return cos*f.Middle(cell).Y-sin*f.Middle(cell).X > offset+0.02 }
			if slices.ContainsFunc(cells, beyond) || len(cells) < 150 {
				t.Fatalf("fit %d: %d cells are reached past %+v", fit, len(cells), wall)
			}
		}
	}
}

func TestTheAreaIsAsDrawnAndErasingRestoresIt(t *testing.T) {
	for name, c := range map[string]struct {
		shape sim.Shape
		area  float64
	}{
		"disc":    {sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{0.1, 0.07, 1.3}}, math.Pi * 1.69},
		"formula": {sim.Shape{Kind: sim.ShapeWhere, Text: "hypot(x - 0.1, y) < 1.3"}, math.Pi * 1.69},
		"sliver":  {stroke(0.06, sim.Point{X: -2, Y: -1}, sim.Point{X: 2, Y: 2}), 0.06*5 + math.Pi*0.0009},
	} {
		for _, fit := range []floor.Fit{floor.WholeCells, floor.CutFaces, floor.CutCells} {
			f := floor.New(hall(), fit)
			draw(f, c.shape, true)
			if got := 36 - f.Area(); math.Abs(got-c.area) > 0.015 {
				t.Errorf("%s, fit %d: %g m² of wall, want %g", name, fit, got, c.area)
			}
			draw(f, c.shape, false)
			if f.Area() != 36 || len(f.DrawnInPart()) > 0 || len(reached(f, sim.Point{})) != f.Grid.Len() {
				t.Errorf("%s, fit %d: erasing leaves %g m²", name, fit, f.Area())
			}
		}
	}
}

// The open shares of any line of faces across a straight passage add up to its width along that line.
func TestFacesAreOpenByTheirShares(t *testing.T) {
	f, open := floor.New(hall(), floor.CutCells), floor.NewOpenings(hall())
	draw(f, sim.Shape{}, true)
	draw(f, stroke(1, sim.Point{X: -4, Y: -1.93}, sim.Point{X: 4, Y: 2.07}), false)
	f.Open(open)
	for col := 1; col < f.Grid.Cols; col++ {
		width := 0.0
		for row := range f.Grid.Rows {
			width += 0.25 * float64(open.X.Row(row)[col])
		}
		if want := math.Hypot(1, 0.5); math.Abs(width-want) > 0.03 {
			t.Fatalf("column %d is open by %g m, want %g", col, width, want)
		}
	}
}

func TestADoorInAThinWallKeepsItsWidthAndACrackIsClosed(t *testing.T) {
	for _, x := range []float64{0, 0.03, 0.115, 0.125, 0.2} {
		for gap, want := range map[float64]float64{0.9: 0.9, 0.33: 0.33, 0.1: 0.1, 0.04: 0} {
			f, open := floor.New(hall(), floor.CutCells), floor.NewOpenings(hall())
			draw(f, rect(x, -3, x+0.02, 0.07), true)
			draw(f, rect(x, 0.07+gap, x+0.02, 3), true)
			f.Open(open)
			narrowest := math.Inf(1)
			for col := 1; col < f.Grid.Cols; col++ {
				width := 0.0
				for row := range f.Grid.Rows {
					width += 0.25 * float64(open.X.Row(row)[col])
				}
				narrowest = min(narrowest, width)
			}
			if math.Abs(narrowest-want) > 2*0.25/16 { // a dot at each jamb
				t.Errorf("a gap of %g m at x = %g is open by %g", gap, x, narrowest)
			}
		}
	}
}

func TestTheInsideOfAWallOfTwoLinesIsHollow(t *testing.T) {
	f := floor.New(hall(), floor.CutCells)
	draw(f, rect(0.02, -3, 0.03, 3), true)
	draw(f, rect(0.21, -3, 0.22, 3), true)
	if hollows := f.Hollows(); len(hollows) != f.Grid.Rows {
		t.Errorf("%d cells are hollow, want a column", len(hollows))
	}
	draw(f, rect(-0.1, 0, 0.1, 1), false)
	if hollows := f.Hollows(); len(hollows) != 0 {
		t.Errorf("with a way in, %d cells are hollow", len(hollows))
	}
}

func TestAThinExitBehindAThinWallServesItsOwnSide(t *testing.T) {
	for _, fit := range []floor.Fit{floor.WholeCells, floor.CutCells} {
		f := floor.New(hall(), fit)
		draw(f, rect(0.08, -3, 0.1, 3), true)
		f.LayExit(floor.Trace(f.Grid, rect(0.03, 0, 0.08, 1), nil), 0, &sim.Paint{})
		exits := func(from sim.Point) int {
			return len(slices.DeleteFunc(reached(f, from), func(cell int32) bool { return f.Cells[cell]&sim.CellExit(0) == 0 }))
		}
		if left, right := exits(sim.Point{X: -2}), exits(sim.Point{X: 2}); left != 4 || right != 0 {
			t.Errorf("fit %d: %d cells of exit on its side, and %d on the other", fit, left, right)
		}
		erased := floor.Trace(f.Grid, rect(0.03, 0, 0.08, 1), nil)
		f.Erase(erased)
		floor.SetDoors(f, f.DoorSet, erased.Cells)
		if left := exits(sim.Point{X: -2}); left != 0 {
			t.Errorf("fit %d: erasing leaves %d", fit, left)
		}
	}
}
