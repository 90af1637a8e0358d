// Package wkt reads geometry in Well-Known Text, for plans and paints alike. The reader is our own
// because orb's takes no Z values, nested collections or empty members.
package wkt

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/paulmach/orb"
)

const maxNesting = 50

// Shapes is what a text holds, without its Z and M values and its empty members.
type Shapes struct {
	Polygons []orb.Polygon
	Lines    []orb.LineString
	Points   []orb.Point

	// Flaws are the slips that could be read past: the first of each kind.
	Flaws []Flaw
}

// Flaw is a slip in the text, and what was made of it.
type Flaw struct {
	Cause  string // with its line and character
	Remedy string
}

// Parse reads any number of geometries, in any letter case and spacing. Errors give the line and character.
func Parse(text string) (Shapes, error) {
	r := &reader{text: text, rest: text}
	for r.peek() != "" && r.err == nil {
		switch strings.ToUpper(r.peek()) {
		case ";", ",":
			r.next()
		case "SRID":
			r.next()
			r.expect("=")
			r.next()
		default:
			r.geometry(0)
		}
	}
	return r.shapes, r.err
}

// reader keeps the first error, and its lists stop there.
type reader struct {
	text, rest string
	shapes     Shapes
	err        error
}

// peek gives the next word or sign. Quotes count as space, since a cell copied from a CSV file has them.
func (r *reader) peek() string {
	blank := func(c rune) bool { return unicode.IsSpace(c) || c == '"' }
	r.rest = strings.TrimLeftFunc(r.rest, blank)
	end := strings.IndexFunc(r.rest, func(c rune) bool { return blank(c) || strings.ContainsRune("(),;=", c) })
	if end < 0 {
		return r.rest
	}
	return r.rest[:max(end, 1)]
}

func (r *reader) next() {
	word := r.peek()
	r.rest = r.rest[len(word):]
}

// offset is where the next word starts.
func (r *reader) offset() int {
	r.peek()
	return len(r.text) - len(r.rest)
}

func (r *reader) place(offset int) string {
	before := r.text[:offset]
	line := before[strings.LastIndex(before, "\n")+1:]
	return fmt.Sprintf("line %d, character %d", strings.Count(before, "\n")+1, utf8.RuneCountInString(line)+1)
}

func (r *reader) fail(wanted string) {
	if r.err != nil {
		return
	}
	found := fmt.Sprintf("found %.30q", r.peek())
	if r.peek() == "" {
		found = "the text ends; it may have been cut short"
	}
	r.err = fmt.Errorf("%s: expected %s, but %s", r.place(r.offset()), wanted, found)
}

func (r *reader) flaw(offset int, cause, remedy string) {
	for _, known := range r.shapes.Flaws {
		if known.Remedy == remedy {
			return
		}
	}
	r.shapes.Flaws = append(r.shapes.Flaws, Flaw{r.place(offset) + ": " + cause, remedy})
}

func (r *reader) expect(sign string) {
	if r.peek() != sign {
		r.fail(strconv.Quote(sign))
	}
	r.next()
}

// list reads "EMPTY", or items in brackets.
func (r *reader) list(item func()) {
	if strings.EqualFold(r.peek(), "EMPTY") {
		r.next()
		return
	}
	r.expect("(")
	for r.err == nil {
		item()
		if r.peek() == ")" {
			r.next()
			return
		}
		if r.peek() != "," {
			r.fail(`"," or ")"`)
		}
		r.next()
	}
}

func number(word string) (float64, bool) {
	x, err := strconv.ParseFloat(word, 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) && !strings.ContainsAny(word, "xX_")
}

// point reads x and y, and any Z and M. It also returns how many numbers there were.
func (r *reader) point() (p orb.Point, count int) {
	for ; count < 4; count++ {
		word := r.peek()
		if count >= 2 && (word == "," || word == ")") {
			break
		}
		x, ok := number(word)
		switch {
		case count < 2 && ok:
			p[count] = x
		case count < 2:
			r.fail("a number")
		case !ok && !strings.EqualFold(word, "NaN"): // which is how a missing Z or M is written
			r.fail(`a number, "," or ")"`)
		}
		r.next()
	}
	return p, count
}

func (r *reader) path() []orb.Point {
	var points []orb.Point
	previous := 0
	r.list(func() {
		start := r.offset()
		p, count := r.point()
		if previous != 0 && count != previous {
			r.flaw(start, "this point and the one before differ in their count of numbers, so a comma may be missing",
				"The first two numbers of each point were used.")
		}
		points, previous = append(points, p), count
	})
	return points
}

func (r *reader) polygon() {
	var polygon orb.Polygon
	rings, hasOutside := 0, false
	r.list(func() {
		start := r.offset()
		ring := r.path()
		switch {
		case len(ring) >= 3:
			polygon = append(polygon, ring)
			hasOutside = hasOutside || rings == 0
		case len(ring) > 0:
			r.flaw(start, "a ring has fewer than three points", "Such rings were left out, with any holes in them.")
		default:
			return
		}
		rings++
	})
	if hasOutside {
		r.shapes.Polygons = append(r.shapes.Polygons, polygon)
	}
}

func (r *reader) line() {
	if points := r.path(); len(points) > 0 {
		r.shapes.Lines = append(r.shapes.Lines, points)
	}
}

// points reads a POINT, or a member of a MULTIPOINT, which may go without brackets.
func (r *reader) points() {
	if _, bare := number(r.peek()); bare {
		p, _ := r.point()
		r.shapes.Points = append(r.shapes.Points, p)
		return
	}
	r.shapes.Points = append(r.shapes.Points, r.path()...)
}

func (r *reader) geometry(depth int) {
	var read func()
	switch strings.TrimRight(strings.ToUpper(r.peek()), "ZM") {
	case "POLYGON":
		read = r.polygon
	case "MULTIPOLYGON":
		read = func() { r.list(r.polygon) }
	case "LINESTRING":
		read = r.line
	case "MULTILINESTRING":
		read = func() { r.list(r.line) }
	case "POINT":
		read = r.points
	case "MULTIPOINT":
		read = func() { r.list(r.points) }
	case "GEOMETRYCOLLECTION":
		if depth == maxNesting {
			r.fail("collections nested at most 50 deep")
			return
		}
		read = func() { r.list(func() { r.geometry(depth + 1) }) }
	default:
		r.fail("a geometry such as POLYGON ((0 0, 1 0, 1 1, 0 0))")
		return
	}
	r.next()
	if dimensions := strings.ToUpper(r.peek()); strings.Trim(dimensions, "ZM") == "" {
		r.next()
	}
	read()
}
