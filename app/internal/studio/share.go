package studio

import (
	"fmt"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/scenarios"
	"throng/sim"
)

// share offers the work, as it was when the dialog opened, as a link.
type share struct {
	scenario   *sim.Scenario
	site, link string
}

func (s *Studio) showShare() {
	s.sync()
	d := &share{scenario: s.record(s.frame), site: s.prefs.Site}
	if browser := s.host.Browser; browser != nil {
		d.site = browser.Address
		browser.SetAddress(scenarios.Link(d.site, d.scenario))
	}
	s.open(d)
}

func (d *share) show(s *Studio) {
	ui := &s.ui
	text, muted := panel.Style(12.5, ui.Theme.Text), panel.Style(12, ui.Theme.Muted)
	area := s.sheet("Share", 540, 270)
	row := area.Cut(sim.Bottom, 32)
	ui.Paragraph(&area, "The link holds the whole scenario, and replays your edits at their times. Nothing is uploaded. In the desktop app, Ctrl+V opens it.", text)
	area.Cut(sim.Top, 8)
	if s.host.Browser == nil {
		ui.Heading(&area, "Where the browser version is served, if anywhere")
		if typed := ui.Field("share/site", area.Cut(sim.Top, panel.RowHeight), panel.Field{Text: d.site, Hint: "https://example.org/throng/"}); typed.Changed {
			d.site, s.prefs.Site, d.link = typed.Text, typed.Text, ""
		}
	}
	if d.link == "" {
		d.link = scenarios.Link(d.site, d.scenario)
	}
	ui.Label(area.Cut(sim.Top, 32), d.link, muted)
	if ui.ButtonIn("share/copy", &row, sim.Right, panel.Face{Label: "Copy the link", Look: panel.Primary}) || ui.In.Hit(panel.KeyEnter) {
		if err := ui.Clipboard.Write(d.link); err != nil {
			s.report("The link was not copied", fmt.Errorf("the clipboard cannot be reached (%w); save the link as a file instead", err))
		} else {
			s.dialog = nil
			s.tell("The link is on the clipboard.")
		}
	}
	if ui.ButtonIn("share/save", &row, sim.Right, panel.Face{Label: "Save it as a file"}) {
		path := files.Unused(s.folder, s.name+"-link", ".txt")
		s.wrote(path, files.Write(path, []byte(d.link+"\n")))
	}
	size := fmt.Sprint(len(d.link), " characters")
	if len(d.link) > 8000 {
		size, muted.Color = size+": mail or chat may cut it", ui.Theme.Warning
	}
	ui.Label(row, size, muted)
}

func (s *Studio) pasteLink() {
	if text := s.ui.Clipboard.Read(); scenarios.IsLink(text) {
		s.openFile(text)
	} else {
		s.tell("The clipboard holds no Throng link.")
	}
}
