package sim

// Edit is a brush stroke or a turn of a control, at a moment of simulated time. It holds either a
// Paint or a Change.
type Edit struct {
	At     float64
	Paint  *Paint
	Change *Change
}

// Change gives new values to parameters and sliders, a new course to a group, or both. With a Group,
// a parameter that groups may set is set for that group alone, and an empty value undoes that.
type Change struct {
	Settings []Setting
	Group    string
	Course   *Course
}

// PaintKind is what a paint puts on the floor.
type PaintKind string

// The kinds of paint.
const (
	PaintWall  PaintKind = "wall"
	PaintFloor PaintKind = "floor" // erases walls, inlets, exits and layers, or with a Name that line or area
	PaintCrowd PaintKind = "crowd"
	PaintInlet PaintKind = "inlet"
	PaintExit  PaintKind = "exit"
	PaintPanic PaintKind = "panic" // a [Layer] of the pressure model
	PaintSlow  PaintKind = "slow"  // a [Layer] whose level multiplies the walking speed
	PaintLine  PaintKind = "line"  // a counting line
	PaintArea  PaintKind = "area"  // a measuring area
)

// Paint puts something on the cells of a shape. Which fields apply depends on its kind; see
// docs/scenarios.md.
type Paint struct {
	Kind  PaintKind
	Shape Shape
	Group string // empty means the only group, or for an exit or a line all of them

	Density Value
	People  Value
	Flow    Value
	Level   Value
	Noise   float64
	Grain   float64 // 0 means one cell
	Soft    bool
	Name    string

	// ID makes the paints that share it one [Object]: each takes the place of the one before. A PaintFloor with an ID
	// and no shape takes the object away.
	ID string
}

// ShapeKind is a way to give a shape. Its value is the shape's key in a scenario.
type ShapeKind string

// The kinds of shape.
const (
	Everywhere   ShapeKind = ""
	ShapeRect    ShapeKind = "rect"    // Numbers: x0, y0, x1, y1
	ShapeCircle  ShapeKind = "circle"  // Numbers: x, y, r
	ShapeEllipse ShapeKind = "ellipse" // Numbers: x, y, rx, ry
	ShapeWKT     ShapeKind = "wkt"     // Text
	ShapeStroke  ShapeKind = "points"  // Points, Width
	ShapeWhere   ShapeKind = "where"   // Text: a formula in x and y
	ShapeEdge    ShapeKind = "edge"    // Side; Numbers: the span, or none for the whole side
)

// Shape is a part of the floor.
type Shape struct {
	Kind    ShapeKind
	Numbers []float64
	Points  []Point
	Width   float64
	Text    string
	Side    Side
	Dots    bool // Points are not joined: each is a disc, and gets an equal share of a crowd's people
	Square  bool // a stroke is cut off square at its points, not rounded. One of bare floor across a wall is a door
}
