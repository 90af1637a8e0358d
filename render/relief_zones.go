package render

import (
	"image/color"
	"slices"

	"throng/render/internal/isolines"
	"throng/render/internal/relief"
	"throng/sim"
)

// reliefZones are the painted layers, and the inlets and exits on the floor, as tints on a lattice with outlines.
type reliefZones struct {
	floor   *sim.Floor
	lattice relief.Lattice
	inks    inks

	tints    []color.NRGBA // of each node
	outlines []zoneOutline
}

type zoneOutline struct {
	ink    color.NRGBA
	places []sim.Point
}

// update does nothing unless the floor, the lattice or the theme has changed.
func (z *reliefZones) update(f *sim.Frame, l relief.Lattice, k inks) {
	if z.floor == f.Floor && z.lattice == l && z.inks == k {
		return
	}
	*z = reliefZones{floor: f.Floor, lattice: l, inks: k, tints: make([]color.NRGBA, l.Len())}
	var found []color.NRGBA // the inks of all that is there
	for node := range z.tints {
		z.tints[node] = z.blockTint(f, node)
		if ink := opaque(z.tints[node]); z.tints[node].A != 0 && !slices.Contains(found, ink) {
			found = append(found, ink)
		}
	}
	for _, ink := range found {
		z.trace(ink)
	}
}

// blockTint is the strongest of a node's cells, so that a small door is not lost.
func (z *reliefZones) blockTint(f *sim.Frame, node int) (strongest color.NRGBA) {
	block := z.lattice.Block(node%z.lattice.Cols, node/z.lattice.Cols)
	for row := block.Min.Y; row < block.Max.Y; row++ {
		for cell := row*f.Grid.Cols + block.Min.X; cell < row*f.Grid.Cols+block.Max.X; cell++ {
			var tint color.NRGBA
			if flags := f.Floor.Cells[cell]; flags&^sim.CellWall != 0 && flags&sim.CellDoor == 0 {
				tint = Fade(doorInk(f, flags, 0, z.inks), 0.6)
			} else if layer := topLayer(f.Floor, cell); layer != nil {
				tint = Fade(layer.Color, 0.04+0.12*layer.Strength(layer.Levels[cell]))
			} else if f.CutOff != nil && f.CutOff[cell] {
				tint = Fade(z.inks.warning, 0.16)
			}
			if tint.A > strongest.A {
				strongest = tint
			}
		}
	}
	return strongest
}

// trace outlines the nodes that have an ink's tint.
func (z *reliefZones) trace(ink color.NRGBA) {
	var inside isolines.Lattice
	inside.Resize(z.lattice.Cols, z.lattice.Rows)
	for node, tint := range z.tints {
		if tint.A != 0 && opaque(tint) == ink {
			inside.Values[node] = 1
		}
	}
	inside.Trace([]float32{0.5}, func(_ int, line []sim.Point, closed bool) {
		places := isolines.Smooth(evened(line), closed, 1)
		for i, at := range places {
			places[i] = z.lattice.Place(at.X, at.Y)
		}
		z.outlines = append(z.outlines, zoneOutline{ink, places})
	})
}

// evened is a copy of a line without the steps that cells give it. A short one would shrink, and keeps them.
func evened(line []sim.Point) []sim.Point {
	const shortest, passes = 24, 3
	line = slices.Clone(line)
	for pass := 0; pass < passes && len(line) >= shortest; pass++ {
		before := line[0]
		for i := 1; i < len(line)-1; i++ {
			here, after := line[i], line[i+1]
			line[i], before = pt((before.X+2*here.X+after.X)/4, (before.Y+2*here.Y+after.Y)/4), here
		}
	}
	return line
}

func (z *reliefZones) tinted(paint color.NRGBA, node int) color.NRGBA {
	if tint := z.tints[node]; tint.A != 0 {
		return blend(paint, opaque(tint), int(tint.A))
	}
	return paint
}

func (z *reliefZones) outline(painter *relief.Painter) {
	for _, o := range z.outlines {
		painter.Drape(1.5, Fade(o.ink, 0.85), o.places...)
	}
}

func opaque(c color.NRGBA) color.NRGBA { return color.NRGBA{c.R, c.G, c.B, 255} }

// topLayer is the last of the layers that are painted on a cell, or nil.
func topLayer(floor *sim.Floor, cell int) *sim.PaintedLayer {
	for i := len(floor.Layers) - 1; i >= 0; i-- {
		if layer := &floor.Layers[i]; layer.Levels[cell] != float32(layer.Bare) {
			return layer
		}
	}
	return nil
}
