// Package stage is the floor view: the camera, the views and overlays, the read-out, the warnings and the
// two floors of a comparison. What the pointer does to the floor is up to a [Tool].
package stage

import (
	"math"
	"slices"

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
	readoutHeight = 20
	margin        = panel.Gutter / 2

	// Chrome is the height that the tabs, the legend and their margins take from a lone floor.
	Chrome = tabsHeight + 64
)

// Scale is how large the floor would be shown in a room of some size.
func Scale(m work.Moment, width, height float64) float64 {
	size := m.Frame.Grid.Size()
	if m.IsSplit() {
		size = commonSize(m)
		scale, _ := sideBySide(size, width-2*margin, height-tabsHeight-readoutHeight)
		return scale
	}
	return min((width-4*margin)/size.X, (height-Chrome)/size.Y)
}

// Animates reports whether the picture moves on between the solver's frames.
func Animates(m work.Moment) bool { return m.Frame.Has(sim.MeshOverlay) && !m.Paused }

// Hover is the cell under the pointer, or NoCell.
func (s *Stage) Hover() int { return s.hover }

// Camera is a copy of the one that the floor was last drawn through.
func (s *Stage) Camera() *render.Camera { return new(s.picture.Camera) }

// ShowAll zooms out.
func (s *Stage) ShowAll() { s.picture.Camera = render.Camera{} }

// Notices lists where the last pass put its warnings and a peak's mark, which nothing should cover.
func (s *Stage) Notices() []render.Rect { return slices.Concat(s.warnings.boxes, s.mark.boxes) }

// Copy makes another picture show what the stage does.
func (s *Stage) Copy(to *render.FloorPicture) { to.Match(&s.picture) }

// Show draws the floor with all around it, and lets a tool work on it.
func (s *Stage) Show(ui *panel.UI, area render.Rect, scene Scene, tool Tool) {
	f, camera := scene.Frame, &s.picture.Camera
	s.picture.Behind, s.picture.Backdrop, s.picture.Beside = scene.Ahead, scene.Backdrop, scene.Other
	s.hover = NoCell
	s.followExtent(scene.Moment)
	area = area.Inset(margin, 0)
	if !scene.Bare {
		s.showViews(ui, area.Cut(sim.Top, tabsHeight).Inset(margin, 0), scene)
	}
	s.picture.SetView(s.Shown(f), f.Current)
	readout := area.Cut(sim.Bottom, readoutHeight).Inset(margin, 0)
	area = s.showSides(ui, area, scene.Moment)
	s.picture.Measured = nil
	if scene.Tracks != nil {
		for _, members := range scene.Tracks.Groups(f).Members {
			s.picture.Measured = append(s.picture.Measured, members.At(f.Time))
		}
	}
	s.picture.Draw(&ui.Canvas, area, f, ui.Theme)

	shown := camera.Shown()
	s.warnings.show(ui, shown, area, scene.Moment)
	if camera.Zoomed() && showAllButton(ui, shown) {
		s.ShowAll()
		return
	}
	touch, reach := senseFloor(ui, shown, area)
	ui.Canvas.Within(reach, func() {
		tool.DrawMarks(ui, scene.Moment, &s.picture)
		if !s.pan(ui, touch) {
			tool.Use(ui, scene.Moment, &s.picture, touch)
		}
	})
	s.mark.draw(ui, camera, scene.Moment)
	if touch.Hover && ui.In.Wheel != 0 {
		camera.Zoom(ui.In.Pointer, math.Pow(panel.WheelStep, min(max(ui.In.Wheel, -5), 5)))
	}

	readout.Y -= 3
	if f.Grid.Rows > 1 && !scene.IsSplit() {
		readout.Y = min(readout.Y, shown.Y+shown.H+67) // just under the legend
	}
	s.showReadout(ui, readout, scene, touch.Hover)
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
	reach = floor.Inset(-rimWidth, -rimHeight).Intersect(area.Inset(-margin, -margin))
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
