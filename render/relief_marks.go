package render

import (
	"image/color"
	"math"

	"throng/render/internal/along"
	"throng/render/internal/relief"
	"throng/sim"
)

// rimBlocks lists the outer walls and the doors in them. An inlet that is an exit too takes turns with it.
func rimBlocks(f *sim.Frame, k inks) (blocks []relief.Block) {
	const turns = 24 // along a side
	g := f.Grid
	for side := range sim.Side(4) {
		cells, origin := along.Cells(g, side), g.Origin.X
		if side <= sim.Right {
			origin = g.Origin.Y
		}
		for i, cell := range cells {
			block := relief.Block{Side: side, From: origin + float64(i)*g.Cell, To: origin + float64(i+1)*g.Cell}
			if flags := f.Floor.Cells[cell]; flags&sim.CellDoorIn(side) != 0 {
				block.Door = doorInk(f, flags, i*turns/len(cells), k)
			}
			last := len(blocks) - 1
			switch {
			case block.Door.A == 0 && g.Edges[side] != sim.EdgeWall:
			case last >= 0 && blocks[last].Side == side && blocks[last].Door == block.Door && blocks[last].To == block.From:
				blocks[last].To = block.To
			default:
				blocks = append(blocks, block)
			}
		}
	}
	return blocks
}

// doorInk is the colour whose turn it is among a cell's inlets and its exit. It is transparent if the cell has none.
func doorInk(f *sim.Frame, flags sim.Cell, turn int, k inks) color.NRGBA {
	colors, exit := k.doorColors(flags, len(f.Groups))
	if exit.A != 0 || len(colors) == 0 {
		colors = append(colors, exit)
	}
	return colors[turn%len(colors)]
}

// drapeMarks lays the measuring areas and the counting lines on the surface.
func drapeMarks(painter *relief.Painter, f *sim.Frame, k inks) {
	drape := func(ink color.NRGBA, points []sim.Point) {
		painter.Drape(4, k.halo(), points...)
		painter.Drape(1.8, ink, points...)
	}
	for i, now := range f.AreasNow {
		for _, ring := range f.Floor.Areas[i].Outlines {
			drape(serviceInk(now.Service), ring)
		}
	}
	for _, line := range f.Floor.Lines {
		drape(k.line(f, line), line.Points)
	}
}

// mark draws what moves on the surface or stands on it.
func (r *reliefPicture) mark(c *Canvas, p *FloorPicture, f *sim.Frame, view View) {
	p.drawFigures(c, f, view)
	if f.Has(sim.StreaksOverlay) && (p.Streaks || view.Kind == sim.SpeedField) {
		p.tracers.draw(c, f, &p.Camera, p.inks)
	}
	if p.Arrows {
		p.marker().arrows(c, f)
	}
	for group, people := range p.Measured {
		p.marker().peopleOf(c, group, people)
	}
	p.marker().targets(c, f)
}

// tag writes what the lines, the areas and the doors read.
func (r *reliefPicture) tag(c *Canvas, p *FloorPicture, f *sim.Frame, t *tags) {
	for i, line := range f.Floor.Lines {
		if len(line.Points) > 0 && i < len(f.Counts) {
			p.marker().lineTag(c, f, i, t)
		}
	}
	for i := range f.AreasNow {
		if f.Floor.Areas[i].Outlines != nil {
			p.marker().areaTag(c, f, i, t)
		}
	}
	if len(f.Doors) <= manyDoors {
		for _, door := range f.Doors {
			r.slant.tagDoor(c, f, door, t)
		}
	}
}

// tagDoor puts a door's tag beyond it, on the side away from the floor. It goes by the plate and not by the crowd, so
// that it keeps still.
func (s *slant) tagDoor(c *Canvas, f *sim.Frame, door sim.DoorSummary, t *tags) {
	const gap = relief.Rim + relief.Thickness + 4
	at, way := s.Projection.ToCanvas(f.Grid.Centre(int(door.Cells[len(door.Cells)/2])), 0), pt(0, 1)
	if !t.room.Contains(at) {
		return
	}
	if out := outwards(door.Side); door.InEdge {
		way = s.Projection.Way(pt(out.X, -out.Y))
	}
	tag, length := newDoorTag(f, door, t.around.W < smallFloor, t.inks), math.Hypot(way.X, way.Y)
	width, height := tag.size(c)
	x := at.X + gap*way.X/length + (math.Copysign(min(3*math.Abs(way.X), 1), way.X)-1)*width/2
	y := at.Y + gap*way.Y/length + (math.Copysign(min(6*math.Abs(way.Y), 1), way.Y)-1)*height/2
	for _, rows := range [...]float64{0, 1, 2} {
		box := Rect{x, y + math.Copysign(rows*(height+2), way.Y), width, height}.keptIn(t.around)
		if t.around.holds(box) && t.clear(box) {
			t.taken = append(t.taken, box)
			tag.draw(c, box)
			return
		}
	}
}
