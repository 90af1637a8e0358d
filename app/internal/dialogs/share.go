package dialogs

import (
	"errors"
	"fmt"
	"slices"

	"throng/app/internal/files"
	"throng/app/internal/iframe"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// shareForm is one way to hand a scenario out.
type shareForm struct {
	tab            panel.Tab
	noun           string
	about          string
	suffix, ending string // of its file
}

// The places in shareForms.
const linkForm, iframeForm = 0, 1

func shareForms() [2]shareForm {
	return [2]shareForm{
		linkForm: {
			tab: panel.Tab{Key: "link", Label: "A link"}, noun: "link", suffix: "-link", ending: ".txt",
			about: "The link holds the whole scenario, and replays your edits at their times. Nothing is uploaded. Ctrl+V in Throng opens it.",
		},
		iframeForm: {
			tab: panel.Tab{Key: "iframe", Label: "In your own page"}, noun: "iframe", suffix: "-iframe", ending: ".html",
			about: "Paste this into your page's HTML. It shows the floor in its present view and theme, with the sliders that you tick.",
		},
	}
}

type share struct {
	desk     *work.Desk
	scenario *sim.Scenario
	site     *string
	fixed    bool // the site is the one that the window was loaded from
	form     int
	options  iframe.Options
	scroll   panel.Scroll

	text    string // the link or the iframe
	problem error  // why there is none
}

// OpenShare offers the work, as it is now, as a link or an iframe. On a desktop the user can say which site those lead to.
func OpenShare(d *Documents, site *string) {
	s := &share{desk: d.Desk, scenario: d.Desk.Work().Record(), site: site}
	s.options.Light = d.Modal.ui.Theme == render.Light()
	for _, slider := range iframe.Sliders(s.scenario) {
		if len(s.options.Sliders) < 2 {
			s.options.Sliders = append(s.options.Sliders, slider.Key)
		}
	}
	if d.Browser != nil {
		s.site, s.fixed = &d.Browser.Address, true
	}
	s.compose()
	if d.Browser != nil {
		d.Browser.SetAddress(s.text)
	}
	d.Modal.open(s)
}

func (s *share) compose() {
	if s.form == linkForm {
		s.text, s.problem = scenarios.Link(*s.site, s.scenario), nil
	} else {
		s.text, s.problem = iframe.Snippet(*s.site, s.scenario, s.options)
	}
}

func (s *share) show(m *Modal) {
	ui, forms := m.ui, shareForms()
	area := m.sheet("Share", 580, 440)
	if form := ui.Tabs("share/form", area.Cut(sim.Top, panel.RowHeight), s.form, []panel.Tab{forms[0].tab, forms[1].tab}); form != s.form {
		s.form = form
		s.compose()
	}
	buttons := area.Cut(sim.Bottom, 32)
	area = area.Inset(0, 10)
	ui.Paragraph(&area, forms[s.form].about, panel.Style(12.5, ui.Theme.Text))
	area.Cut(sim.Top, 6)
	if !s.fixed {
		s.showSite(ui, &area)
	}
	if s.form == iframeForm {
		s.showSliders(ui, area.Cut(sim.Top, area.H-76))
	}
	area.Cut(sim.Top, 8)
	s.showText(ui, area)
	s.showButtons(m, buttons, forms[s.form])
}

func (s *share) showSite(ui *panel.UI, area *render.Rect) {
	ui.Heading(area, "Where the browser version is served, if anywhere")
	field := panel.Field{Text: *s.site, Hint: "https://example.org/throng/", Faulty: s.problem != nil}
	if typed := ui.Field("share/site", area.Cut(sim.Top, panel.RowHeight), field); typed.Changed {
		*s.site = typed.Text
		s.compose()
	}
	area.Cut(sim.Top, 4)
}

func (s *share) showSliders(ui *panel.UI, room render.Rect) {
	ui.Heading(&room, "Sliders")
	ui.Scroll("share/sliders", room.Inset(-12, 0), 12, &s.scroll, func(area *render.Rect) {
		for pair := range slices.Chunk(iframe.Sliders(s.scenario), 2) {
			row := area.Cut(sim.Top, panel.RowHeight)
			for _, slider := range pair {
				ticked := slices.Contains(s.options.Sliders, slider.Key)
				face := panel.Face{Icon: panel.Checkbox(ticked), Label: paramLabel(slider), Tip: slider.Help, Look: panel.Quiet, Left: true}
				if ui.Button(panel.ID("share/slider/"+slider.Key), row.Cut(sim.Left, area.W/2), face) {
					s.toggle(slider.Key)
				}
			}
		}
	})
}

func (s *share) toggle(key string) {
	if i := slices.Index(s.options.Sliders, key); i >= 0 {
		s.options.Sliders = slices.Delete(s.options.Sliders, i, i+1)
	} else {
		s.options.Sliders = append(s.options.Sliders, key)
	}
	s.compose()
}

// showText shows as much of it as fits, or what is needed first.
func (s *share) showText(ui *panel.UI, box render.Rect) {
	if s.problem != nil {
		advice := panel.Sentence(s.problem.Error())
		if errors.Is(s.problem, iframe.ErrNoSite) {
			advice += " To make one, put the folder that “go run ./app/internal/release dist web” writes on any web server."
		}
		ui.Paragraph(&box, advice, panel.Style(12.5, ui.Theme.Warning))
		return
	}
	ui.Canvas.Fill(box, 6, ui.Theme.Sunken)
	box = box.Inset(10, 7)
	style := render.Style{Size: panel.SmallText, Color: ui.Theme.Muted, Mono: true}
	perLine, lines := max(int(box.W/ui.Canvas.Width("m", style))-1, 1), int(box.H/panel.LineHeight(style))
	rest := []rune(fmt.Sprintf("%.*s", perLine*(lines+1), s.text))
	for line := 1; line <= lines && len(rest) > 0; line++ {
		length := min(perLine, len(rest))
		if line == lines {
			length = len(rest) // which ends in an ellipsis if it is too long
		}
		ui.Label(box.Cut(sim.Top, panel.LineHeight(style)), string(rest[:length]), style)
		rest = rest[length:]
	}
}

func (s *share) showButtons(m *Modal, row render.Rect, form shareForm) {
	ui := m.ui
	copyFace, saveFace := panel.Face{Label: "Copy the " + form.noun, Look: panel.Primary}, panel.Face{Label: "Save it as a file"}
	if s.problem != nil {
		copyFace.Look, saveFace.Look = panel.Disabled, panel.Disabled
	}
	if ui.ButtonIn("share/copy", &row, sim.Right, copyFace) || ui.In.Hit(panel.KeyEnter) && s.problem == nil {
		s.copy(m, form)
	}
	if ui.ButtonIn("share/save", &row, sim.Right, saveFace) {
		path := s.desk.NewFile(form.suffix, form.ending)
		m.Wrote(path, files.Write(path, []byte(s.text+"\n")))
	}
	size, style := fmt.Sprint(len(s.text), " characters"), panel.Style(12, ui.Theme.Muted)
	switch {
	case s.form == iframeForm:
		size = fmt.Sprintf("%d × %d, or as wide as the page allows", iframe.Width, iframe.Height(s.scenario, len(s.options.Sliders)))
	case len(s.text) > 8000:
		size, style.Color = size+": mail or chat may cut it", ui.Theme.Warning
	}
	ui.Label(row, size, style)
}

func (s *share) copy(m *Modal, form shareForm) {
	if err := m.ui.Clipboard.Write(s.text); err != nil {
		m.Report("The "+form.noun+" was not copied", fmt.Errorf("%w. You can save it as a file instead", err))
		return
	}
	m.Close()
	m.ui.Tell("The %s is on the clipboard.", form.noun)
}
