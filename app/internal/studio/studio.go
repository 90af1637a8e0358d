// Package studio is everything in the window. It turns input into edits and frames into a canvas, and
// knows nothing of the display, so tests drive it as a user would.
package studio

import (
	"io"
	"math"
	"os"
	"time"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
	"throng/sim/live"
)

// Input is a frame's input, with what the window system adds to it.
type Input struct {
	panel.Input
	Touches []sim.Point // in pixels
	Dropped *Drop
	Closing bool // the user asked to close the window
}

// Drop is a file that was dropped on the window.
type Drop struct {
	Name string
	Path string // empty where the system does not tell
	Open func() (io.ReadCloser, error)
}

// Host is what the studio runs on.
type Host struct {
	Clipboard panel.Clipboard
	Store     Store    // nil to remember nothing
	Browser   *Browser // nil on a desktop
	History   int      // as in live.Options
}

// Browser is the page that the studio runs in.
type Browser struct {
	Address    string
	SetAddress func(link string)
	PickFile   func() // whose file arrives as a Drop
}

// Studio is the window's state.
type Studio struct {
	// What the window should do after an Update.
	Fullscreen, Quit bool

	ui        panel.UI
	host      Host
	prefs     preferences
	memory    memory
	fingers   panel.Fingers
	lesson    *lesson    // or nil
	sweep     *sweeper   // the last one, or nil
	recording *recording // or nil
	folder    string     // where files are opened and saved
	dialog    dialog
	toast     toast
	gallery   []card
	shooting  bool
	later     func() // to be done between frames, because it replaces the work

	*work

	last      panel.Input
	awakeTill time.Duration
	rate      frameRate
}

// work is the open scenario, and all the state that goes with it.
type work struct {
	session *live.Session
	frame   *sim.Frame
	status  live.Status
	drawn   int           // the serial of the last frame that was
	opened  *sim.Scenario // its values are what the reset buttons go back to
	name    string        // for the files made from it
	path    string        // empty until it is saved or if it is from the gallery
	saved   int           // the revision that is on disk

	fineCell float64 // the cell that it came with, if it had to be coarsened

	picture   render.FloorPicture
	twin      render.FloorPicture // the other side's
	equations render.EquationsPicture
	phase     render.PhasePicture
	brush     brush
	hover     int // the cell under the pointer, or −1
	drafts    []draft
	controls  panel.Scroll
	advanced  bool
	chart     string // the title of the one in front
	followed  followed
	folded    []string // the warnings that show only as badges
	waves     render.WavesPicture
	wavesDue  time.Duration
	measured  *measured
	marked    []sim.Point // the ends of a known length on a plan
	probe     probe
	section   []sim.Point // its two ends, or nil
	remark    sim.Remark  // the last one shown
}

// dialog is drawn over the rest, which waits until it is dismissed.
type dialog interface {
	show(s *Studio)
}

// New opens a scenario that came from source, a gallery name or a path.
func New(scenario *sim.Scenario, source string, host Host) (*Studio, error) {
	s := &Studio{ui: panel.UI{Clipboard: host.Clipboard}, host: host}
	if s.recall(); host.Browser == nil {
		s.folder, _ = os.Getwd() // without one, paths stay relative
	}
	path := ""
	if info, err := os.Stat(source); err == nil && info.Mode().IsRegular() {
		path = source
	}
	return s, s.startAffordably(scenario, source, path)
}

// Close ends the simulation and whatever runs in the background, and stores the work.
func (s *Studio) Close() {
	s.sweep.stop()
	s.recording.stop()
	_, _ = s.Rescue() // the user has been asked, and the window is gone
	s.session.Close()
}

// Canvas is the picture that the last Update drew.
func (s *Studio) Canvas() *render.Canvas { return &s.ui.Canvas }

// Cursor is the shape that the pointer should have.
func (s *Studio) Cursor() panel.Cursor { return s.ui.Cursor }

// Find is where a widget is, in pixels.
func (s *Studio) Find(id panel.ID) (render.Rect, bool) {
	r, found := s.ui.Find(id)
	scale := float64(s.last.Width) / s.ui.Canvas.Bounds().W
	return render.Rect{X: r.X * scale, Y: r.Y * scale, W: r.W * scale, H: r.H * scale}, found
}

// Update handles one frame's input. It reports whether it drew anything: a paused window that is left
// alone does no work.
func (s *Studio) Update(in Input) (drew bool) {
	s.frame, s.status = s.session.Latest()
	s.fingers.Apply(&in.Input, in.Touches)
	if !in.Quiet(&s.last) || in.Dropped != nil || in.Closing || len(in.Touches) > 0 || s.sweep.busy() || s.recording != nil {
		s.awakeTill = max(s.awakeTill, in.Now+time.Second) // long enough for tooltips and typed formulas
	}
	s.last = in.Input
	s.rate.count(in.Now)
	s.remember(in.Now)
	if in.Now > s.awakeTill && s.status.Serial == s.drawn && (s.frame.Mesh == nil || s.status.Paused) {
		return false
	}

	s.drawn, s.picture.Behind = s.status.Serial, s.status.Ahead
	s.onBothSides(func() { s.probe.record(s.frame, s.status.Side) })
	s.followLesson(&in.Input)
	s.sweep.collect()
	s.keepFollowing()
	if s.ui.Theme = render.Dark(); s.prefs.Light {
		s.ui.Theme = render.Light()
	}
	s.ui.Begin(in.Input, s.zoom(in.Input))
	if in.Closing {
		s.leave(func() { s.Quit = true })
	} else if in.Dropped != nil {
		s.openDrop(in.Dropped)
	}
	dialog := s.dialog
	s.ui.Blocked = dialog != nil
	s.showWork()
	s.showHints()
	s.showRecording()
	if s.ui.Blocked = false; dialog != nil {
		dialog.show(s)
	} else {
		s.shortcuts()
	}
	if s.shooting {
		s.shoot()
	}
	if later := s.later; later != nil {
		s.later = nil
		later()
	}
	s.showToast()
	s.ui.End()
	return true
}

// The least room, in canvas units, that the layout works in.
const leastWidth, leastHeight = 800, 500

// zoom enlarges everything in a large window, and by the chosen text size as far as it fits.
func (s *Studio) zoom(in panel.Input) float64 {
	width, height := float64(in.Width)/in.Scale, float64(in.Height)/in.Scale
	natural := max(1, math.Floor(8*min(width/1440, height/810))/8)
	return max(min(natural*s.prefs.textSize(), width/leastWidth, height/leastHeight), 0.1)
}

// sync waits until the frame shows every request so far.
func (s *Studio) sync() { s.frame, s.status = s.session.Sync() }

// edit sends an edit, as the start of a gesture or as part of the last one.
func (s *Studio) edit(begins bool, edit sim.Edit) {
	if begins {
		s.session.Begin()
	}
	s.session.Edit(edit)
}

// frameRate counts the window's frames over half-seconds.
type frameRate struct {
	since     time.Duration
	frames    int
	perSecond float64
}

func (r *frameRate) count(now time.Duration) {
	if r.frames++; now-r.since >= time.Second/2 {
		*r = frameRate{since: now, perSecond: float64(r.frames) / (now - r.since).Seconds()}
	}
}
