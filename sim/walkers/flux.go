package walkers

import (
	"image"

	"throng/sim"
	"throng/sim/internal/kernel"
)

// findFluxes fills a worker's sheets with the fluxes through all faces of a tile, over a step of rate = Δt/h.
func (s *solver) findFluxes(w *worker, tile image.Rectangle, rate float32) {
	w.eachStrip(tile.Inset(-1), func(i, j, n int) {
		(&kernel.Spreading{
			Total: s.total.Flat(i-1, j), TotalBelow: s.total.Flat(i, j-1), TotalAbove: s.total.Flat(i, j+1),
			OpenX: s.open[0].Flat(i, j), OpenBelow: s.open[1].Flat(i, j), OpenAbove: s.open[1].Flat(i, j+1),
			Spread: s.beta / float32(2*s.Grid.Cell), X: w.at(w.spreading[0], i, j), Y: w.at(w.spreading[1], i, j),
		}).Run(s.Form, n)
	})
	for axis := range 2 {
		faces := facesOf(tile, axis)
		w.eachStrip(faces, func(i, j, n int) {
			for g := range s.groups {
				s.walk(w, g, faceRun{axis, i, j, n}, rate)
			}
		})
		s.doorway.narrow(w, axis, faces)
		if s.swap > 0 && len(s.groups) > 1 {
			w.eachStrip(faces, func(i, j, n int) { s.trade(w, faceRun{axis, i, j, n}) })
		}
	}
}

// facesOf gives a tile's faces along an axis, each by the cell that follows it.
func facesOf(tile image.Rectangle, axis int) image.Rectangle {
	tile.Max = tile.Max.Add(image.Pt(1-axis, axis))
	return tile
}

// faceRun is n faces of one axis, from the one before the cell (i, j) on.
type faceRun struct{ axis, i, j, n int }

// cell is the one that lies some steps along the axis from the one after the first face.
func (f faceRun) cell(steps int) (i, j int) { return f.i + steps*(1-f.axis), f.j + steps*f.axis }

func (s *solver) walk(w *worker, g int, f faceRun, rate float32) {
	p := &s.groups[g]
	along, across, open, spreading := p.wish[f.axis], p.wish[1-f.axis], s.open[f.axis], w.spreading[1-f.axis]
	li, lj := f.cell(-1)
	(&kernel.WalkerFlux{
		Rho0: p.rho.Flat(f.cell(-2)), Rho1: p.rho.Flat(li, lj), Rho2: p.rho.Flat(f.i, f.j), Rho3: p.rho.Flat(f.cell(1)),
		OpenBefore: open.Flat(li, lj), Open: open.Flat(f.i, f.j), OpenAfter: open.Flat(f.cell(1)),
		TotalL: s.total.Flat(li, lj), TotalR: s.total.Flat(f.i, f.j), SpeedL: p.speed.Flat(li, lj), SpeedR: p.speed.Flat(f.i, f.j),
		AlongL: along.Flat(li, lj), AlongR: along.Flat(f.i, f.j), AcrossL: across.Flat(li, lj), AcrossR: across.Flat(f.i, f.j),
		SpreadingL: w.at(spreading, li, lj), SpreadingR: w.at(spreading, f.i, f.j),
		Spread: s.beta / float32(s.Grid.Cell), Full: s.full, Most: s.most(p), HalfRate: rate / 2,
		Flux: w.at(w.flux[g][f.axis], f.i, f.j),
	}).Run(s.Form, f.n)
	if s.zones != nil {
		s.zones.hinder(s.Form, w.at(w.flux[g][f.axis], f.i, f.j), f)
	}
}

// trader is what the swap reads and writes of one group.
type trader struct{ left, right, wishLeft, wishRight, flux []float32 }

func (s *solver) trade(w *worker, f faceRun) {
	var t [sim.MaxGroups]trader
	var most float32
	li, lj := f.cell(-1)
	for g := range s.groups {
		p := &s.groups[g]
		wish := p.wish[f.axis]
		t[g] = trader{p.rho.Flat(li, lj), p.rho.Flat(f.i, f.j), wish.Flat(li, lj), wish.Flat(f.i, f.j), w.at(w.flux[g][f.axis], f.i, f.j)}
		most = max(most, s.most(p))
	}
	open, swap := s.open[f.axis].Flat(f.i, f.j), s.swap/s.full
	if s.zones != nil {
		open = s.zones.swapping[f.axis].Flat(f.i, f.j)
	}
	switch len(s.groups) {
	case 2:
		(&kernel.SwapOfTwo{
			Left0: t[0].left, Right0: t[0].right, WishLeft0: t[0].wishLeft, WishRight0: t[0].wishRight, Flux0: t[0].flux,
			Left1: t[1].left, Right1: t[1].right, WishLeft1: t[1].wishLeft, WishRight1: t[1].wishRight, Flux1: t[1].flux,
			Open: open, Swap: swap, Most: most,
		}).Run(s.Form, f.n)
		return
	case 3:
		t[3] = trader{w.nobody, w.nobody, w.nobody, w.nobody, w.nobody}
	}
	(&kernel.SwapOfFour{
		Left0: t[0].left, Right0: t[0].right, WishLeft0: t[0].wishLeft, WishRight0: t[0].wishRight, Flux0: t[0].flux,
		Left1: t[1].left, Right1: t[1].right, WishLeft1: t[1].wishLeft, WishRight1: t[1].wishRight, Flux1: t[1].flux,
		Left2: t[2].left, Right2: t[2].right, WishLeft2: t[2].wishLeft, WishRight2: t[2].wishRight, Flux2: t[2].flux,
		Left3: t[3].left, Right3: t[3].right, WishLeft3: t[3].wishLeft, WishRight3: t[3].wishRight, Flux3: t[3].flux,
		Open: open, Swap: swap, Most: most,
	}).Run(s.Form, f.n)
}
