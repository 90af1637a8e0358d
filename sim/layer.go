package sim

import (
	"image/color"
	"slices"
)

// Layer declares a level that is painted on the floor, such as panic. From this alone it gets its kind
// of paint in scenarios, its brush in the window and its tint, and is erased and rewound with the floor.
type Layer struct {
	Kind PaintKind

	// A level lies between Bare, that of unpainted floor, and Strongest, which may be the lower of the two.
	Bare, Strongest float64
	Default         float64 // of a paint that gives none, and of the brush at first

	Name      string // of its brush
	Help      string
	LevelHelp string
	Shortcut  rune        // a lower-case letter that no other tool has, or 0
	Color     color.NRGBA // of its tint
	Icon      [][]Point   // convex shapes in a square from −10 to 10, with y downwards; none for a plain patch
}

// Strength is how far a level is from Bare towards Strongest, from 0 to 1.
func (l Layer) Strength(level float32) float64 {
	return float64(level-float32(l.Bare)) / (l.Strongest - l.Bare)
}

// Layer finds a layer by its kind of paint.
func (s *Spec) Layer(kind PaintKind) (Layer, bool) {
	if i := slices.IndexFunc(s.Layers, func(l Layer) bool { return l.Kind == kind }); i >= 0 {
		return s.Layers[i], true
	}
	return Layer{}, false
}

// PaintedLayer is a layer with its level in each cell.
type PaintedLayer struct {
	Layer
	Levels []float32
}

// Levels is a layer's level in each cell, or nil if it has never been painted.
func (f *Floor) Levels(kind PaintKind) []float32 {
	for i := range f.Layers {
		if f.Layers[i].Kind == kind {
			return f.Layers[i].Levels
		}
	}
	return nil
}
