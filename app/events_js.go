package app

import (
	"regexp"
	"syscall/js"

	"throng/app/internal/device"
	"throng/app/internal/panel"
	"throng/app/internal/studio"
)

// events reads the keys, the wheel and pasting from the page, before Ebiten does. Ebiten would keep the browser from
// pasting, type the letters of shortcuts, and lose the wheel's unit.
type events struct {
	page     *page
	embedded *studio.Embedded // nil in the whole app
	apple    bool

	strokes device.Strokes
	notches float64
	touched bool // a finger was the last to point
}

func listen(p *page, embedded *studio.Embedded) *events {
	platform := js.Global().Get("navigator").Get("platform").String()
	e := &events{page: p, embedded: embedded, apple: regexp.MustCompile("^(Mac|iP)").MatchString(platform)}
	e.on("keydown", e.keyDown)
	e.on("paste", e.paste)
	e.on("wheel", e.wheel)
	if embedded != nil {
		e.on("pointerdown", func(event js.Value) { e.touched = event.Get("pointerType").String() == "touch" })
		e.on("blur", func(js.Value) { e.strokes = append(e.strokes, device.Stroke{Key: panel.KeyEscape}) }) // which takes the ring away
		e.on("sight", func(event js.Value) { go embedded.SetInSight(event.Get("detail").Bool()) })
	}
	return e
}

func (e *events) on(kind string, handle func(event js.Value)) {
	e.page.Call("listen", kind, js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}))
}

// leaveToBrowser keeps an event from Ebiten, which would prevent what the browser does with it.
func leaveToBrowser(event js.Value) { event.Call("stopPropagation") }

func (e *events) keyDown(event js.Value) {
	key := device.KeyEvent{
		Code: event.Get("code").String(), Key: event.Get("key").String(), KeyCode: rune(event.Get("keyCode").Int()),
		Shift: event.Get("shiftKey").Bool(), Ctrl: event.Get("ctrlKey").Bool(), Alt: event.Get("altKey").Bool(), Meta: event.Get("metaKey").Bool(),
		AltGraph: event.Call("getModifierState", "AltGraph").Bool(), Repeat: event.Get("repeat").Bool(), Apple: e.apple,
	}
	stroke := key.Stroke()
	pastes := stroke.Key == "v" || key.Key == "Insert" && key.Shift // a paste event follows, which needs no permission
	if pastes || e.embedded != nil && !e.embedded.Wants(stroke.Key, stroke.Shift) {
		leaveToBrowser(event)
		return
	}
	event.Call("preventDefault")
	if stroke != (device.Stroke{}) {
		e.strokes = append(e.strokes, stroke)
	}
}

func (e *events) paste(event js.Value) {
	event.Call("preventDefault")
	e.page.pasted = event.Get("clipboardData").Call("getData", "text/plain").String()
	e.strokes = append(e.strokes, device.Stroke{Key: "v", Command: true})
}

// wheel lets an iframe's page scroll. There only a pinch, or the wheel with Ctrl, zooms the floor.
func (e *events) wheel(event js.Value) {
	unit := device.WheelUnit(event.Get("deltaMode").Int()) // first, or Firefox converts lines to pixels of its own choosing
	wheel := device.WheelEvent{Unit: unit, Down: event.Get("deltaY").Float(), Ctrl: event.Get("ctrlKey").Bool()}
	if e.embedded != nil && !wheel.Ctrl {
		leaveToBrowser(event)
		return
	}
	e.notches += wheel.Notches()
}

func (e *events) add(in *panel.Input) {
	in.Wheel, e.notches = e.notches, 0
	in.Touched = e.touched
	e.strokes.Deliver(in)
}
