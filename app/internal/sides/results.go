package sides

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"throng/app/internal/work"
	"throng/sim"
)

// Results are both sides' figures up to a moment.
type Results struct {
	Rows     []Row
	TimeUnit string
	Note     string // on units that were converted or assumed; empty if none were
}

// Row is one figure of both sides.
type Row struct {
	Name, Unit, Help string
	Values           [2]float64 // by [work.Side]; NaN where a side has none
	Missing          string     // what stands for that, if there is more to say than a dash
	Whole            bool       // it is a count, so its fractions are of no interest
}

// Difference is B's value less A's, or NaN.
func (r Row) Difference() float64 { return r.Values[work.B] - r.Values[work.A] }

// Compare finds the results of a moment that is split, the weightiest first.
func Compare(m work.Moment) Results {
	t := tally{frames: [2]*sim.Frame{m.Of(work.A), m.Of(work.B)}}
	t.units = newUnits(t.frames)
	t.addLeaving()
	t.addPeaks()
	t.addLines()
	t.addAreas()
	t.addExits()
	t.addStaying()
	t.addMeasures()
	return Results{Rows: t.rows, TimeUnit: t.units.time, Note: t.units.note(t.frames)}
}

// tally is the rows as they are being found.
type tally struct {
	frames [2]*sim.Frame
	units  units
	rows   []Row
}

// add takes a row's values from each frame. A row that neither side has, or that is there already, is left out.
func (t *tally) add(row Row, value func(*sim.Frame) float64) {
	row.Values = [2]float64{value(t.frames[0]), value(t.frames[1])}
	known := slices.ContainsFunc(t.rows, func(r Row) bool { return r.Name == row.Name && r.Unit == row.Unit })
	if !known && (row.Missing != "" || !math.IsNaN(row.Values[0]) || !math.IsNaN(row.Values[1])) {
		t.rows = append(t.rows, row)
	}
}

// addAmount is add for people, or their flow.
func (t *tally) addAmount(row Row, value func(*sim.Frame) float64) {
	row.Whole = row.Unit == "people"
	t.add(row, func(f *sim.Frame) float64 { return t.units.amountFactor(f) * value(f) })
}

func (t *tally) addDensity(row Row, value func(*sim.Frame) float64) {
	t.add(row, func(f *sim.Frame) float64 { return t.units.densityFactor(f) * value(f) })
}

func (t *tally) either(holds func(*sim.Frame) bool) bool {
	return slices.ContainsFunc(t.frames[:], holds)
}

func (t *tally) addLeaving() {
	u := t.units
	if t.either(canBeLeft) {
		t.add(Row{Name: "Time to clear", Unit: u.time, Missing: "not yet", Help: "Since when the floor has been empty."}, clearedAt)
		t.addAmount(Row{Name: "People out", Unit: u.people, Help: "Those who have left."}, func(f *sim.Frame) float64 { return f.People.Left })
		t.addAmount(Row{Name: "Flow out", Unit: u.flow(), Help: "Through all exits and open edges, from 10% to 90% of those who have left."}, flowOut)
	}
}

func (t *tally) addStaying() {
	u := t.units
	t.addAmount(Row{Name: "People here", Unit: u.people, Help: "Those on the floor now."}, func(f *sim.Frame) float64 { return max(f.People.Present, 0) })
	if t.either(func(f *sim.Frame) bool { return f.NotAdmitted > f.People.Entered/100 }) {
		row := Row{Name: "Not let in", Unit: u.people, Help: "Those whom full inlets could not admit."}
		t.addAmount(row, func(f *sim.Frame) float64 { return f.NotAdmitted })
	}
}

// addExits shares out those who have left, where there is more than one way.
func (t *tally) addExits() {
	if !t.either(func(f *sim.Frame) bool { return len(exitsOf(f)) > 1 }) {
		return
	}
	for _, exit := range slices.Concat(exitsOf(t.frames[0]), exitsOf(t.frames[1])) {
		t.addAmount(Row{Name: exit.name, Unit: t.units.people, Help: "Those who have left by the exit " + exit.where + "."}, func(f *sim.Frame) float64 {
			for _, own := range exitsOf(f) {
				if own.name == exit.name {
					return own.count
				}
			}
			return math.NaN()
		})
	}
}

// exit is named so that it is found on the other side even if it has been moved a little.
type exit struct {
	name, where string
	count       float64
}

func exitsOf(f *sim.Frame) (exits []exit) {
	seen := map[string]int{}
	for _, door := range f.Doors {
		if door.Inlet || len(door.Cells) == 0 {
			continue
		}
		name := "Exit"
		if door.InEdge {
			name += " " + door.Side.String()
		}
		seen[name]++
		if !door.InEdge || seen[name] > 1 {
			name = fmt.Sprint(name, " ", seen[name])
		}
		exits = append(exits, exit{name, "at " + place(f.Grid.Centre(int(door.Cells[len(door.Cells)/2]))), door.Count})
	}
	return exits
}

// canBeLeft reports whether a floor has a way out.
func canBeLeft(f *sim.Frame) bool {
	return f.People.Left > 0 || slices.Contains(f.Grid.Edges[:], sim.EdgeOpen) || len(exitsOf(f)) > 0
}

func clearedAt(f *sim.Frame) float64 {
	if f.ClearedAt == nil {
		return math.NaN()
	}
	return *f.ClearedAt
}

// flowOut is 80% of those who have left over the time from 10% to 90% of them, as for a counting line.
func flowOut(f *sim.Frame) float64 {
	left, found := curve(f, "left")
	total := f.People.Left
	if !found || !(total > (f.People.Initial+f.People.Entered)/1000) {
		return 0
	}
	times, counts := append(slices.Clip(f.Series.Times), f.Time), append(slices.Clip(left.Values), total)
	reaches := func(count float64) float64 {
		i := slices.IndexFunc(counts, func(c float64) bool { return c >= count })
		if i == 0 {
			return times[0]
		}
		return times[i-1] + (times[i]-times[i-1])*(count-counts[i-1])/(counts[i]-counts[i-1])
	}
	if took := reaches(0.9*total) - reaches(0.1*total); took > 0 {
		return 0.8 * total / took
	}
	return 0
}

func curve(f *sim.Frame, key string) (sim.Curve, bool) {
	i := slices.IndexFunc(f.Series.Curves, func(c sim.Curve) bool { return c.Key == key && len(c.Values) > 0 })
	if i < 0 {
		return sim.Curve{}, false
	}
	return f.Series.Curves[i], true
}

// addLines gives each direction a row once people have passed both ways.
func (t *tally) addLines() {
	for _, line := range slices.Concat(t.frames[0].Floor.Lines, t.frames[1].Floor.Lines) {
		find := func(f *sim.Frame) int {
			return slices.IndexFunc(f.Floor.Lines, func(l sim.Line) bool { return l.Name == line.Name && len(l.Points) > 0 })
		}
		add := func(name string, flow func(sim.LineSummary) float64) {
			row := Row{Name: name, Unit: t.units.flow(), Help: "The flow over this counting line, from 10% to 90% of its crossings."}
			t.addAmount(row, func(f *sim.Frame) float64 {
				if i := find(f); i >= 0 {
					return flow(f.Counts[i])
				}
				return math.NaN()
			})
		}
		if t.either(func(f *sim.Frame) bool { return find(f) >= 0 && f.Counts[find(f)].TwoWay() }) {
			add(line.Name+" forward", func(l sim.LineSummary) float64 { return l.Forward.Flow })
			add(line.Name+" backward", func(l sim.LineSummary) float64 { return l.Backward.Flow })
		} else {
			add(line.Name+" flow", func(l sim.LineSummary) float64 { return l.Flow })
		}
	}
}

func (t *tally) addAreas() {
	for _, area := range slices.Concat(t.frames[0].Floor.Areas, t.frames[1].Floor.Areas) {
		mean := func(f *sim.Frame) sim.AreaSummary {
			i := slices.IndexFunc(f.Floor.Areas, func(a sim.Area) bool { return a.Name == area.Name && a.Outlines != nil })
			if i < 0 {
				return sim.AreaSummary{Density: math.NaN(), Speed: math.NaN()}
			}
			return f.Areas[i]
		}
		density := Row{Name: area.Name + " density", Unit: t.units.density, Help: "The mean in this area while anyone is inside."}
		t.addDensity(density, func(f *sim.Frame) float64 { return mean(f).Density })
		speed := Row{Name: area.Name + " speed", Unit: t.units.speed(), Help: "The distance walked in this area over the time spent there."}
		t.add(speed, func(f *sim.Frame) float64 { return mean(f).Speed })
	}
}

// addPeaks gives two models' pressures a row each, unless they are the same quantity.
func (t *tally) addPeaks() {
	row := Row{Name: "Peak density", Unit: t.units.density, Help: "The highest anywhere, so far."}
	t.addDensity(row, func(f *sim.Frame) float64 { return f.Peaks.Density.Value })
	for _, f := range t.frames {
		q := pressureOf(f)
		t.add(Row{Name: "Peak " + strings.ToLower(q.Name), Unit: q.Unit, Help: row.Help}, func(f *sim.Frame) float64 {
			if f.Peaks.Pressure == nil || pressureOf(f) != q {
				return math.NaN()
			}
			return f.Peaks.Pressure.Value
		})
	}
}

// pressureOf is the quantity of a frame's peak pressure, or zero.
func pressureOf(f *sim.Frame) sim.Quantity {
	fields := specOf(f).Fields
	if i := slices.IndexFunc(fields, func(q sim.Quantity) bool { return q.Kind == sim.PressureField }); i >= 0 {
		return fields[i]
	}
	return sim.Quantity{}
}

// addMeasures adds what the models measure over the whole floor, as it is now. The highest values of the moment are
// left to the peaks, and those of each group to the Measures chart.
func (t *tally) addMeasures() {
	measures := slices.Concat(specOf(t.frames[0]).Measures, specOf(t.frames[1]).Measures)
	for i, q := range measures {
		repeated := slices.ContainsFunc(measures[:i], func(earlier sim.Quantity) bool { return earlier.Key == q.Key })
		if repeated || q.PerGroup || strings.HasPrefix(q.Key, "max_") {
			continue
		}
		row := Row{Name: strings.ToUpper(q.Name[:1]) + q.Name[1:], Help: cmp.Or(q.Help, "As in the Measures chart.") + " It is the present value."}
		row.Whole = q.ReadOut
		for _, same := range measures {
			if same.Key == q.Key && !strings.Contains(same.Unit, " ") { // else it is only a remark on the scale
				row.Unit = cmp.Or(row.Unit, same.Unit)
			}
		}
		t.add(row, func(f *sim.Frame) float64 {
			if c, found := curve(f, q.Key); found && (!c.ReadOut || len(f.Groups) > 1) {
				return c.Values[len(c.Values)-1]
			}
			return math.NaN()
		})
	}
}
