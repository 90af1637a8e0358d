package render

import (
	"image/color"
	"slices"

	"throng/render/internal/palette"
	"throng/sim"
)

// Chosen is the view that the picture shows of a frame.
func (p *FloorPicture) Chosen(f *sim.Frame) View {
	views := Views(f.Current)
	return views[min(p.View, len(views)-1)]
}

// choose gives the view with the top of its scale, and the field to lay over it: one with Max 0 if none.
func (p *FloorPicture) choose(f *sim.Frame) (view, flare View) {
	view = p.Chosen(f)
	p.ramps.suit(f)
	other := f
	if p.Beside != nil && p.Beside.Current.Model.Spec().Name == f.Current.Model.Spec().Name {
		other = p.Beside
	}
	switch {
	case view.isDensity() && f.Has(sim.MeshOverlay): // these crowds thin out to a tenth of a jam
		view.Max = min(p.gauges[0].fit(view.Key, f.Groups[0], other.Groups[0]), f.Full)
	case view.isDensity():
		view.Max = f.Full
	case view.Max == 0:
		view.Max = p.gauges[0].fit(view.Key, f.Fields[view.ID.Index], other.Fields[view.ID.Index])
	}
	if !f.Has(sim.PressureOverlay) || view.ID.Kind != TotalView || p.NoFlare {
		return view, flare
	}
	if i := Overlay(f.Current); slices.ContainsFunc(f.Fields[i], func(x float32) bool { return x > 0 }) {
		flare = View{f.Current.Model.Spec().Fields[i], ViewID{FieldView, i}}
		flare.Max = p.gauges[1].fit(flare.Key, f.Fields[i], other.Fields[i])
	}
	return view, flare
}

// colour fills the bitmap of cells, whose top row has the highest y.
func (p *FloorPicture) colour(f *sim.Frame, view, flare View, w window) {
	pixels := p.cells.touch(w.cols, w.rows)
	ramp, scale := p.ramps.of(view), float32(1/view.Max)
	tint := p.Elliptic && f.Has(sim.EllipticOverlay)
	p.columns = p.columns[:0]
	for i := range w.cols {
		p.columns = append(p.columns, w.sample(w.col, i, f.Grid.Cols))
	}
	var volumes []float32
	if f.Floor != nil {
		volumes = f.Floor.Volumes
	}
	for j := range w.rows {
		start, out := w.sample(w.row, j, f.Grid.Rows)*f.Grid.Cols, pixels[4*(w.rows-1-j)*w.cols:]
		for i, col := range p.columns {
			cell := start + col
			var paint color.NRGBA
			if view.ID.Kind == MixedView && volumes == nil {
				paint = p.mix(f, cell, scale)
			} else if view.ID.Kind == MixedView {
				paint = p.mix(f, cell, scale/volumes[cell])
			} else if value := view.Value(f, cell) * scale; view.isDensity() && value > overflow*float32(f.Full)*scale {
				paint = palette.Hex(palette.Overflow)
			} else if value < 0 {
				paint = palette.Hex(palette.Floor)
			} else {
				paint = ramp[palette.Index(value)]
			}
			if flare.Max > 0 {
				if push := palette.Index(flare.Value(f, cell) / float32(flare.Max)); push > 0 {
					paint = blend(paint, p.ramps.flare[push], min(10*int(push), 255))
				}
			}
			if tint && f.Phase.Elliptic[cell] {
				paint = blend(paint, palette.Hex(palette.Elliptic), 150)
			}
			*(*[4]uint8)(out[4*i:]) = [4]uint8{paint.R, paint.G, paint.B, 255}
		}
	}
}

// overflow is the share of a full floor from which a density gets a colour of its own.
const overflow = 1.005

// mix adds up the light that each group gives to the dark floor.
func (p *FloorPicture) mix(f *sim.Frame, cell int, scale float32) color.NRGBA {
	if p.ramps.bend < 1 {
		return p.mean(f, cell, scale)
	}
	floor := palette.Hex(palette.Floor)
	extra := len(f.Groups) - 1
	r, g, b := -extra*int(floor.R), -extra*int(floor.G), -extra*int(floor.B)
	for group, density := range f.Groups {
		light := p.ramps.groups[group][palette.Index(density[cell]*scale)]
		r, g, b = r+int(light.R), g+int(light.G), b+int(light.B)
	}
	return color.NRGBA{uint8(min(r, 255)), uint8(min(g, 255)), uint8(min(b, 255)), 255}
}

// mean is mix for ramps with a bend, whose lights would add up to white: it weighs each group's colour for the
// whole density by its share of that.
func (p *FloorPicture) mean(f *sim.Frame, cell int, scale float32) color.NRGBA {
	var total, r, g, b float32
	for _, density := range f.Groups {
		total += max(density[cell], 0)
	}
	index := palette.Index(total * scale)
	if index == 0 {
		return palette.Hex(palette.Floor)
	}
	for group, density := range f.Groups {
		light, share := p.ramps.groups[group][index], max(density[cell], 0)/total
		r, g, b = r+share*float32(light.R), g+share*float32(light.G), b+share*float32(light.B)
	}
	return color.NRGBA{uint8(r + 0.5), uint8(g + 0.5), uint8(b + 0.5), 255}
}

// blend moves a colour towards another by amount/255.
func blend(from, to color.NRGBA, amount int) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8((int(a)*(255-amount) + int(b)*amount) / 255) }
	return color.NRGBA{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B), channel(from.A, to.A)}
}
