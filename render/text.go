package render

import (
	"image"
	"image/color"
	"math"
	"sort"
	"strings"
	"unicode"

	"golang.org/x/image/font"

	"throng/render/internal/typeface"
	"throng/sim"
)

// Style is how text looks.
type Style struct {
	Size       float64
	Color      color.NRGBA
	Bold, Mono bool
	math       bool
	Align      float64 // which part of the text lies at its point: 0 its start, 0.5 its middle, 1 its end
}

// capHeight is the height of capitals, as a share of the size.
const capHeight = 0.727

func (c *Canvas) face(style Style) *typeface.Face {
	family := typeface.Regular
	switch {
	case style.math:
		family = typeface.Math
	case style.Mono:
		family = typeface.Mono
	case style.Bold:
		family = typeface.Bold
	}
	return c.faces.Face(family, math.Round(4*style.Size*c.scale)/4)
}

// Width measures a line of text.
func (c *Canvas) Width(text string, style Style) float64 { return c.face(style).Width(text) / c.scale }

// Text paints one line, centred vertically on a point, and returns its width.
func (c *Canvas) Text(text string, at sim.Point, style Style) float64 {
	if strings.ContainsFunc(text, unicode.IsControl) {
		text = strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
	}
	c.svg.text(text, at, style)
	width := c.Width(text, style)
	if at.Y > c.clip.Y-style.Size && at.Y < c.clip.Y+c.clip.H+style.Size {
		start := Rect{X: math.Round((at.X - style.Align*width) * c.scale), Y: math.Round((at.Y + capHeight*style.Size/2) * c.scale)}
		c.commands = append(c.commands, command{clip: c.pixels(c.clip), text: text, face: c.face(style), color: style.Color, at: start})
	}
	return width
}

// Label is a line of text on a canvas.
type Label struct {
	Text string
	Box  Rect // around its ink
	Clip Rect // all that could be drawn on at the time
}

// Labels lists the text that has been drawn, in order, so that a picture can be read and checked.
func (c *Canvas) Labels() []Label {
	logical := func(r image.Rectangle) Rect {
		return Rect{float64(r.Min.X) / c.scale, float64(r.Min.Y) / c.scale, float64(r.Dx()) / c.scale, float64(r.Dy()) / c.scale}
	}
	var labels []Label
	for _, cmd := range c.commands {
		if cmd.face == nil || strings.TrimSpace(cmd.text) == "" {
			continue
		}
		bounds, _ := font.BoundString(cmd.face, cmd.text)
		ink := image.Rect(bounds.Min.X.Round(), bounds.Min.Y.Round(), bounds.Max.X.Round(), bounds.Max.Y.Round())
		labels = append(labels, Label{cmd.text, logical(ink.Add(image.Pt(int(cmd.at.X), int(cmd.at.Y)))), logical(cmd.clip)})
	}
	return labels
}

// fitting is how many characters of text fit a width.
func (c *Canvas) fitting(text []rune, style Style, width float64) int {
	most := min(len(text), int(4*width/style.Size)+1)
	return sort.Search(max(most, 0), func(n int) bool { return c.Width(string(text[:n+1]), style) > width })
}

// Shorten cuts text to a width, ending it with an ellipsis.
func (c *Canvas) Shorten(text string, style Style, width float64) string {
	if len(text) < 1000 && c.Width(text, style) <= width {
		return text
	}
	runes := []rune(text[:min(len(text), 1000)])
	return strings.TrimSpace(string(runes[:c.fitting(runes, style, width-c.Width("…", style))])) + "…"
}

// Wrap breaks text into lines of at most the given width. It stops after 40.
func (c *Canvas) Wrap(text string, style Style, width float64) []string {
	const most = 40
	var lines []string
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text), "\n") {
		line := ""
		for _, word := range unbroken(paragraph) {
			word = word[:min(len(word), 1000)]
			if joined := line + " " + word; line != "" && c.Width(joined, style) <= width {
				line = joined
				continue
			}
			if line != "" {
				lines = append(lines, line)
			}
			for line = word; line != "" && c.Width(line, style) > width && len(lines) < most; { // a long path, say
				runes := []rune(line)
				n := max(c.fitting(runes, style, width), 1)
				lines, line = append(lines, string(runes[:n])), string(runes[n:])
			}
			if len(lines) >= most {
				break
			}
		}
		lines = append(lines, line)
		if len(lines) >= most {
			return lines[:most]
		}
	}
	return lines
}

// unbroken splits text where a line may end: not inside "δ > ε", nor between a number and its unit.
func unbroken(text string) (words []string) {
	isRelation := func(word string) bool { return word == "=" || word == "<" || word == ">" }
	before := ""
	for word := range strings.FieldsSeq(text) {
		unit := strings.TrimRight(word, ".,:;)")
		measured := (unit == "m" || unit == "s" || strings.Contains(unit, "/")) && strings.TrimRight(before, "0123456789") != before
		if last := len(words) - 1; last >= 0 && len(words[last]) < 16 && (measured || isRelation(word) || isRelation(before)) {
			words[last] += " " + word
		} else {
			words = append(words, word)
		}
		before = word
	}
	return words
}
