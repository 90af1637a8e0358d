package rooms

import "slices"

// In metres: half the width of the widest corridor, and of the narrowest space that is surely none, not even where two cross.
const corridor, hall = 1.55, 2.25

// zone is the part of a space around a pixel, up to where a corridor leaves a wide room. No doorway need mark that place.
func (r *raster) zone(start int, space mask, clearance []int) mask {
	radius := int(corridor*r.metre*straight) + straight
	cores := make(mask, len(space))
	for _, core := range r.pieces(r.sidesAndCorners(), func(i int) bool { return clearance[i] >= radius }) {
		cores.set(core, slices.ContainsFunc(core, func(i int) bool { return float64(clearance[i]) >= hall*r.metre*straight }))
	}
	fromCore := r.distances(func(i int) bool { return cores[i] })
	narrow, nook := make(mask, len(space)), 4*corridor*corridor*r.metre*r.metre
	for _, piece := range r.pieces(r.sides(), func(i int) bool { return space[i] && fromCore[i] > radius+straight/2 }) {
		narrow.set(piece, float64(len(piece)) > nook)
	}
	return r.maskOf(r.flood(start, r.sides(), make(mask, len(space)), func(i int) bool { return space[i] && narrow[i] == narrow[start] }))
}

// basin is the part of a zone around a pixel, up to its doorways. Pixels are taken from the furthest from a wall to the nearest,
// each joining its highest neighbour, and two basins merge unless they meet at a place much narrower than both.
func (r *raster) basin(start int, zone mask, clearance []int) mask {
	const doorway = 0.75 // its width at most, over that of the smaller room
	levels := make([][]int, slices.Max(clearance)+1)
	for i, in := range zone {
		if in {
			levels[clearance[i]] = append(levels[clearance[i]], i)
		}
	}
	sides, summits := r.sides(), newBasins(len(zone))
	separate := func(peak, pass int) bool {
		return float64(pass) < doorway*float64(peak) && peak-pass > straight && float64(peak) > 0.55*r.metre*straight
	}
	for level, pixels := range slices.Backward(levels) {
		for _, i := range pixels {
			summits[i] = i
			for _, step := range sides {
				if next := i + step; summits.has(next) && (summits[i] == i || clearance[next] > clearance[summits[i]]) {
					summits[i] = next
				}
			}
			for _, step := range sides {
				if !summits.has(i + step) {
					continue
				}
				low, high := summits.of(i), summits.of(i+step)
				if clearance[low] > clearance[high] {
					low, high = high, low
				}
				if !separate(clearance[low], level) {
					summits[low] = high
				}
			}
		}
	}
	own := summits.of(start)
	return r.maskOf(r.flood(start, sides, make(mask, len(zone)), func(i int) bool { return zone[i] && summits.of(i) == own }))
}

// basins leads from each pixel towards the summit of its basin.
type basins []int

func newBasins(pixels int) basins { return slices.Repeat(basins{-1}, pixels) }

func (b basins) has(pixel int) bool { return b[pixel] >= 0 }

func (b basins) of(pixel int) (summit int) {
	for b[pixel] != pixel {
		b[pixel] = b[b[pixel]]
		pixel = b[pixel]
	}
	return pixel
}
