// Package tools holds what the pointer can do on the floor, one tool to a file. Each owns its options, its
// drag and its preview. A [Box] shows them in the rail, and passes the pointer to the chosen one.
package tools

import (
	"math"
	"slices"

	"throng/app/internal/charts"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// all lists the tools, in the order of the rail.
func all(k *kit) []tool {
	beforeLayers := []tool{
		selectTool(k),
		wallTool(k),
		doorTool(k),
		eraseTool(k),
		crowdTool(k),
		inletTool(k),
		exitTool(k),
		aimTool(k),
	}
	afterLayers := []tool{
		lineTool(k),
		areaTool(k),
		probeTool(k),
		sectionTool(k),
		zoomTool(),
		followTool(),
		scaleTool(k),
	}
	return slices.Concat(beforeLayers, layerTools(k), afterLayers)
}

// Work is what a tool can ask of the open work.
type Work interface {
	Begin()
	Edit(sim.Edit)
	// Add lays a new object, as a gesture of its own, and selects it.
	Add(sim.Paint)
	Objects
}

// Window is what a tool can ask of the other parts.
type Window interface {
	ShowChart(charts.ID)
	// ShowSelected brings the selected object's numbers forward.
	ShowSelected()
	// AskLength has the user type how long the ruler really is.
	AskLength(ruler work.Segment)
}

// kit is what the tools are made with, and the options that several of them share.
type kit struct {
	work        Work
	window      Window
	instruments *work.Instruments
	spec        *sim.Spec
	grid        sim.Grid

	size  float64 // of the brush
	group int
}

// ID names a tool, as a lesson does.
type ID string

// tool declares one. All but the name, the icon, the tip and drag may be left out.
type tool struct {
	id        ID
	name, tip string
	icon      panel.Icon
	key       rune      // in lower case
	chart     charts.ID // that shows what it measures, and comes forward with it

	suits func(*sim.Frame) bool // nil if it suits all
	// drag follows a press on the floor, up to and including the pass in which it is let go.
	drag func(s scene, d *drag)
	// hover shows what a press would do at a point of the floor.
	hover func(s scene, at sim.Point)
	// These are set by [tool.drawnBy], for a tool that draws shapes.
	brush   *brush
	drawing *drawing
	// options shows its own under the tools.
	options func(r rail)
	// marks draws what it has placed on the floor, whichever tool is chosen.
	marks func(s scene)
	// groupChosen is told when the user picks a group while it is the chosen tool.
	groupChosen func()

	scroll panel.Scroll // of its options
}

// painting suits the frames whose model takes a kind of paint.
func painting(kind sim.PaintKind) func(*sim.Frame) bool {
	return func(f *sim.Frame) bool { return slices.Contains(f.Current.Model.Spec().Paints, kind) }
}

// scene is the floor as it is shown in this pass.
type scene struct {
	work.Moment
	ui      *panel.UI
	picture *render.FloorPicture
	objects *work.Objects
	moved   *work.Selection // the object to which nothing snaps, since it is being dragged; or nil
}

func (s scene) toCanvas(p sim.Point) sim.Point { return s.picture.Camera.ToCanvas(p) }

// markSegment draws an instrument's line with its name.
func (s scene) markSegment(name string, segment work.Segment) {
	s.picture.Mark(&s.ui.Canvas, name, s.instrumentInk(), s.toCanvas(segment.From), s.toCanvas(segment.To))
}

// dragSlack is the length on the canvas below which a drag is a click.
const dragSlack = 12

// drag is a press on the floor. Its points are on the floor too.
type drag struct {
	erasing   bool // with the right button
	start, at sim.Point
	far       bool // it has left its start, so it is no click
	released  bool

	// These are the tool's to set.
	acted bool
	last  sim.Point // where it last did; at first the start
}

// segment is the drag so far, made level if it nearly is.
func (d *drag) segment() work.Segment { return work.Segment{From: d.start, To: level(d.start, d.at)} }

// level snaps a line that is within a few degrees of an axis.
func level(from, to sim.Point) sim.Point {
	dx, dy := math.Abs(to.X-from.X), math.Abs(to.Y-from.Y)
	if dy < dx/16 {
		to.Y = from.Y
	} else if dx < dy/16 {
		to.X = from.X
	}
	return to
}
