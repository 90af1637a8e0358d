// Package typeface opens the embedded fonts, and measures text in them.
package typeface

import (
	"io/fs"

	"codeberg.org/go-fonts/latin-modern/lmmath"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"throng/assets"
)

// Family is one of the fonts.
type Family int

// The fonts.
const (
	Regular Family = iota
	Bold
	Mono
	Math
)

// Face is a font at one size in pixels. It is not safe for concurrent use.
type Face struct {
	font.Face
	widths map[string]float64
	em     float64 // the size over the font's units
}

// Kern scales the kerning, which package opentype gives in the font's own units at every size.
func (f *Face) Kern(a, b rune) fixed.Int26_6 {
	return fixed.Int26_6(64 * f.em * float64(f.Face.Kern(a, b)))
}

// Width measures text, in pixels.
func (f *Face) Width(text string) float64 {
	width, known := f.widths[text]
	if !known {
		if len(f.widths) > 2000 { // readouts change with every frame
			clear(f.widths)
		}
		width = float64(font.MeasureString(f, text)) / 64
		f.widths[text] = width
	}
	return width
}

type key struct {
	family Family
	size   float64
}

// Set keeps the faces in use. Its zero value is ready.
type Set struct {
	fonts [Math + 1]*opentype.Font
	faces map[key]*Face
}

// Face returns a font at a size.
func (s *Set) Face(family Family, size float64) *Face {
	if face := s.faces[key{family, size}]; face != nil {
		return face
	}
	if s.fonts[family] == nil {
		data := gomono.TTF
		if family == Math {
			data = lmmath.TTF
		} else if family != Mono {
			data = must(fs.ReadFile(assets.Files(), [...]string{"fonts/Inter-Regular.otf", "fonts/Inter-SemiBold.otf"}[family]))
		}
		s.fonts[family] = must(opentype.Parse(data))
	}
	if s.faces == nil || len(s.faces) > 100 { // resizing the window leaves old sizes behind
		s.faces = map[key]*Face{}
	}
	opened := must(opentype.NewFace(s.fonts[family], &opentype.FaceOptions{Size: size, DPI: 72}))
	face := &Face{opened, map[string]float64{}, size / float64(s.fonts[family].UnitsPerEm())}
	s.faces[key{family, size}] = face
	return face
}

// must is for the embedded fonts, which cannot fail to open in a sound build.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
