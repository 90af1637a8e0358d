package render

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image/color"
	"image/png"
	"slices"
	"strings"

	"throng/sim"
)

// svg takes down a canvas's shapes as vectors. Its methods do nothing on a nil one.
type svg struct {
	bytes.Buffer
	clips int
}

func svgPaint(attribute string, c color.NRGBA) string {
	return fmt.Sprintf(`%s="#%02x%02x%02x" %[1]s-opacity="%.3[5]g"`, attribute, c.R, c.G, c.B, float64(c.A)/255)
}

func svgRect(r Rect) string {
	return fmt.Sprintf(`x="%.2f" y="%.2f" width="%.2f" height="%.2f"`, r.X, r.Y, r.W, r.H)
}

// svgInk fills a shape, or with a width outlines it.
func svgInk(c color.NRGBA, width float64) string {
	if width == 0 {
		return svgPaint("fill", c)
	}
	return fmt.Sprintf(`fill="none" stroke-linejoin="round" stroke-width="%g" %s`, width, svgPaint("stroke", c))
}

func (s *svg) rect(r Rect, radius, width float64, c color.NRGBA) {
	if s != nil {
		fmt.Fprintf(&s.Buffer, "<rect %s rx=\"%.2f\" %s/>\n", svgRect(r), radius, svgInk(c, width))
	}
}

func (s *svg) circle(centre sim.Point, radius, width float64, c color.NRGBA) {
	s.rect(Rect{centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius}, radius, width, c)
}

func (s *svg) path(points []sim.Point, width float64, c color.NRGBA) {
	if s == nil {
		return
	}
	s.WriteString(`<polyline points="`)
	for _, p := range points {
		fmt.Fprintf(&s.Buffer, "%.2f,%.2f ", p.X, p.Y)
	}
	fmt.Fprintf(&s.Buffer, "\" %s/>\n", svgInk(c, width))
}

func (s *svg) text(text string, start sim.Point, style Style) {
	if s == nil {
		return
	}
	weight := 400
	if style.Bold {
		weight = 600
	}
	anchor := [...]string{"start", "middle", "end"}[int(2*style.Align)]
	fmt.Fprintf(&s.Buffer, "<text x=\"%.2f\" y=\"%.2f\" font-size=\"%g\" font-weight=\"%d\" text-anchor=\"%s\" %s>%s</text>\n",
		start.X, start.Y+capHeight*style.Size/2, style.Size, weight, anchor, svgInk(style.Color, 0), html.EscapeString(text))
}

func (s *svg) bitmap(b *Bitmap, r Rect) {
	if data := new(bytes.Buffer); s != nil && png.Encode(data, b.pixels) == nil {
		fmt.Fprintf(&s.Buffer, "<image %s preserveAspectRatio=\"none\" href=\"data:image/png;base64,%s\"/>\n", svgRect(r), base64.StdEncoding.EncodeToString(data.Bytes()))
	}
}

func (s *svg) within(r Rect, draw func()) {
	if s != nil {
		s.clips++
		fmt.Fprintf(&s.Buffer, "<clipPath id=\"c%d\"><rect %s/></clipPath><g clip-path=\"url(#c%[1]d)\">\n", s.clips, svgRect(r))
		defer s.WriteString("</g>\n")
	}
	draw()
}

// flattenSVG replaces all that has been taken down so far, but for the text, by one picture.
func (c *Canvas) flattenSVG() {
	all, vectors := c.commands, c.svg.String()
	c.commands = slices.DeleteFunc(slices.Clone(all), func(cmd command) bool { return cmd.face != nil })
	c.svg.Reset()
	c.svg.bitmap(NewBitmap(c.Image()), c.Bounds())
	c.commands = all
	for line := range strings.Lines(vectors) {
		if strings.HasPrefix(line, "<text ") || strings.HasPrefix(line, "<clipPath ") || line == "</g>\n" {
			c.svg.WriteString(line)
		}
	}
}

func (c *Canvas) svgFile() []byte {
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" font-family="Inter, sans-serif">`+
		"\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%s</svg>\n", c.Bounds().W, c.Bounds().H, c.svg.String())
}
