package dialogs

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// picker chooses a file to open or to save as.
type picker struct {
	title, verb string
	lists       func(name string) bool
	takesLinks  bool
	accept      func(path string)

	folder  string
	name    string
	entries []entry
	problem string
	scroll  panel.Scroll
}

type entry struct {
	name   string
	folder bool
}

const nameField panel.ID = "picker/name"

func (p *picker) open(m *Modal, folder string) {
	p.enter(cmp.Or(folder, "."))
	m.open(p)
	m.ui.Focus(nameField, p.name)
}

// enter lists a folder: its folders, then its files.
func (p *picker) enter(folder string) {
	found, err := os.ReadDir(folder)
	if err != nil {
		p.folder = cmp.Or(p.folder, folder)
		p.problem = fmt.Sprintf("Cannot read %s: %v.", folder, files.Cause(err))
		return
	}
	var folders, others []entry
	for _, e := range found {
		switch name := e.Name(); {
		case strings.HasPrefix(name, "."):
		case e.IsDir() || e.Type()&os.ModeSymlink != 0 && isFolder(filepath.Join(folder, name)):
			folders = append(folders, entry{name, true})
		case p.lists(name):
			others = append(others, entry{name, false})
		}
	}
	p.folder, p.entries = folder, slices.Concat(folders, others)
	p.problem, p.scroll = "", panel.Scroll{}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (p *picker) show(m *Modal) {
	ui := m.ui
	area := m.sheet(p.title, 600, 480)
	p.showFolder(ui, area.Cut(sim.Top, panel.RowHeight))
	bottom := area.Cut(sim.Bottom, 32)
	p.showList(ui, area.Inset(0, 10))
	clicked := ui.Button("picker/accept", bottom.Cut(sim.Right, 84), panel.Face{Label: p.verb, Look: panel.Primary})
	bottom.Cut(sim.Right, 8)
	typed := ui.Field(nameField, bottom, panel.Field{Text: p.name, Hint: "A file name or a path", KeepFocus: true})
	p.name = typed.Text
	entered := typed.Entered || !ui.Typing() && ui.In.Hit(panel.KeyEnter)
	if (clicked || entered) && strings.TrimSpace(p.name) != "" {
		p.choose(ui)
	}
}

func (p *picker) showFolder(ui *panel.UI, row render.Rect) {
	if ui.ButtonIn("picker/up", &row, sim.Left, panel.Face{Icon: panel.IconUp, Tip: "The folder above"}) {
		p.enter(filepath.Dir(p.folder))
	}
	if home, err := os.UserHomeDir(); err == nil && ui.ButtonIn("picker/home", &row, sim.Left, panel.Face{Label: "Home"}) {
		p.enter(home)
	}
	if p.problem != "" {
		ui.Label(row.Inset(6, 0), p.problem, panel.Style(12.5, ui.Theme.Error))
	} else {
		ui.Label(row.Inset(6, 0), p.folder, panel.Style(12.5, ui.Theme.Muted))
	}
}

func (p *picker) showList(ui *panel.UI, list render.Rect) {
	ui.Canvas.Fill(list, 6, ui.Theme.Sunken)
	if len(p.entries) == 0 {
		ui.Label(list, "No scenario files in this folder", render.Style{Size: 12.5, Color: ui.Theme.Muted, Align: 0.5})
	}
	var clicked *entry
	ui.Scroll("picker/list", list.Inset(0, 4), 12, &p.scroll, func(area *render.Rect) {
		for _, e := range p.entries {
			face := panel.Face{Icon: panel.IconFile, Label: e.name, Look: panel.When(e.name == p.name), Left: true}
			if e.folder {
				face.Icon = panel.IconOpen
			}
			row := area.Cut(sim.Top, panel.RowHeight)
			nearView := row.Intersect(list.Inset(0, -2*row.H)).H > 0
			if nearView && ui.Button(panel.ID("picker/entry/"+e.name), row, face) {
				clicked = &e
			}
		}
	})
	switch {
	case clicked == nil:
	case clicked.folder:
		p.enter(filepath.Join(p.folder, clicked.name))
	case clicked.name == p.name: // a second click
		p.choose(ui)
	default:
		p.name = clicked.name
		ui.Focus(nameField, p.name)
	}
}

func (p *picker) choose(ui *panel.UI) {
	path := strings.Trim(strings.TrimSpace(p.name), `"`)
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		path = home + path[1:]
	}
	isLink := p.takesLinks && scenarios.IsLink(path)
	if !filepath.IsAbs(path) && !isLink {
		path = filepath.Join(p.folder, path)
	}
	if !isFolder(path) {
		p.accept(path)
		return
	}
	p.enter(path)
	p.name = ""
	ui.Focus(nameField, "")
}
