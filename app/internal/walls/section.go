package walls

import (
	"math"
	"slices"
)

// survey measures a wall in sections, a dot apart along it. Its lengths are in dots.
type survey struct {
	*Dots
	origin        vec // within the wall
	along, across vec

	hollow  float64 // the widest space between two lines that are one wall
	deepest float64 // a wall that is thicker has nothing behind it
	outer   bool    // it has no floor behind it, so only its face is followed. That is at the low end of a section
}

// section is where a wall begins and ends, across it from the survey's origin.
type section struct{ low, high float64 }

func (s section) thickness() float64 { return s.high - s.low }

func (s section) middle() float64 { return (s.low + s.high) / 2 }

func (s *survey) at(along, across float64) vec {
	return s.origin.on(s.along, along).on(s.across, across)
}

// surface goes through a wall from a place within it, forwards or backwards across it, to its last dot. It reports whether
// there is floor beyond.
func (s *survey) surface(along, from, way, limit float64) (last float64, floorBeyond bool) {
	last = from
	for v := from + way; math.Abs(last-from) < limit; v += way {
		switch p := s.at(along, v); {
		case !s.inside(p):
			return last, false
		case s.solid(p):
			last = v
		case math.Abs(v-last) > max(s.hollow, 2):
			return last, s.inside(s.at(along, last+way*float64(Side)))
		}
	}
	return last, false
}

// next is the section that goes on from one beside it. There is none where the wall ends or another meets it.
func (s *survey) next(along float64, before, first section) (now section, goesOn bool) {
	const step = 3 // the most that a face may move from one section to the next
	from, found := 0.0, false
	for _, inwards := range []float64{1, 0, 2, -1, step, -2} {
		if from = before.low + inwards; s.solid(s.at(along, from)) {
			found = true
			break
		}
	}
	if !found {
		return now, false
	}
	now.low, _ = s.surface(along, from, -1, 3*step)
	if math.Abs(now.low-before.low) > step {
		return now, false
	}
	if s.outer {
		now.high = now.low + first.thickness()
		return now, true
	}
	thickest := 1.5*first.thickness() + step
	now.high, _ = s.surface(along, from, 1, thickest+step)
	return now, math.Abs(now.high-before.high) <= step && now.thickness() <= thickest && now.thickness() >= first.thickness()/2-step
}

// stretch is a piece of wall that nothing meets.
type stretch struct {
	from     float64 // along the wall, from the survey's origin
	sections []section
}

// follow measures the wall both ways from the origin, as far as it goes on or up to a length.
func (s *survey) follow(first section, length float64) stretch {
	side := func(way float64) (sections []section) {
		for before, u := first, 1.0; u <= length; u++ {
			now, goesOn := s.next(way*u, before, first)
			if !goesOn {
				break
			}
			sections, before = append(sections, now), now
		}
		return sections
	}
	back := side(-1)
	slices.Reverse(back)
	return stretch{from: -float64(len(back)), sections: slices.Concat(back, []section{first}, side(1))}
}

func (s stretch) length() float64 { return float64(len(s.sections)) }

// around is the part of a width that is as near to a place as the ends allow, and its middle.
func (s stretch) around(along, width float64) (part []section, middle float64) {
	const jamb = 1.5 // is left standing at an end, if the wall is long enough
	spare := max((s.length()-1-width)/2-jamb, 0)
	centre := s.from + (s.length()-1)/2
	middle = min(max(along, centre-spare), centre+spare)
	from, to := int(math.Round(middle-width/2-s.from)), int(math.Round(middle+width/2-s.from))
	return s.sections[max(from, 0):min(to+1, len(s.sections))], middle
}

// slope is that of the line which best fits some measure of some sections.
func slope(sections []section, of func(section) float64) float64 {
	var moment, spread float64
	for i, s := range sections {
		u := float64(i) - float64(len(sections)-1)/2
		moment, spread = moment+u*of(s), spread+u*u
	}
	return moment / max(spread, 1)
}

// bounds is the section that holds all of some.
func bounds(sections []section) section {
	all := sections[0]
	for _, s := range sections {
		all = section{min(all.low, s.low), max(all.high, s.high)}
	}
	return all
}
