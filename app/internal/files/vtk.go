package files

import (
	"fmt"

	"throng/sim"
)

// encodeMesh writes a frame's mesh in VTK's legacy format, which ParaView opens.
func encodeMesh(f *sim.Frame) []byte {
	const vtkTriangle = 5
	m := f.Mesh
	out := fmt.Appendf(nil, "# vtk DataFile Version 3.0\nThrong at t = %g\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS %d double\n", f.Time, len(m.Vertices))
	for _, v := range m.Vertices {
		out = fmt.Appendln(out, v.At.X, v.At.Y, 0)
	}
	each := func(heading string, line func(i int, t sim.Triangle) string) {
		out = fmt.Appendln(out, heading)
		for i, t := range m.Triangles {
			out = fmt.Appendln(out, line(i, t))
		}
	}
	scalars := func(name string, value func(i int, t sim.Triangle) float64) {
		each("SCALARS "+name+" double 1\nLOOKUP_TABLE default", func(i int, t sim.Triangle) string { return fmt.Sprint(value(i, t)) })
	}
	n := len(m.Triangles)
	each(fmt.Sprint("CELLS ", n, 4*n), func(_ int, t sim.Triangle) string { return fmt.Sprint(3, t.Corners[0], t.Corners[1], t.Corners[2]) })
	each(fmt.Sprint("CELL_TYPES ", n), func(int, sim.Triangle) string { return fmt.Sprint(vtkTriangle) })
	out = fmt.Appendln(out, "CELL_DATA", n)
	scalars("people", func(_ int, t sim.Triangle) float64 { return t.People })
	scalars("density", func(_ int, t sim.Triangle) float64 { return t.People / t.Area })
	for k, q := range f.Current.Model.Spec().Fields {
		scalars(q.Key, func(i int, _ sim.Triangle) float64 { return float64(m.Fields[k][i]) })
	}
	out = fmt.Appendf(out, "POINT_DATA %d\nVECTORS velocity double\n", len(m.Vertices))
	for _, v := range m.Vertices {
		out = fmt.Appendln(out, v.Velocity.X, v.Velocity.Y, 0)
	}
	return out
}
