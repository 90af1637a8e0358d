package compare

import (
	"fmt"
	"math"
	"slices"

	"throng/scenarios"
	"throng/sim"
)

// Comparison is one frame of a run beside the measured people. Counts and densities are of people, in every model.
type Comparison struct {
	Lines []Line
	Areas []Area
	Notes []string // what was guessed or converted

	Tracks scenarios.Trajectories
	Frame  *sim.Frame
}

// Direction is one of the two ways across a line.
type Direction int

// The directions. Forward is to the line's right.
const (
	Forward Direction = iota
	Backward
)

func (d Direction) String() string { return [...]string{"forward", "backward"}[d] }

// Curves are one quantity over time.
type Curves struct{ Measured, Simulated sim.Path }

// Line is the comparison at a counting line.
type Line struct {
	sim.Line
	Measured, Simulated sim.LineSummary
	Net                 Curves
	Streams             [2]Stream // by Direction
}

// Stream is those who cross a line in one direction.
type Stream struct {
	Line                sim.Line
	Direction           Direction
	Measured, Simulated sim.Crossings
	Counts              Curves
	Passages            []Passage // in order of time
}

// Area is the comparison in a measuring area.
type Area struct {
	Name                string
	Measured, Simulated sim.AreaSummary
	Density, Speed      Curves // the simulated speed is NaN while nobody is inside
}

// Error is by how much a simulated figure is off, as a share of the measured one. It is nil if that is zero.
func Error(measured, simulated float64) *float64 {
	if measured == 0 {
		return nil
	}
	return new(simulated/measured - 1)
}

// Net is a line's net count, which may be negative, and its flow.
func Net(l sim.LineSummary) sim.Crossings { return sim.Crossings{Count: l.Count, Flow: l.Flow} }

// strays is the share of a line's crossings under which those in one direction make no stream of their own.
const strays = 0.05

// IsMeasured reports whether more than a few strays were measured in a direction.
func (l Line) IsMeasured(d Direction) bool {
	return l.Streams[d].Measured.Count > strays*(l.Measured.Forward.Count+l.Measured.Backward.Count)
}

// IsTwoWay reports whether each direction has a stream, measured or simulated. The net count then says little.
func (l Line) IsTwoWay() bool {
	least := max(strays*(l.Simulated.Forward.Count+l.Simulated.Backward.Count), 1)
	used := func(d Direction) bool { return l.IsMeasured(d) || l.Streams[d].Simulated.Count > least }
	return used(Forward) && used(Backward)
}

// peoplePerUnit converts a model's counts and densities to people.
func peoplePerUnit(spec *sim.Spec) float64 {
	if spec.Shares {
		return 1 / sim.Footprint
	}
	return 1
}

// Beside compares a frame, at those of its lines and areas that were measured.
func (m *Measured) Beside(f *sim.Frame) Comparison {
	spec := f.Current.Model.Spec()
	c := Comparison{Tracks: m.tracks, Frame: f, Notes: slices.Clone(m.notes)}
	if spec.Shares {
		c.Notes = append(c.Notes, fmt.Sprintf("the densities of %s are shares of the floor, and are converted at %.2g people/m² on a full one",
			spec.Name, peoplePerUnit(spec)))
	}
	if spec.TimeUnit == "" {
		c.Notes = append(c.Notes, "the model "+spec.Name+" has no units; its lengths are taken for metres, and its times for seconds")
	}
	for i, line := range f.Floor.Lines {
		if measured, found := m.lines[line.Name]; found {
			c.Lines = append(c.Lines, measured.beside(f, i))
		}
	}
	people := peoplePerUnit(spec)
	for i, area := range f.Floor.Areas {
		measured, found := m.areas[area.Name]
		if !found {
			continue
		}
		a := Area{Name: area.Name, Measured: measured.summary(area.Size), Simulated: f.Areas[i]}
		a.Simulated.Density *= people
		a.Measured.Service = spec.Service(a.Measured.Density / people)
		a.Density.Measured, a.Speed.Measured = measured.curves(area.Size)
		a.Density.Simulated, a.Speed.Simulated = series(f, "density_"+area.Name, people), series(f, "speed_"+area.Name, 1)
		for k, speed := range a.Speed.Simulated.Y {
			if speed == 0 { // nobody is inside
				a.Speed.Simulated.Y[k] = math.NaN()
			}
		}
		c.Areas = append(c.Areas, a)
	}
	return c
}

func (m measuredLine) beside(f *sim.Frame, index int) Line {
	line, run, people := f.Floor.Lines[index], f.Counts[index], peoplePerUnit(f.Current.Model.Spec())
	l := Line{Line: line, Measured: m.summary, Net: Curves{m.net, series(f, "line_"+line.Name, people)}}
	inPeople := func(c sim.Crossings) sim.Crossings {
		return sim.Crossings{Count: people * c.Count, Flow: people * c.Flow}
	}
	l.Simulated = sim.LineSummary{Count: people * run.Count, Flow: people * run.Flow, Forward: inPeople(run.Forward), Backward: inPeople(run.Backward)}
	l.Streams[Forward] = Stream{Direction: Forward, Measured: l.Measured.Forward, Simulated: l.Simulated.Forward}
	l.Streams[Backward] = Stream{Direction: Backward, Measured: l.Measured.Backward, Simulated: l.Simulated.Backward}
	for d := range l.Streams {
		s := &l.Streams[d]
		s.Line, s.Passages = line, m.passages[d]
		s.Counts = Curves{countCurve(s.Passages), series(f, s.Direction.String()+"_"+line.Name, people)}
	}
	return l
}

// points are the line's, in the order in which the stream crosses to their right.
func (s Stream) points() []sim.Point {
	points := slices.Clone(s.Line.Points)
	if s.Direction == Backward {
		slices.Reverse(points)
	}
	return points
}

// Name is the line's, with the stream's arrow.
func (s Stream) Name() string { return s.Line.Name + " " + s.Arrow() }

// Arrow is whichever of →, ←, ↑ and ↓ is nearest to the stream's direction.
func (s Stream) Arrow() string {
	points := s.points()
	a, b := points[0], points[len(points)-1]
	switch x, y := b.Y-a.Y, a.X-b.X; {
	case x > math.Abs(y):
		return "→"
	case -x > math.Abs(y):
		return "←"
	case y > 0:
		return "↑"
	default:
		return "↓"
	}
}

func countCurve(passages []Passage) sim.Path {
	curve := sim.Path{X: []float64{0}, Y: []float64{0}}
	for i, p := range passages {
		curve.X, curve.Y = append(curve.X, p.Time), append(curve.Y, float64(i+1))
	}
	return curve
}

// series is one of a frame's curves, times a factor.
func series(f *sim.Frame, key string, factor float64) sim.Path {
	i := slices.IndexFunc(f.Series.Curves, func(c sim.Curve) bool { return c.Key == key })
	if i < 0 {
		return sim.Path{}
	}
	path := sim.Path{X: f.Series.Times, Y: slices.Clone(f.Series.Curves[i].Values)}
	for k := range path.Y {
		path.Y[k] *= factor
	}
	return path
}
