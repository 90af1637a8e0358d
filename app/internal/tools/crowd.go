package tools

import (
	"image/color"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// Crowd adds people.
const Crowd ID = "crowd"

func crowdTool(k *kit) tool {
	b := newBrush(k, func(f *sim.Frame, erasing bool) []sim.Paint {
		if erasing {
			return nobody(f)
		}
		return k.people(f, sim.PaintCrowd)
	})
	b.ink = k.groupInk
	return tool{
		id: Crowd, name: "Crowd", key: 'c', icon: crowdIcon, suits: painting(sim.PaintCrowd), brush: b, drag: b.drag, options: k.peopleOptions,
		tip: "Drag to add people of one group. The right button removes everyone under the brush.",
	}
}

// people paints the chosen group at the chosen density. A perfectly even crowd would have nothing for a
// pattern to grow from, so it gets a little noise.
func (k *kit) people(f *sim.Frame, kind sim.PaintKind) []sim.Paint {
	return []sim.Paint{{Kind: kind, Group: f.Current.Groups[k.group].Name, Density: sim.Number(k.density), Noise: 0.05, Grain: 2 * f.Grid.Cell}}
}

func (k *kit) groupInk() color.NRGBA { return render.GroupColor(k.group) }

func (k *kit) peopleOptions(r rail) {
	density := k.spec.Density
	tip := "The density to paint (" + density.Unit + "), as far as other groups leave room."
	r.slider("Density", "", &k.density, panel.Range{Min: density.Max / 100, Max: density.Max}, tip)
	r.groups(false)
}

func crowdIcon(p panel.Pen) {
	for _, x := range []float64{-4.8, 4.8} {
		p.Dot(x, -3.5, 2.7)
		p.Fill(append(panel.Arc(x, 5, 4.2, 180, 360), x+4.2, 7, x-4.2, 7)...)
	}
}
