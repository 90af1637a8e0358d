package tools

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"reflect"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/rooms"
	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/render"
	"throng/sim"
)

// Crowd adds people.
const Crowd ID = "crowd"

// noise is that of a new crowd. A perfectly even one would have nothing for a pattern to grow from.
const noise = 0.05

type crowd struct {
	*kit
	density, people float64
	counted         bool // by people

	rooms rooms.Finder
	last  struct { // shape that was measured
		floor *sim.Floor
		shape sim.Shape
		cover walls.Cover
	}
}

func crowdTool(k *kit) tool {
	c := &crowd{kit: k, density: k.spec.BrushDensity, people: 50}
	if k.spec.Shares {
		c.people = roundSize(k.grid.Size().X * k.grid.Size().Y / 20)
	}
	b := newBrush(k, c.paints)
	b.ink = k.groupInk
	return tool{
		id: Crowd, name: "Crowd", key: 'c', icon: crowdIcon, suits: painting(sim.PaintCrowd), options: c.options,
		tip: "Click to fill a room with people of one group, or draw where they stand. The right button removes everyone under the brush.",
	}.drawnBy(&drawing{brush: b, form: rectangle, inOnePiece: func() bool { return c.counted }, clicked: c.room, remark: c.remark, accept: c.fit})
}

func (k *kit) groupInk() color.NRGBA { return render.GroupColor(k.group) }

func (c *crowd) paints(f *sim.Frame, erasing bool) []sim.Paint {
	if erasing {
		return nobody(f)
	}
	p := sim.Paint{Kind: sim.PaintCrowd, Group: f.Current.Groups[c.group].Name, Noise: noise, Grain: 2 * f.Grid.Cell}
	if c.counted {
		p.People = sim.Number(c.people)
	} else {
		p.Density = sim.Number(c.density)
	}
	return []sim.Paint{p}
}

func (c *crowd) room(s scene, at sim.Point) (sim.Shape, error) {
	room, found := c.rooms.At(s.Frame, at)
	if !found {
		return room, errors.New("there is no floor here. Click inside a room to fill it, or drag a shape")
	}
	return room, nil
}

func (c *crowd) coverOf(f *sim.Frame, shape sim.Shape) walls.Cover {
	if last := &c.last; last.floor != f.Floor || !reflect.DeepEqual(last.shape, shape) {
		last.floor, last.shape, last.cover = f.Floor, shape, walls.Under(f, shapes.Of(shape, f.Grid))
	}
	return c.last.cover
}

// densityOn is that which the crowd would have on some area of floor.
func (c *crowd) densityOn(area float64) float64 {
	if c.counted {
		return c.people / area
	}
	return c.density
}

func (c *crowd) remark(s scene, shape sim.Shape) string {
	under := c.coverOf(s.Frame, shape)
	if under.Area() == 0 {
		return "no floor"
	}
	density := c.densityOn(under.Area())
	text := c.describe(density, under.Area())
	if c.leftOut(s.Frame, under, density) > mostLeftOut {
		text += " · too many"
	}
	return text
}

// describe gives a crowd's size and its density.
func (c *crowd) describe(density, area float64) string {
	amount := density * area
	switch {
	case !c.spec.Shares:
		return fmt.Sprintf("%.0f people at %s %s", amount, render.Format(density, 2), c.spec.Density.Unit)
	case c.spec.LengthUnit == "m":
		return fmt.Sprintf("%s m² of people (about %.0f) at a share of %s", render.Format(amount, 3), amount/sim.Footprint, render.Format(density, 2))
	}
	return fmt.Sprintf("an area of %s filled, at a share of %s", render.Format(amount, 3), render.Format(density, 2))
}

// mostLeftOut is the share of a crowd that may find no room, before it counts as not fitting.
const mostLeftOut = 0.005

// leftOut is the share of an even crowd for which the other groups and a full floor leave no room.
func (c *crowd) leftOut(f *sim.Frame, under walls.Cover, density float64) (share float64) {
	for _, cell := range under.Cells {
		others := 0.0
		for g, group := range f.Groups {
			if g != c.group {
				others += float64(group[cell])
			}
		}
		if volumes := f.Floor.Volumes; volumes != nil && volumes[cell] > 0 {
			others /= float64(volumes[cell])
		}
		share += max(density-max(f.Full-others, 0), 0) / density
	}
	return share / float64(len(under.Cells))
}

// fit refuses a crowd that has no room, and makes even one that has only just enough.
func (c *crowd) fit(s scene, p *sim.Paint) error {
	under := c.coverOf(s.Frame, p.Shape)
	if under.Area() == 0 {
		return errors.New("there is no floor under this shape, so nobody was added")
	}
	density := c.densityOn(under.Area())
	if c.leftOut(s.Frame, under, density) <= mostLeftOut {
		if c.leftOut(s.Frame, under, density*(1+noise)) > 0 {
			p.Noise, p.Grain = 0, 0
		}
		return nil
	}
	fits, tooMany := 0.0, s.Frame.Full*(1+mostLeftOut)
	for range 20 {
		if middle := (fits + tooMany) / 2; c.leftOut(s.Frame, under, middle) <= mostLeftOut/100 {
			fits = middle
		} else {
			tooMany = middle
		}
	}
	if fits < s.Frame.Full/1000 {
		return errors.New("this crowd does not fit, since other groups fill part of that floor. Nobody was added: draw it beside them")
	}
	if !c.spec.Shares && fits*under.Area() >= 1 {
		fits = math.Floor(fits*under.Area()) / under.Area()
	}
	return fmt.Errorf("this crowd does not fit: there is room for %s, not for %s. Nobody was added: type less, or give it more floor",
		c.describe(fits, under.Area()), c.describe(density, under.Area()))
}

func (c *crowd) options(r rail) {
	full, area := r.frame.Full, c.grid.Size().X*c.grid.Size().Y
	density := quantity{name: "Density", unit: densityUnit(c.spec), picked: new(!c.counted)}
	density.tip = "Give the crowd by its density (" + c.spec.Density.Unit + ")."
	if r.number(density, &c.density, panel.Range{Min: full / 100, Max: full}, panel.Range{Min: full / 1e4, Max: full}) {
		c.counted = false
	}
	people := quantity{name: "People", tip: "Give the crowd by its head count.", picked: new(c.counted)}
	span, limits := panel.Range{Min: 10, Max: max(roundSize(full*area), 100), Log: true}, panel.Range{Min: 1, Max: 1e9}
	if c.spec.Shares {
		people.name = "Floor filled"
		people.unit, people.tip = areaUnit(c.spec), "Give the crowd by the floor area that its people fill, which is how this model counts them."
		span, limits.Min = panel.Range{Min: area / 1000, Max: area, Log: true}, area/1e6
	}
	if r.number(people, &c.people, span, limits) {
		c.counted = true
	}
	r.groups(false)
}

// densityUnit is short enough for the rail.
func densityUnit(spec *sim.Spec) string {
	if spec.Shares {
		return "share"
	}
	return strings.Replace(spec.Density.Unit, "people/", "per ", 1)
}

// areaUnit is what a model of shares counts people in.
func areaUnit(spec *sim.Spec) string {
	if spec.LengthUnit == "" {
		return "as area"
	}
	return "as " + spec.LengthUnit + "²"
}

func crowdIcon(p panel.Pen) {
	for _, x := range []float64{-4.8, 4.8} {
		p.Dot(x, -3.5, 2.7)
		p.Fill(append(panel.Arc(x, 5, 4.2, 180, 360), x+4.2, 7, x-4.2, 7)...)
	}
}
