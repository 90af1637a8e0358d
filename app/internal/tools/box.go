package tools

import (
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Box is the tools of one work.
type Box struct {
	kit    kit
	tools  []tool
	chosen *tool
	drag   drag
	mover  mover

	byModel map[string][]tool // those that it has had, with their options

	choices int
	letGoAt sim.Point // on the canvas. Nothing is previewed there, so that what was laid can be seen
}

// New makes the tools for a scenario, and chooses the wall. Those that only look go among the instruments.
func New(w Work, window Window, instruments *work.Instruments, s *sim.Scenario) *Box {
	spec, grid := s.Model.Spec(), s.Domain.Grid()
	b := &Box{kit: kit{work: w, window: window, instruments: instruments, spec: spec, grid: grid}}
	b.kit.size = usualSize(grid)
	b.tools = all(&b.kit)
	b.chosen = &b.tools[slices.IndexFunc(b.tools, func(t tool) bool { return t.id == Wall })]
	return b
}

// suited lists the tools that a frame takes.
func (b *Box) suited(f *sim.Frame) (tools []*tool) {
	for i := range b.tools {
		if t := &b.tools[i]; t.suits == nil || t.suits(f) {
			tools = append(tools, t)
		}
	}
	return tools
}

func (b *Box) find(f *sim.Frame, id ID) *tool {
	tools := b.suited(f)
	if i := slices.IndexFunc(tools, func(t *tool) bool { return t.id == id }); i >= 0 {
		return tools[i]
	}
	return nil
}

func (t *tool) button() panel.ID { return panel.ID("tool/" + t.name) }

// Button is the widget that chooses a tool, if a frame takes that tool.
func (b *Box) Button(f *sim.Frame, id ID) (panel.ID, bool) {
	if t := b.find(f, id); t != nil {
		return t.button(), true
	}
	return "", false
}

// Chosen is the tool that the pointer works.
func (b *Box) Chosen() ID { return b.chosen.id }

// Choices counts the times that a tool has been chosen, even the same one again.
func (b *Box) Choices() int { return b.choices }

func (b *Box) choose(t *tool) {
	if old := b.chosen; old != t && old.drawing != nil {
		old.drawing.polygon = polygonSoFar{}
	}
	b.chosen = t
	b.choices++
	if t.chart != "" {
		b.kit.window.ShowChart(t.chart)
	}
}

// ChooseFor chooses a tool, if the frame takes it, and a group for it to work on.
func (b *Box) ChooseFor(f *sim.Frame, id ID, group int) {
	if t := b.find(f, id); t != nil {
		b.choose(t)
		b.chooseGroup(group)
	}
}

func (b *Box) chooseGroup(group int) {
	b.kit.group = group
	if b.chosen.groupChosen != nil {
		b.chosen.groupChosen()
	}
}

// Keys lists the letters that choose a frame's tools.
func (b *Box) Keys(f *sim.Frame) (keys []rune) {
	for _, t := range b.suited(f) {
		if t.key != 0 {
			keys = append(keys, t.key)
		}
	}
	return keys
}

// Press takes a key in lower case, which may choose a tool or a group, or size the brush.
func (b *Box) Press(f *sim.Frame, key rune) {
	const step = 1.25
	size, span := &b.kit.size, sizeRange(f.Grid)
	if b.chosen.brush != nil {
		size = b.chosen.brush.size
	}
	switch key {
	case '[':
		*size = max(*size/step, span.Min)
	case ']':
		*size = min(*size*step, span.Max)
	case '1', '2', '3', '4':
		b.chooseGroup(min(int(key-'1'), len(f.Groups)-1))
	default:
		for _, t := range b.suited(f) {
			if t.key == key && key != 0 {
				b.choose(t)
			}
		}
	}
}

func (b *Box) scene(ui *panel.UI, m work.Moment, picture *render.FloorPicture) scene {
	return scene{Moment: m, ui: ui, picture: picture, objects: b.kit.work.Objects()}
}

// DrawMarks shows what the tools have placed on the floor.
func (b *Box) DrawMarks(ui *panel.UI, m work.Moment, picture *render.FloorPicture) {
	s := b.scene(ui, m, picture)
	for _, t := range b.suited(m.Frame) {
		if t.marks != nil {
			t.marks(s)
		}
	}
	if b.inPolygon() {
		b.chosen.drawing.followPolygon(s)
	}
	b.drawSelection(s)
}

// inPolygon reports whether one is being drawn. Every press on the floor is then a corner of it.
func (b *Box) inPolygon() bool { return b.chosen.drawing != nil && b.chosen.drawing.polygon.begun() }

// slack is the length on the canvas below which a drag is a click. A pillar's radius may be shorter than the usual one.
func (b *Box) slack(finger bool) float64 {
	if w := b.chosen.drawing; w != nil && w.form == circle && !finger {
		return leastGridStep
	}
	return dragSlack
}

// Use passes the pointer on the floor to the chosen tool.
func (b *Box) Use(ui *panel.UI, m work.Moment, picture *render.FloorPicture, touch panel.Touch) {
	s, d, camera := b.scene(ui, m, picture), &b.drag, &picture.Camera
	at := work.Tidy(camera.ToFloor(ui.In.Pointer), m.Frame.Grid.Cell)
	if touch.Pressed {
		*d = drag{erasing: ui.In.Pressed[panel.RightButton], start: at, last: at}
	}
	if touch.Held {
		d.at, d.released = at, ui.In.Released()
		d.far = shapes.Distance(d.start, at)*camera.Scale() >= b.slack(ui.In.Touched)
	}
	moving := s
	moving.moved = &b.kit.instruments.Selected
	if !b.inPolygon() && b.moveObject(moving, touch) {
		return
	}
	if touch.Hover || touch.Held {
		ui.Cursor = panel.CursorCross
	}
	switch {
	case touch.Held:
		b.chosen.drag(s, d)
		b.letGoAt = ui.In.Pointer
	case touch.Hover && b.chosen.hover != nil && ui.In.Pointer != b.letGoAt:
		b.chosen.hover(s, at)
	}
}
