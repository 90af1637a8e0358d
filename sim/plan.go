package sim

import "image"

// Plan is a floor plan, in metres. It is never changed once a scenario holds it.
type Plan struct {
	PlanSource
	Unit      float64 // the scale that it was read with
	Low, High Point   // its extent

	Floors   []Polygon // what can be walked on; with none, everywhere
	Solids   []Polygon
	Lines    [][]Point // walls without thickness
	Exits    []Polygon
	Crowds   []Polygon
	Pixels   *PlanPixels // nil unless it is a picture
	Choices  []string    // a drawing's layers, if its walls must be picked from them
	Notes    []string    // what was chosen for the user
	Warnings []string
}

// PlanSource is a plan's file with the settings to read it by: all that a saved scenario keeps of it.
type PlanSource struct {
	Name     string // whose ending tells the format
	Data     []byte
	Scale    float64  // metres for each pixel or drawing unit; 0 to let the reader choose
	Layers   []string // those that are walls; none for all
	Density  float64  // of its crowds; 0 to let the reader choose
	Backdrop bool     // show the picture over the floor
}

// Polygon is an outer ring and its holes.
type Polygon [][]Point

// PlanPixels is a picture, and what each pixel of it is, row by row from the lowest y.
type PlanPixels struct {
	Picture    image.Image
	Cols, Rows int
	Kinds      []Cell // 0, CellWall or CellExit(0)
}

// Flaw is a place where the grid does not do justice to a plan.
type Flaw struct {
	At   Point
	Text string
}
