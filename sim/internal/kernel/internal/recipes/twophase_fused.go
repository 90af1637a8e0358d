package recipes

import "throng/sim/internal/kernel/internal/ir"

// These kernels do the work of those in twophase.go in three passes instead of six, for open floor,
// constant directions and a speed law that is built in.

type pair = [2]node

// family names the kernels for one kind of law. Both kinds take the same arguments.
type family string

const (
	void    family = "Fused"   // in proportion to 1 − u − v; the caller scales the directions
	product family = "Product" // P·Q + C, with P bilinear and Q linear in u and v
)

// builtIn is a kernel with a law in it.
type builtIn struct {
	*ir.Kernel
	family            family
	p, q              []node // the factors of 1, u, v and u·v
	offset, top       node
	full, slope, room node
}

func newBuiltIn(f family, name, doc string) builtIn {
	if f == product {
		doc = "is Fused" + name + " for the law P·Q + C. Law holds the factors of 1, u, v and u·v\nin P, the first three in Q, then C, the top speed, the fullest floor, the bound L on slopes, and 1/2L."
	}
	k := builtIn{Kernel: ir.New(string(f)+name, doc), family: f}
	law := k.Array("Law", 12)
	k.p, k.q, k.offset, k.top, k.full, k.slope, k.room = law[:4], law[4:7], law[7], law[8], law[9], law[10], law[11]
	return k
}

func (k builtIn) speed(at pair) node {
	p, q, u, v := k.p, k.q, at[0], at[1]
	bilinear := v.Mul(p[3]).Add(p[1]).Mul(u).Add(v.Mul(p[2]).Add(p[0]))
	return bilinear.Mul(u.Mul(q[1]).Add(q[0]).Add(v.Mul(q[2]))).Add(k.offset).Above(k.Const(0)).Min(k.top)
}

// flux is that between two cells that rise by the given amounts from centre to face.
func (k builtIn) flux(cellL, riseL, cellR, riseR pair) (flux pair) {
	var left, right, speed pair
	for g := range flux {
		left[g], right[g] = cellL[g].Add(riseL[g]), cellR[g].Sub(riseR[g])
	}
	var crowding node
	if one := k.Const(1); k.family == void {
		full := pair{left[0].Add(left[1]).Min(one), right[0].Add(right[1]).Min(one)}
		speed, crowding = pair{one.Sub(full[0]), one.Sub(full[1])}, full[0].Max(full[1])
	} else {
		speed, crowding = pair{k.speed(left), k.speed(right)}, left[0].Add(left[1]).Max(right[0].Add(right[1])).Min(k.full).Mul(k.slope)
	}
	wave, diffusion := speed[0].Max(speed[1]).Max(crowding).Mul(k.Scalar("Reach")), k.Scalar("Diffusion")
	for g, direction := range []node{k.Scalar("DirU"), k.Scalar("DirV")} {
		flux[g] = laxFriedrichs(pair{left[g], right[g]}, speed, pair{cellL[g], cellR[g]}, direction, wave, diffusion)
	}
	return flux
}

func fusedAcross(f family) *ir.Kernel {
	k := newBuiltIn(f, "Across", "computes the fluxes through a row's x faces. Its inputs start one cell early.")
	cells, rises := rows(k, ""), rows(k, "Rise")
	flux := k.flux(at(cells, 0), at(rises, 0), at(cells, 1), at(rises, 1))
	k.Out("FluxU", flux[0])
	k.Out("FluxV", flux[1])
	k.Soon("SoonU")
	k.Soon("SoonV")
	return k.Kernel
}

func rows(k builtIn, name string) [2]*ir.Row {
	return [2]*ir.Row{k.Row(name + "U"), k.Row(name + "V")}
}

func at(r [2]*ir.Row, offset int) pair { return pair{r[0].At(offset), r[1].At(offset)} }

func fusedSlopes(f family) *ir.Kernel {
	k := newBuiltIn(f, "Slopes", "finds how much each cell rises from its centre to its faces. U and V start one cell early.")
	cells := rows(k, "")
	here, half := at(cells, 1), k.Scalar("Half")
	room := here[0].Add(here[1]).Times(-0.5).Plus(0.5).Positive()
	if f == product {
		room = k.speed(here).Mul(k.room)
	}
	rise := func(out [2]*ir.Row, before, after pair) {
		slopes, scale := limit(here, before, after, room, half)
		out[0].Set(slopes[0].Mul(scale))
		out[1].Set(slopes[1].Mul(scale))
	}
	rise(rows(k, "RiseX"), at(cells, 0), at(cells, 2))
	rise(rows(k, "RiseY"), at(rows(k, "Below"), 0), at(rows(k, "Above"), 0))
	k.Soon("SoonU")
	k.Soon("SoonV")
	return k.Kernel
}

func fusedRow(f family, predicts bool) *ir.Kernel {
	k := newBuiltIn(f, "Update", "computes the fluxes from the row U, V to the Next, and advances the row as StreamUpdate does with no Carry.\n"+
		"FluxY comes in as the fluxes under the row, and goes out as those over it.")
	if predicts {
		k = newBuiltIn(f, "Predict", "is FusedUpdate for the first stage of Heun's method.")
	}
	cell := at(rows(k, ""), 0)
	above := k.flux(cell, at(rows(k, "Rise"), 0), at(rows(k, "Next"), 0), at(rows(k, "NextRise"), 0))
	fluxX, fluxY, rate := rows(k, "FluxX"), rows(k, "FluxY"), k.Scalar("Rate")
	var out pair
	var weight node
	if !predicts {
		weight = k.Scalar("Weight")
	}
	for g, group := range []string{"U", "V"} {
		outflow := fluxX[g].At(1).Sub(fluxX[g].At(0)).Add(above[g].Sub(fluxY[g].At(0)))
		if fluxY[g].Set(above[g]); predicts {
			out[g] = cell[g].Sub(outflow.Mul(rate))
		} else {
			out[g] = increment(k.In("Base"+group), cell[g], outflow, rate, weight)
		}
		k.Out("Out"+group, out[g])
	}
	if !predicts {
		k.Peak(out[0].Add(out[1]))
		k.Soon("SoonU")
		k.Soon("SoonV")
	}
	return k.Kernel
}
