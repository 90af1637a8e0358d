package sim

// These are the parts of a frame that only some models have.

// Regime is the type of the equations at one state.
type Regime uint8

// The regimes.
const (
	Jammed Regime = iota // nobody can move
	Hyperbolic
	Elliptic
)

// PhasePlane shows the cells as states (u, v) in the unit square. Its tables are square, and list
// rows of constant v from v = 0.
type PhasePlane struct {
	RegimeSize int
	Regimes    []Regime // for the way most cells' groups meet; replaced rather than changed
	Meeting    string   // that way, in words

	CloudSize int
	Cloud     []int32 // how many cells hold each state

	Elliptic []bool  // for each cell of the grid, by its own directions
	Share    float64 // of the floor's cells that are elliptic
}

// Diagram is flow against density. Entry i of each list is for the density i·Step.
type Diagram struct {
	Step     float64
	Law      []float64 // the flow of an even crowd
	Unstable []bool    // small waves grow in such a crowd
	Measured []float64 // the mean flow of the cells that had this density; negative if none had
}

// Mesh is the triangles that hold people. An ID stays with its vertex or triangle until that is remeshed.
type Mesh struct {
	Vertices  []Vertex
	Triangles []Triangle
	Fields    [][]float32 // a value for each triangle, in the order of the model's Spec.Fields
	Rim       [][2]int32  // the edges with people on one side only
	Step      float64     // the time for which the vertices have had their velocities
}

// Vertex is a corner of triangles.
type Vertex struct {
	ID       uint32
	At       Point
	Velocity Point // of the people there
	Moving   bool  // it goes with them; if not, they pass it
}

// Triangle is a fixed handful of people.
type Triangle struct {
	ID           uint32
	Corners      [3]int32 // anticlockwise
	People, Area float64
	Remeshed     float64 // when; negative if never
	Flipped      bool    // the next step would turn it inside out
}

// Exact sets a run beside its exact solution.
type Exact struct {
	Title    string
	Error    float64 // ∫|ρ − exact| over the people
	X, Y     Quantity
	Paths    []Path    // of the solution
	Samples  []Path    // of the run; a single one is a cloud of points
	Outlines [][]Point // of the solution, on the floor
}

// Path is a list of points in a plot.
type Path struct{ X, Y []float64 }
