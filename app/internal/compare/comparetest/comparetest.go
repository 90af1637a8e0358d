// Package comparetest makes up measured people, for tests.
package comparetest

import (
	"fmt"
	"math"
	"strings"

	"throng/scenarios"
	"throng/sim"
)

// Stream is people who walk along x, in a corridor from y = 0 to 1.
type Stream struct {
	From, To    float64 // x
	Speed, Flow float64
	People      int
	Start       float64 // when the first sets out; whatever happens before time zero is not recorded
	Uneven      float64 // the seconds by which people come early or late, in slow waves
}

// Tracks records the stream at 10 frames a second, with heads that sway by 8 cm once a second, and jitter.
func (s Stream) Tracks() (tracks scenarios.Trajectories) {
	const fps = 10
	for person := range s.People {
		n := float64(person)
		start := s.Start + (n+0.5)/s.Flow + s.Uneven*math.Sin(4*math.Pi*n/float64(s.People))
		var track scenarios.Track
		for frame := max(math.Ceil(start*fps), 0); (frame/fps-start)*s.Speed <= math.Abs(s.To-s.From); frame++ {
			t := frame / fps
			x := s.From + math.Copysign((t-start)*s.Speed, s.To-s.From) + 0.01*math.Sin(7*frame*frame)
			y := 0.5 + 0.3*math.Sin(2.4*n) + 0.08*math.Sin(2*math.Pi*t+n)
			track = append(track, scenarios.Step{Time: t, At: sim.Point{X: x, Y: y}})
		}
		if len(track) > 0 {
			tracks = append(tracks, track)
		}
	}
	return tracks
}

// CSV is the text of a trajectory file.
func CSV(tracks scenarios.Trajectories) string {
	var text strings.Builder
	text.WriteString("id,time,x/m,y/m\n")
	for person, track := range tracks {
		for _, step := range track {
			fmt.Fprintf(&text, "%d,%g,%.3f,%.3f\n", person, step.Time, step.At.X, step.At.Y)
		}
	}
	return text.String()
}

// The parts of a scenario's text. OneWay or TwoWay comes first.
const (
	// OneWay is 10 m long, with an inlet on the left whose flow is the slider q.
	OneWay = `format = 1
model = "pressure"
until = 1
domain = { x = [0, 10], y = [0, 1], cell = 0.5 }
params = { speed = "v0*exp(-0.01*rho^2)", tau = 0.1, c0 = 0.3 }
sliders = { v0 = { value = 1.3, min = 0.1, max = 3 }, q = { value = 1, min = 0, max = 3 } }
[[paint]]
kind = "inlet"
edge = "left"
flow = "q"
[[paint]]
kind = "exit"
edge = "right"
`
	// FirstLine is at x = 3, and SecondLine at x = 7. Area lies between them.
	FirstLine  = "[[paint]]\nkind = \"line\"\nname = \"first\"\npoints = [[3, 0], [3, 1]]\n"
	SecondLine = "[[paint]]\nkind = \"line\"\nname = \"second\"\npoints = [[7, 0], [7, 1]]\n"
	Area       = "[[paint]]\nkind = \"area\"\nname = \"middle\"\nrect = [3, 0, 7, 1]\n"

	// TwoWay is as long, for the groups east and west, in a model whose densities are shares of the floor.
	TwoWay = `format = 1
model = "mixture"
until = 1
domain = { x = [0, 10], y = [0, 1], cell = 0.25 }
group = [{ name = "east" }, { name = "west" }]
[[paint]]
kind = "exit"
edge = "right"
group = "east"
[[paint]]
kind = "exit"
edge = "left"
group = "west"
`
)
