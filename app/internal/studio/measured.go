package studio

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// measured is a file of trajectories that plays over the simulation.
type measured struct {
	name   string
	tracks scenarios.Trajectories
	counts map[*sim.Point]count // by the first point of a line
}

type count struct {
	curve   sim.Path
	summary sim.LineSummary
}

func (m *measured) count(line sim.Line) count {
	c, known := m.counts[&line.Points[0]]
	if !known {
		c.curve, c.summary = m.tracks.Count(line.Points)
		m.counts[&line.Points[0]] = c
	}
	return c
}

func isTrajectories(name string) bool {
	return slices.Contains([]string{".txt", ".csv", ".tsv"}, strings.ToLower(filepath.Ext(name)))
}

// openTrajectories asks for whatever the file does not say, and then restarts so that both clocks agree.
func (s *Studio) openTrajectories(name string, open func() (io.ReadCloser, error), options scenarios.TrajectoryOptions) {
	file, err := open()
	if err != nil {
		s.report("This file cannot be opened", fmt.Errorf("%s: %w", name, files.Cause(err)))
		return
	}
	tracks, err := scenarios.ReadTrajectories(name, file, options)
	with := func(label, unit string, fps float64) answer {
		return answer{label, func() { s.openTrajectories(name, open, scenarios.TrajectoryOptions{Unit: unit, FPS: fps}) }}
	}
	switch err = errors.Join(err, file.Close()); {
	case errors.Is(err, scenarios.ErrUnit):
		s.open(&question{"Metres or centimetres?", filepath.Base(name) + " does not say.", []answer{with("Metres", "m", 0), with("Centimetres", "cm", 0), {"Cancel", nil}}})
	case errors.Is(err, scenarios.ErrFrameRate):
		s.open(&question{"How many frames a second?", "For another rate, begin the file with a line such as “# framerate: 12”.",
			[]answer{with("25", options.Unit, 25), with("16", options.Unit, 16), with("30", options.Unit, 30), {"Cancel", nil}}})
	case err != nil:
		s.report("This file cannot be opened", err)
	default:
		s.measured, s.chart, s.dialog = &measured{filepath.Base(name), tracks, map[*sim.Point]count{}}, linesChart, nil
		s.session.Restart()
	}
}

func (s *Studio) showMeasured(area *render.Rect) {
	ui, m := &s.ui, s.measured
	ui.Heading(area, "Measured people")
	ui.Paragraph(area, fmt.Sprintf("%d people over %.0f s, from %s.", len(m.tracks), m.tracks.End(), m.name), panel.Style(12.5, ui.Theme.Text))
	row := area.Cut(sim.Top, 34).Inset(0, 3)
	if ui.ButtonIn("measured/start", &row, sim.Left, panel.Face{Label: "Start from the first frame", Tip: "Restart with the simulated crowd where the measured people stood."}) {
		s.later = func() { s.remake(m.tracks.Start(s.fromTheStart()), nil) }
	}
	if ui.ButtonIn("measured/close", &row, sim.Right, panel.Face{Label: "Remove", Look: panel.Quiet}) {
		s.measured = nil
	}
	ui.Rule(area)
}
