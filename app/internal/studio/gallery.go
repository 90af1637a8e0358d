package studio

import (
	"bytes"
	"image/png"
	"io/fs"
	"slices"

	"throng/app/internal/panel"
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

// card is a gallery scenario with its picture.
type card struct {
	name      string
	scenario  *sim.Scenario
	thumbnail *render.Bitmap
}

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

type gallery struct{ scroll panel.Scroll }

func (s *Studio) showGallery() {
	for _, name := range scenarios.Gallery()[len(s.gallery):] {
		c, err := loadCard(name)
		if err != nil {
			s.report("The gallery is damaged", err)
			return
		}
		s.gallery = append(s.gallery, c)
	}
	s.open(&gallery{})
}

func (g *gallery) show(s *Studio) {
	const least, margin = 200, 14
	ui := &s.ui
	room := s.sheet("Gallery", 960, 640).Inset(-margin-6, 0)
	if row := (render.Rect{X: room.X, Y: room.Y - 38, W: room.W - 60, H: panel.RowHeight}); s.memory.lastWork != nil &&
		ui.ButtonIn("gallery/restore", &row, sim.Right, panel.Face{Icon: panel.IconUndo, Label: "Restore the last work", Tip: "What you had painted and tuned when Throng last ended."}) {
		s.restore()
	}
	ui.Scroll("gallery/list", room, margin, &g.scroll, func(area *render.Rect) {
		across := max(int(area.W/least), 1)
		width := area.W / float64(across)
		for _, model := range scenarios.Models() {
			spec := model.Spec()
			cards := slices.DeleteFunc(slices.Clone(s.gallery), func(c card) bool { return c.scenario.Model.Spec().Name != spec.Name })
			ui.Label(area.Cut(sim.Top, 26).Inset(6, 0), spec.Title, render.Style{Size: panel.BodyText, Color: ui.Theme.Accent, Bold: true})
			for cards := range slices.Chunk(cards, across) {
				row := area.Cut(sim.Top, (width-12)*ThumbnailHeight/ThumbnailWidth+cardText)
				for _, c := range cards {
					s.showCard(row.Cut(sim.Left, width), c)
				}
			}
		}
	})
}

// cardText is the height of a card, less its picture.
const cardText = 76

func (s *Studio) showCard(r render.Rect, c card) {
	ui := &s.ui
	clicked := ui.Button(panel.ID("gallery/"+c.name), r, panel.Face{Look: panel.When(s.path == "" && s.name == c.name), Tip: c.scenario.About})
	if clicked {
		s.switchTo(c.scenario, c.name, "", nil)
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
