package plan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"throng/sim"
)

// wktReader is our own because orb's takes no Z values, nested collections or empty members.
type wktReader struct {
	plan       *sim.Plan
	text, rest string
	err        error
}

// readWKT takes polygons as the walkable area, and lines as walls. Several geometries may follow each other.
func readWKT(p *sim.Plan, text string) error {
	r := &wktReader{plan: p, text: text, rest: text}
	for r.peek() != "" && r.err == nil {
		if strings.HasPrefix(strings.ToUpper(r.peek()), "SRID=") || r.peek() == ";" || r.peek() == "," {
			r.next()
		} else {
			r.geometry(0)
		}
	}
	return r.err
}

func (r *wktReader) peek() string {
	r.rest = strings.TrimLeftFunc(r.rest, func(c rune) bool { return unicode.IsSpace(c) || c == '"' })
	end := strings.IndexFunc(r.rest, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`(),;"`, c) })
	if end < 0 {
		return r.rest
	}
	return r.rest[:max(end, 1)]
}

func (r *wktReader) next() { r.rest = r.rest[len(r.peek()):] }

func (r *wktReader) fail(wanted string) {
	if r.err != nil {
		return
	}
	found := fmt.Sprintf("found %.30q", r.peek())
	if r.peek() == "" {
		found = "the file ends; it may have been cut short"
	}
	read := r.text[:len(r.text)-len(r.rest)]
	r.err = fmt.Errorf("line %d, character %d: expected %s, but %s", strings.Count(read, "\n")+1, len(read)-strings.LastIndex(read, "\n"), wanted, found)
}

// list reads "EMPTY", or items in brackets.
func (r *wktReader) list(item func()) {
	if strings.EqualFold(r.peek(), "EMPTY") {
		r.next()
		return
	}
	for opener := "("; r.err == nil && (r.peek() != ")" || opener == "("); opener = "," {
		if r.peek() != opener {
			r.fail(strconv.Quote(opener))
			return
		}
		r.next()
		item()
	}
	r.next()
}

func (r *wktReader) point() sim.Point {
	var numbers []float64
	for r.err == nil && (len(numbers) < 2 || len(numbers) < 4 && r.peek() != "," && r.peek() != ")") {
		x, ok := sim.Value(r.peek()).Float()
		if !ok {
			r.fail("a number")
			return sim.Point{}
		}
		r.next()
		numbers = append(numbers, x)
	}
	if len(numbers) < 2 {
		return sim.Point{}
	}
	return sim.Point{X: numbers[0], Y: numbers[1]}
}

func (r *wktReader) path() (points []sim.Point) {
	r.list(func() { points = append(points, r.point()) })
	return points
}

func (r *wktReader) polygon() {
	var polygon sim.Polygon
	r.list(func() {
		if ring := r.path(); len(ring) >= 3 {
			polygon = append(polygon, ring)
		}
	})
	if len(polygon) > 0 {
		r.plan.Floors = append(r.plan.Floors, polygon)
	}
}

func (r *wktReader) geometry(depth int) {
	line := func() { r.plan.Lines = append(r.plan.Lines, r.path()) }
	var read func()
	switch kind := strings.TrimRight(strings.ToUpper(r.peek()), "ZM"); {
	case kind == "POLYGON":
		read = r.polygon
	case kind == "MULTIPOLYGON":
		read = func() { r.list(r.polygon) }
	case kind == "LINESTRING":
		read = line
	case kind == "MULTILINESTRING":
		read = func() { r.list(line) }
	case kind == "POINT":
		read = func() { r.path() }
	case kind == "MULTIPOINT":
		read = func() {
			r.list(func() {
				if _, bare := sim.Value(r.peek()).Float(); bare {
					r.point()
				} else {
					r.path()
				}
			})
		}
	case kind == "GEOMETRYCOLLECTION" && depth < 50:
		read = func() { r.list(func() { r.geometry(depth + 1) }) }
	default:
		r.fail("POLYGON, MULTIPOLYGON, LINESTRING or a GEOMETRYCOLLECTION nested at most 50 deep")
		return
	}
	if r.next(); r.peek() != "" && strings.Trim(strings.ToUpper(r.peek()), "ZM") == "" {
		r.next()
	}
	read()
}
