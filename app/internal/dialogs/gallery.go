package dialogs

import (
	"bytes"
	"image/png"
	"io/fs"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/assets"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// The size of the gallery's pictures.
const (
	ThumbnailWidth  = 360
	ThumbnailHeight = 240
)

// Gallery offers the built-in scenarios.
type Gallery struct {
	documents  *Documents
	creator    *Creator
	cards      []card // loaded when it is first opened
	scroll     panel.Scroll
	canRestore bool // as found when it was opened
}

// card is a gallery scenario with its picture.
type card struct {
	name      string
	scenario  *sim.Scenario
	thumbnail *render.Bitmap
}

// cardText is the height of a card, less its picture.
const cardText = 76

// NewGallery makes one that is not open yet.
func NewGallery(d *Documents, c *Creator) *Gallery { return &Gallery{documents: d, creator: c} }

func loadCard(name string) (card, error) {
	scenario, err := scenarios.Builtin(name)
	if err != nil {
		return card{}, err
	}
	data, err := fs.ReadFile(assets.Files(), "thumbnails/"+name+".png")
	if err != nil {
		return card{}, err
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return card{}, err
	}
	return card{name, scenario, render.NewBitmap(render.ToRGBA(picture))}, nil
}

// Open shows the gallery from its top.
func (g *Gallery) Open() {
	for _, name := range scenarios.Gallery()[len(g.cards):] {
		c, err := loadCard(name)
		if err != nil {
			g.documents.Modal.Report("The gallery is damaged", err)
			return
		}
		g.cards = append(g.cards, c)
	}
	g.scroll = panel.Scroll{}
	g.canRestore = len(g.documents.Autosave.Abandoned()) > 0
	g.documents.Modal.open(g)
}

func (g *Gallery) show(m *Modal) {
	const margin = 14
	ui := m.ui
	room := m.sheet("Gallery", 960, 640).Inset(-margin-6, 0)
	if g.canRestore {
		titleRow := render.Rect{X: room.X, Y: room.Y - 38, W: room.W - 60, H: panel.RowHeight}
		face := panel.Face{Icon: panel.IconUndo, Label: "Restore the last work", Tip: "What you had painted and tuned when Throng last ended."}
		if ui.ButtonIn("gallery/restore", &titleRow, sim.Right, face) {
			g.documents.restoreOneOf(g.documents.Autosave.Abandoned())
		}
	}
	ui.Scroll("gallery/list", room, margin, &g.scroll, func(area *render.Rect) {
		g.showNew(ui, area.Cut(sim.Top, 60).Inset(6, 3))
		for _, model := range scenarios.Models() {
			g.showModel(ui, area, model.Spec())
		}
	})
}

// showNew is the first card. It is low and wide, which leaves the first screen to the pictures.
func (g *Gallery) showNew(ui *panel.UI, r render.Rect) {
	if ui.Button("gallery/new", r, panel.Face{}) {
		g.creator.Open()
	}
	ui.Icon(panel.IconPlus, r.Cut(sim.Left, 56).At(0.5, 0.5), 26, ui.Theme.Accent)
	r = r.Inset(0, 7)
	ui.Label(r.Cut(sim.Top, 22), "New floor", render.Style{Size: 13.5, Color: ui.Theme.Text, Bold: true})
	ui.Label(r, "Your own room, corridor or crossing, in any size and any model.", panel.Style(12, ui.Theme.Muted))
}

func (g *Gallery) showModel(ui *panel.UI, area *render.Rect, spec *sim.Spec) {
	const leastWidth = 200
	across := max(int(area.W/leastWidth), 1)
	width := area.W / float64(across)
	cards := slices.DeleteFunc(slices.Clone(g.cards), func(c card) bool { return c.scenario.Model.Spec().Name != spec.Name })
	ui.Label(area.Cut(sim.Top, 26).Inset(6, 0), spec.Title, render.Style{Size: panel.BodyText, Color: ui.Theme.Accent, Bold: true})
	for cards := range slices.Chunk(cards, across) {
		row := area.Cut(sim.Top, (width-12)*ThumbnailHeight/ThumbnailWidth+cardText)
		for _, c := range cards {
			g.showCard(ui, row.Cut(sim.Left, width), c)
		}
	}
}

func (g *Gallery) showCard(ui *panel.UI, r render.Rect, c card) {
	w := g.documents.Desk.Work()
	isOpen := w.Path() == "" && w.Name() == c.name
	if ui.Button(panel.ID("gallery/"+c.name), r, panel.Face{Look: panel.When(isOpen), Tip: c.scenario.About}) {
		g.documents.switchTo(c.scenario, work.Origin{Source: c.name}, nil)
	}
	if r.Intersect(ui.Canvas.Visible()).H == 0 {
		return
	}
	inner := r.Inset(6, 6)
	ui.Canvas.Bitmap(c.thumbnail, inner.Cut(sim.Top, r.H-cardText), true)
	inner.Cut(sim.Top, 4)
	ui.Label(inner.Cut(sim.Top, 22), c.scenario.Title, render.Style{Size: panel.BodyText, Color: ui.Theme.Text, Bold: true})
	style := panel.Style(panel.SmallText, ui.Theme.Muted)
	if lines := ui.Canvas.Wrap(c.scenario.About, style, inner.W); len(lines) > 2 {
		ui.Label(inner.Cut(sim.Top, 16), lines[0], style)
		ui.Label(inner.Cut(sim.Top, 16), lines[1]+" "+lines[2], style)
	}
}
