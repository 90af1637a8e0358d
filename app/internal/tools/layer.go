package tools

import (
	"throng/app/internal/panel"
	"throng/sim"
)

// layerTools makes a brush for each layer that the model declares.
func layerTools(k *kit) (tools []tool) {
	for _, layer := range k.spec.Layers {
		l := &layerBrush{Layer: layer, size: roundSize(sizeRange(k.grid).Max / 2), level: layer.Default, soft: true}
		l.drawing = &drawing{brush: &brush{work: k.work, size: &l.size, paints: l.paints}, form: freehand}
		tools = append(tools, tool{
			id: ID(layer.Kind), name: layer.Name, key: layer.Shortcut, icon: l.icon, tip: layer.Help, options: l.options,
		}.drawnBy(l.drawing))
	}
	return tools
}

// layerBrush has a size of its own, since zones are far wider than walls.
type layerBrush struct {
	sim.Layer
	size, level float64
	soft        bool
	drawing     *drawing
}

// paints erases this layer alone: its wide brush should not take walls with it.
func (l *layerBrush) paints(_ *sim.Frame, erasing bool) []sim.Paint {
	if erasing {
		return []sim.Paint{{Kind: l.Kind, Level: sim.Number(l.Bare)}}
	}
	return []sim.Paint{{Kind: l.Kind, Level: sim.Number(l.level), Soft: l.soft}}
}

func (l *layerBrush) options(r rail) {
	weakest := l.Bare + (l.Strongest-l.Bare)/20
	span := panel.Range{Min: min(weakest, l.Strongest), Max: max(weakest, l.Strongest)}
	r.number(quantity{name: "Level", tip: l.LevelHelp}, &l.level, span, panel.Range{Min: min(l.Bare, l.Strongest), Max: max(l.Bare, l.Strongest)})
	if form := l.drawing.form; form != rectangle && form != polygon {
		r.checkbox("brush/soft", "Soft edge", &l.soft, "Fade out towards the rim.")
	}
}

func (l *layerBrush) icon(p panel.Pen) {
	if len(l.Icon) == 0 {
		p.Loop(-8, -8, 8, -8, 8, 8, -8, 8)
		p.Line(-8, 0, 0, -8)
		p.Line(-8, 8, 8, -8)
		p.Line(0, 8, 8, 0)
	}
	for _, shape := range l.Icon {
		var xy []float64
		for _, corner := range shape {
			xy = append(xy, corner.X, corner.Y)
		}
		p.Fill(xy...)
	}
}
