package sim

// Drawing is a floor in its true shapes, which no grid has coarsened. A run replaces it rather than change it.
type Drawing struct {
	Walls  []Coat
	Doors  []DoorDrawing // those on the floor; the exits come first
	Layers [][]Coat      // for each of the floor's Layers. They may reach under walls
}

// DoorDrawing is all the inlets, or all the exits, that serve the same people.
type DoorDrawing struct {
	Inlet bool
	Group int // −1 for exits that serve all
	Coats []Coat
}

// Coat adds a region to those of the coats before it, or takes it away from them.
type Coat struct {
	*Region
	Erases bool
}

// Region is all that lies in any of some polygons, or within a radius of any of some paths. A point is in a polygon if
// an odd number of its rings surround it. A region is never changed, so its address tells it from others.
type Region struct {
	Polygons  []Polygon
	Paths     [][]Point // one of a single point is a disc
	Radius    float64
	Low, High Point // its extent
}
