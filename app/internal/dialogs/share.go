package dialogs

import (
	"fmt"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

type share struct {
	desk     *work.Desk
	scenario *sim.Scenario
	link     string
	site     *string // for the user to give; nil in a browser, which knows its own
}

// OpenShare offers the work, as it is now, as a link. On a desktop the user can say which site that leads to.
func OpenShare(d *Documents, site *string) {
	s := &share{desk: d.Desk, scenario: d.Desk.Work().Record()}
	if d.Browser != nil {
		s.link = scenarios.Link(d.Browser.Address, s.scenario)
		d.Browser.SetAddress(s.link)
	} else {
		s.site, s.link = site, scenarios.Link(*site, s.scenario)
	}
	d.Modal.open(s)
}

func (s *share) show(m *Modal) {
	ui, muted := m.ui, panel.Style(12, m.ui.Theme.Muted)
	area := m.sheet("Share", 540, 270)
	row := area.Cut(sim.Bottom, 32)
	ui.Paragraph(&area, "The link holds the whole scenario, and replays your edits at their times. Nothing is uploaded. "+
		"In the desktop app, Ctrl+V opens it.", panel.Style(12.5, ui.Theme.Text))
	area.Cut(sim.Top, 8)
	if s.site != nil {
		s.showSite(ui, &area)
	}
	ui.Label(area.Cut(sim.Top, 32), s.link, muted)
	if ui.ButtonIn("share/copy", &row, sim.Right, panel.Face{Label: "Copy the link", Look: panel.Primary}) || ui.In.Hit(panel.KeyEnter) {
		s.copy(m)
	}
	if ui.ButtonIn("share/save", &row, sim.Right, panel.Face{Label: "Save it as a file"}) {
		path := s.desk.NewFile("-link", ".txt")
		m.Wrote(path, files.Write(path, []byte(s.link+"\n")))
	}
	size := fmt.Sprint(len(s.link), " characters")
	if len(s.link) > 8000 {
		size += ": mail or chat may cut it"
		muted.Color = ui.Theme.Warning
	}
	ui.Label(row, size, muted)
}

func (s *share) showSite(ui *panel.UI, area *render.Rect) {
	ui.Heading(area, "Where the browser version is served, if anywhere")
	typed := ui.Field("share/site", area.Cut(sim.Top, panel.RowHeight), panel.Field{Text: *s.site, Hint: "https://example.org/throng/"})
	if typed.Changed {
		*s.site, s.link = typed.Text, scenarios.Link(typed.Text, s.scenario)
	}
}

func (s *share) copy(m *Modal) {
	if err := m.ui.Clipboard.Write(s.link); err != nil {
		m.Report("The link was not copied", fmt.Errorf("the clipboard cannot be reached (%w); save the link as a file instead", err))
		return
	}
	m.Close()
	m.ui.Tell("The link is on the clipboard.")
}
