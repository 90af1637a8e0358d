package lagrangian

import "throng/sim"

// Densest is the centroid of the triangle that Peak found.
func (s *witness) Densest(float64, sim.Point) sim.Point {
	v, corners := s.mesh.Vertices, s.mesh.Triangles[s.densest].Corners
	return s.toFloor(v[corners[0]].At.Plus(v[corners[1]].At).Plus(v[corners[2]].At).Times(1.0 / 3))
}
