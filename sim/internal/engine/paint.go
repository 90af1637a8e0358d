package engine

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/stencil"
)

// painter is a run at the job of changing its floor and putting people on it.
type painter struct{ *Run }

// paint lays the paint of the edit that is due, in place of any object of its ID.
func (r painter) paint(p *sim.Paint) {
	var outdated []int32
	if p.ID != "" {
		outdated = r.withdraw(p)
	}
	measures := p.Name != ""
	if r.mesher != nil && (len(outdated) > 0 || !measures && p.Kind != sim.PaintCrowd) {
		r.mesher.Loosen()
	}
	if len(outdated) > 0 && (p.Removes() || measures || p.Kind == sim.PaintCrowd) {
		r.relay(outdated)
	}
	switch {
	case p.Removes():
		r.eraseNamed(sim.PaintLine, p.Name)
		r.eraseNamed(sim.PaintArea, p.Name)
	case measures:
		r.paintNamed(p)
	case p.Kind == sim.PaintCrowd:
		covered := floor.Covered(r.world.Grid, p.Shape, r.world.Number)
		r.checkCovers(p, covered)
		r.pour(p, max(0, r.scenario.GroupIndex(p.Group)), r.ground(r.newCoat(p), covered))
	default:
		r.coat(r.newCoat(p), outdated)
	}
}

// paintNamed lays a counting line or a measuring area, in place of the one of its name.
func (r painter) paintNamed(p *sim.Paint) {
	w, f := &r.world, r.ownFloor()
	r.strip(func(c coat) bool { return c.Kind == p.Kind && c.Name == p.Name })
	r.coats = append(r.coats, r.newCoat(p))
	if p.Kind == sim.PaintLine {
		line := sim.Line{Name: p.Name, Points: p.Shape.Points}
		if p.Group != "" {
			line.Group = w.Current.Groups[w.Current.GroupIndex(p.Group)].Name
		}
		f.LayLine(line)
		return
	}
	dots := floor.Sketch(w.Grid, p.Shape, w.Number)
	r.checkCovers(p, dots.Cells)
	outlines, exact := floor.Outlines(w.Grid, p.Shape, dots)
	if !exact {
		r.remark("The outline of the area %s is too intricate to follow. Its figures are for the outline as given, but it is drawn and compared as the rectangle around it.", p.Name)
	}
	f.LayArea(sim.Area{Name: p.Name, Outlines: outlines}, dots)
}

// eraseNamed takes away the counting line or the measuring area of a name, if there is one.
func (r painter) eraseNamed(kind sim.PaintKind, name string) {
	r.strip(func(c coat) bool { return c.Kind == kind && c.Name == name })
	if kind == sim.PaintLine {
		r.ownFloor().LayLine(sim.Line{Name: name})
	} else {
		r.ownFloor().LayArea(sim.Area{Name: name}, stencil.Stencil{})
	}
}

func (r painter) checkCovers(p *sim.Paint, cells []int32) {
	if len(cells) == 0 && p.Shape.Kind != sim.ShapeStroke {
		r.remark("A paint of kind %s covers no cell. Check that its %s lies inside the domain.", p.Kind, p.Shape.Kind)
	}
}

// coat lays a wall, bare floor, an inlet, an exit or a layer over the floor, and renews the cells that are outdated.
func (r painter) coat(c coat, outdated []int32) {
	f := r.ownFloor()
	layer, isLayer := r.scenario.Model.Spec().Layer(c.Kind)
	if isLayer {
		r.checkCovers(c.Paint, c.cells)
	} else {
		r.checkCovers(c.Paint, c.dots.Cells)
	}
	switch {
	case len(outdated) > 0:
		r.coats = append(r.coats, c)
		r.relay(slices.Concat(outdated, c.dots.Cells, c.cells))
		return
	case isLayer:
		f.LayLevel(layer, r.ground(c, slices.Clone(c.cells)), c.Paint, c.constants)
	default:
		c.dots = r.redrawWalls(c.dots, c.Kind == sim.PaintWall)
		doors := f.DoorSet
		r.layDoors(&doors, c)
		floor.SetDoors(f, doors, c.dots.Cells)
		f.EraseLayers(c.cells)
	}
	r.coats = append(r.coats, c)
}

// ownFloor returns the floor, ready to be painted.
func (r painter) ownFloor() *floor.Floor {
	if !r.ownsFloor {
		r.world.Floor, r.ownsFloor = r.world.Floor.Clone(), true
	}
	r.edited.Floor = true
	return r.world.Floor
}

// redrawWalls is tryWalls with a remark if it falls short.
func (r painter) redrawWalls(dots stencil.Stencil, wall bool) stencil.Stencil {
	done := r.tryWalls(dots, wall)
	if len(done.Cells) < len(dots.Cells) {
		r.spared = r.spared.Or(stencil.Stencil{Cells: dots.Outside(done.Cells).Cells})
		r.remark("Part of a wall was not built, because the people there have no room to go to. Erase some of the crowd first.")
	}
	return done
}

// tryWalls makes some dots wall, or clears them of wall, wherever the people in the way can be moved. It
// returns the dots that it has done.
func (r painter) tryWalls(dots stencil.Stencil, wall bool) stencil.Stencil {
	f := r.ownFloor()
	draft := f.Draft(dots, wall)
	for len(draft.Doomed) > 0 {
		r.edited.Crowd = true
		stuck := r.solver.Vacate(draft.Doomed)
		if len(stuck) == 0 {
			break
		}
		dots = spare(dots, stuck, f.Grid)
		draft = f.Draft(dots, wall)
	}
	if len(draft.Widened) > 0 {
		r.edited.Crowd = true
		r.cutter.Thin(draft.Widened, draft.Thinning)
	}
	f.Redraw(draft)
	return dots
}

// spare takes out of a stencil the cells that must stay as they are, or failing that, their neighbours.
func spare(dots stencil.Stencil, cells []int32, g sim.Grid) stencil.Stencil {
	if slices.ContainsFunc(cells, dots.Has) {
		return dots.Outside(cells)
	}
	var around []int32
	for _, cell := range cells {
		for side := range sim.Side(4) {
			around = append(around, int32(g.Beside(int(cell), side)))
		}
	}
	slices.Sort(around)
	return dots.Outside(around)
}
