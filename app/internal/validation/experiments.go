package validation

import (
	"context"
	_ "embed"
	"encoding/csv"
	"strings"

	"throng/sim"
)

//go:embed runs.csv
var runsCSV string

// Experiment is a run with real people: its walls, its head counts and what was measured.
type Experiment struct {
	Name string
	Kind Topic

	Corridor, Exit float64    // widths in metres
	Entrances      [2]float64 // the second is for those who walk west
	People         [2]float64

	Measured Outcome
}

// Outcome is how a run went.
type Outcome struct {
	Flow float64 // people/s: 80% of them over the time from the 10th to the 90th percent across the flow line
	Time float64 // the mean seconds between the timing lines; 0 for a door, which has none
}

// Experiments lists the runs of runs.csv, which credits them.
func Experiments() []Experiment {
	reader := csv.NewReader(strings.NewReader(runsCSV))
	reader.Comment = '#'
	rows, err := reader.ReadAll()
	if err != nil {
		panic(err) // the file is part of the program
	}
	var experiments []Experiment
	for _, row := range rows[1:] {
		number := func(column int) float64 {
			x, _ := sim.Value(row[column]).Float() // an empty cell is 0
			return x
		}
		experiments = append(experiments, Experiment{
			Name: row[0], Kind: Topic(row[1]),
			Corridor: number(2), Entrances: [2]float64{number(3), number(4)}, Exit: number(5),
			People:   [2]float64{number(6), number(7)},
			Measured: Outcome{Flow: number(8), Time: number(9)},
		})
	}
	return experiments
}

// Scenario is the run's floor and people in a model.
func (e Experiment) Scenario(subject Subject) (*sim.Scenario, error) {
	f, _ := e.floor()
	return subject.scenario(f)
}

// Measure runs what [Experiment.Scenario] gave until everybody is out, and fails if they do not get out.
func (e Experiment) Measure(ctx context.Context, s *sim.Scenario) (Outcome, error) {
	r, err := evacuate(ctx, s)
	if err != nil {
		return Outcome{}, err
	}
	_, flowLines := e.floor()
	passed := r.crossed(flowLines...)
	outcome := Outcome{Flow: passed.flow()}
	if e.Kind != Doors {
		// The net counts of the timing lines differ by the people between them, whichever way those walk.
		between := r.crossed(firstLine).area(0) - r.crossed(secondLine).area(0)
		outcome.Time = between / passed.last()
	}
	return outcome, nil
}

func (e Experiment) asCase() Case {
	c := Case{Name: e.Name, Source: Runs, Topic: e.Kind, groups: 1}
	if e.Kind == TwoWay {
		c.groups = 2
	}
	c.Figures = []Figure{measured(e.Name, "flow", "/s", e.Measured.Flow)}
	if e.Kind != Doors {
		c.Figures = append(c.Figures, measured(e.Name, "time", "s", e.Measured.Time))
	}
	c.measure = func(ctx context.Context, subject Subject) ([]float64, error) {
		s, err := e.Scenario(subject)
		if err != nil {
			return nil, err
		}
		outcome, err := e.Measure(ctx, s)
		return []float64{outcome.Flow, outcome.Time}[:len(c.Figures)], err
	}
	return c
}
