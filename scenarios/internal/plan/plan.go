// Package plan reads floor plans: WKT, ASCII DXF, PNG and JPEG.
package plan

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"throng/scenarios/internal/textfile"
	"throng/sim"
)

// LimitMB is the largest file.
const LimitMB = 64

// Endings are those of the files that it reads.
func Endings() []string { return []string{".wkt", ".dxf", ".png", ".jpg", ".jpeg"} }

// Read makes sense of a source. Errors say where in the file they are, but not its name.
func Read(source sim.PlanSource) (*sim.Plan, error) {
	p := &sim.Plan{PlanSource: source}
	if !(p.Scale >= 0 && p.Scale <= 1e6) {
		return nil, fmt.Errorf("the scale must be above 0 and at most 1e6, not %g", p.Scale)
	}
	ending := strings.ToLower(filepath.Ext(p.Name))
	if !slices.Contains(Endings(), ending) {
		return nil, errors.New("a plan's name must end in " + strings.Join(Endings(), ", "))
	}
	if ending != ".wkt" && ending != ".dxf" {
		err := readPicture(p)
		checkSize(p)
		return p, err
	}
	if bytes.HasPrefix(p.Data, []byte("AutoCAD Binary DXF")) {
		return nil, errors.New("this is a binary DXF; save it as ASCII DXF")
	}
	text, err := textfile.Read(bytes.NewReader(p.Data), LimitMB)
	if err != nil {
		return nil, err
	}
	unit := 1.0
	if ending == ".wkt" {
		err = p.ReadWKT(string(text))
	} else {
		unit, err = readDXF(p, string(text))
	}
	if err != nil {
		return nil, err
	}
	if p.Scale > 0 {
		unit = p.Scale
	}
	p.Unit, err = unit, measure(p, unit)
	checkSize(p)
	return p, err
}

// measure scales the shapes to metres, and finds their extent: that of the walkable area, if there is one.
func measure(p *sim.Plan, unit float64) error {
	low, high := sim.Point{X: math.Inf(1), Y: math.Inf(1)}, sim.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	for i, polygon := range slices.Concat(p.Floors, p.Solids, p.Exits, p.Crowds, []sim.Polygon{p.Lines}) {
		for _, ring := range polygon {
			for k, point := range ring {
				point = sim.Point{X: point.X * unit, Y: point.Y * unit}
				if !(math.Abs(point.X) <= 1e11 && math.Abs(point.Y) <= 1e11) {
					return errors.New("a coordinate is no number within ±1e11 m")
				}
				if ring[k] = point; i < len(p.Floors) || len(p.Floors) == 0 {
					low, high = sim.Point{X: min(low.X, point.X), Y: min(low.Y, point.Y)}, sim.Point{X: max(high.X, point.X), Y: max(high.Y, point.Y)}
				}
			}
		}
	}
	if p.Low, p.High = low, high; !(high.X-low.X > 1e-6 && high.Y-low.Y > 1e-6) {
		return errors.New("it holds no walls or floor with any area")
	}
	return nil
}

func checkSize(p *sim.Plan) {
	width, height := p.High.X-p.Low.X, p.High.Y-p.Low.Y
	if longer := max(width, height); longer < 2 || longer > 2000 {
		p.Warnings = append(p.Warnings, fmt.Sprintf("The plan comes out as %.4g × %.4g m, which is unlikely for a building. "+
			"Its unit may be wrong: set its scale, in metres for each of its units.", width, height))
	}
}
