package tools

import (
	"slices"

	"throng/sim"
)

// Refit suits the tools to a frame of another set-up. The chosen tool, its shape and the options stay as they are
// wherever they still make sense, so the same thing can be drawn on both sides of a comparison.
func (b *Box) Refit(f *sim.Frame) {
	const mostRatio = 3 // of two floors' sizes, for the options of one to suit the other
	k, chosen, old := &b.kit, b.chosen, b.tools
	if b.byModel == nil {
		b.byModel = map[string][]tool{}
	}
	b.byModel[k.spec.Name] = old
	ratio := sizeRange(f.Grid).Max / sizeRange(k.grid).Max
	k.spec, k.grid, k.group = f.Current.Model.Spec(), f.Grid, min(k.group, len(f.Groups)-1)
	if ratio > mostRatio || ratio < 1.0/mostRatio {
		k.size = usualSize(f.Grid)
		clear(b.byModel)
	}
	b.tools = b.byModel[k.spec.Name]
	if b.tools == nil {
		b.tools = all(k)
	}
	for _, t := range b.tools {
		if i := slices.IndexFunc(old, func(o tool) bool { return o.id == t.id }); i >= 0 && t.drawing != nil {
			t.drawing.choose(old[i].drawing.form)
			t.drawing.hollow = old[i].drawing.hollow
		}
	}
	b.mover, b.chosen = mover{}, b.find(f, chosen.id)
	if b.chosen == nil { // a click must not paint something else
		b.chosen = b.find(f, Select)
	}
}

// usualSize is the one that the brush starts with.
func usualSize(g sim.Grid) float64 {
	span := sizeRange(g)
	return roundSize(max(span.Max/9, span.Min))
}
