// Package stage is the floor view: the camera, the views and overlays, the read-out, the warnings and the
// two floors of a comparison. What the pointer does to the floor is up to a [Tool].
package stage

import (
	"math"

	"throng/app/internal/panel"
	"throng/app/internal/sides"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Work is what the stage can ask of the open work.
type Work interface {
	Choose(work.Side)
}

// Tool works on the floor, whose picture says where things are.
type Tool interface {
	// DrawMarks shows what has been placed there.
	DrawMarks(ui *panel.UI, m work.Moment, picture *render.FloorPicture)
	// Use follows the pointer.
	Use(ui *panel.UI, m work.Moment, picture *render.FloorPicture, touch panel.Touch)
	// Choices counts the times that a tool has been chosen.
	Choices() int
}

// Scene is what the stage shows.
type Scene struct {
	work.Moment
	Backdrop   bool
	Tracks     *work.Tracks // or nil
	Presenting bool
	Bare       bool // without the row of view controls
}

// NoCell is what Hover gives while the pointer is not on the floor.
const NoCell = -1

// Stage is the state of the view.
type Stage struct {
	work     Work
	picture  render.FloorPicture
	view     *sim.View // the work's
	extent   [2]extent // of each side, when it was last shown
	other    otherSide
	namer    sides.Namer
	warnings warnings
	mark     peakMark
	relief   reliefControls
	hover    int

	options    options
	colourings map[string]colouring // of the views that are not shown, by their keys

	panning bool
	grabbed sim.Point // on the canvas, while panning
}

// New shows the whole floor in a view, which the stage's controls change.
func New(w Work, view *sim.View) *Stage { return &Stage{work: w, view: view, hover: NoCell} }

const (
	tabsHeight    = 36
	readoutHeight = 24
	margin        = panel.Gutter / 2
)

// chrome is the width and height that all around a lone floor takes.
func chrome() sim.Point {
	around := render.SnugMargins()
	return sim.Point{X: around.X, Y: around.Y + tabsHeight + readoutHeight}
}

// Scale is how large the floor would be shown in a room of some size.
func Scale(m work.Moment, width, height float64) float64 {
	if m.IsSplit() {
		scale, _ := sideBySide(commonSize(m), width, height-tabsHeight-readoutHeight)
		return scale
	}
	size := m.Frame.Grid.Size()
	return min((width-chrome().X)/size.X, (height-chrome().Y)/size.Y)
}

// Needs is how much of a room's width and height the stage fills. It could give up the rest, and the floor stay as large.
func Needs(m work.Moment, width, height float64) sim.Point {
	const controlsWidth = 520 // for the views and the legend
	size, scale := m.Frame.Grid.Size(), Scale(m, width, height)
	needs := sim.Point{X: scale*size.X + chrome().X, Y: scale*size.Y + chrome().Y}
	if m.IsSplit() {
		needs = bothNeed(commonSize(m), width, height-tabsHeight-readoutHeight)
		needs.Y += tabsHeight + readoutHeight
	}
	return sim.Point{X: min(max(needs.X, controlsWidth), width), Y: needs.Y}
}

// Animates reports whether the picture moves on between the solver's frames.
func (s *Stage) Animates(m work.Moment) bool {
	return !m.Paused && (m.Frame.Has(sim.MeshOverlay) || s.Shown(m.Frame).People.Shown == sim.On)
}

// Hover is the cell under the pointer, or NoCell.
func (s *Stage) Hover() int { return s.hover }

// Camera is a copy of the one that the floor was last drawn through.
func (s *Stage) Camera() *render.Camera { return new(s.picture.Camera) }

// ShowAll zooms out.
func (s *Stage) ShowAll() { s.picture.Camera = render.Camera{} }

// Copy makes another picture show what the stage does.
func (s *Stage) Copy(to *render.FloorPicture) { to.Match(&s.picture) }

// Show draws the floor with all around it, and lets a tool work on it.
func (s *Stage) Show(ui *panel.UI, area render.Rect, scene Scene, tool Tool) {
	f, camera := scene.Frame, &s.picture.Camera
	s.picture.Behind, s.picture.Backdrop, s.picture.Beside = scene.Ahead, scene.Backdrop, scene.Other
	s.hover = NoCell
	s.followExtent(scene.Moment)
	s.picture.Snug, s.other.picture.Snug = !scene.Bare, !scene.Bare
	if !scene.Bare {
		views := area.Cut(sim.Top, tabsHeight)
		s.showViews(ui, views.Inset(panel.Gutter, 0), scene)
		ui.Room.Clear = append(ui.Room.Clear, views)
	}
	if s.view.Relief.Shown && f.Grid.Rows > 1 && !scene.Bare {
		s.relief.showRow(ui, &area, &s.view.Relief)
	}
	s.picture.SetView(s.Shown(f), f.Current)
	readout := area.Cut(sim.Bottom, readoutHeight).Inset(panel.Gutter, 0)
	area = s.showSides(ui, area, scene.Moment)
	s.picture.Measured = nil
	if scene.Tracks != nil {
		for _, members := range scene.Tracks.Groups(f).Members {
			s.picture.Measured = append(s.picture.Measured, members.At(f.Time))
		}
	}
	s.picture.Draw(&ui.Canvas, area, f, ui.Theme)

	shown := camera.Shown()
	legend := keepClear(ui, &s.picture, area, f)
	if !scene.IsSplit() {
		readout.Y = legend.Y + legend.H
	}
	ui.Room.Foot = readout.Inset(0, 1)
	s.warnings.show(ui, shown, area, scene.Moment)
	if !scene.Bare {
		s.relief.offerFlat(ui, camera, &s.view.Relief, tool)
	}
	if camera.Zoomed() && showAllButton(ui, shown) {
		s.ShowAll()
		return
	}
	touch, reach := senseFloor(ui, shown, area)
	ui.Canvas.Within(reach, func() {
		tool.DrawMarks(ui, scene.Moment, &s.picture)
		if !s.pan(ui, touch) && !s.relief.drag(ui, touch, camera, &s.view.Relief) {
			tool.Use(ui, scene.Moment, &s.picture, touch)
		}
	})
	s.mark.draw(ui, camera, scene.Moment)
	if touch.Hover && ui.In.Wheel != 0 {
		camera.Zoom(ui.In.Pointer, math.Pow(panel.WheelStep, min(max(ui.In.Wheel, -5), 5)))
	}

	s.showReadout(ui, readout, scene, touch.Hover)
}

// keepClear keeps messages off the tags and the legend of a picture that has been drawn in an area. It returns the legend's strip.
func keepClear(ui *panel.UI, picture *render.FloorPicture, area render.Rect, f *sim.Frame) render.Rect {
	legend := picture.LegendStrip(area, f)
	ui.Room.Clear = append(append(ui.Room.Clear, legend), picture.Tags()...)
	return legend
}

// extent is the rectangle of a floor.
type extent struct{ x, y [2]float64 }

// followExtent zooms out when a side gets a floor of another size.
func (s *Stage) followExtent(m work.Moment) {
	for _, side := range m.Sides() {
		domain := m.Of(side).Current.Domain
		now := extent{domain.X, domain.Y}
		if s.extent[side] != now && s.extent[side] != (extent{}) {
			s.ShowAll()
		}
		s.extent[side] = now
	}
}

// senseFloor follows the pointer on the floor, and in the rim around it: a stroke may start there to meet the edge, and
// the doors' tags lie there.
func senseFloor(ui *panel.UI, floor, area render.Rect) (touch panel.Touch, reach render.Rect) {
	const rimWidth, rimHeight = 52, 28
	reach = floor.Inset(-rimWidth, -rimHeight).Intersect(area.Inset(0, -margin))
	touch = ui.Surface("floor", reach, panel.LeftButton, panel.RightButton, panel.MiddleButton)
	ui.Narrow("floor", floor.Inset(-margin, -margin))
	return touch, reach
}

func showAllButton(ui *panel.UI, floor render.Rect) (clicked bool) {
	corner := floor.Inset(8, 8)
	row := corner.Cut(sim.Bottom, panel.RowHeight)
	return ui.ButtonIn("fit", &row, sim.Right, panel.Face{Label: "Show all", Tip: "Zoom out (F)"})
}

// pan moves the view with the middle button, or with Alt, and reports whether it is doing so.
func (s *Stage) pan(ui *panel.UI, touch panel.Touch) bool {
	in := &ui.In
	if touch.Pressed {
		s.panning, s.grabbed = in.Pressed[panel.MiddleButton] || in.Alt, in.Pointer
	}
	if !touch.Held || !s.panning {
		return false
	}
	s.picture.Camera.Pan(sim.Point{X: in.Pointer.X - s.grabbed.X, Y: in.Pointer.Y - s.grabbed.Y})
	s.grabbed, ui.Cursor = in.Pointer, panel.CursorMove
	return true
}
