package studio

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

// picker chooses a scenario file to open or to save as.
type picker struct {
	verb    string // "Open" or "Save"
	accept  func(path string)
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

func (s *Studio) pickFile() {
	if browser := s.host.Browser; browser != nil {
		browser.PickFile()
	} else {
		s.pick(&picker{verb: "Open", accept: s.openFile})
	}
}

func (s *Studio) saveAs(then func()) {
	if s.host.Browser != nil {
		s.saveTo(s.name+".toml", then)
		return
	}
	p := &picker{verb: "Save", name: filepath.Base(cmp.Or(s.path, files.Unused(s.folder, s.name, ".toml")))}
	p.accept = func(path string) {
		if !strings.EqualFold(filepath.Ext(path), ".toml") {
			path += ".toml"
		}
		if _, err := os.Stat(path); err != nil || path == s.path {
			s.saveTo(path, then)
			return
		}
		s.open(&question{"Replace this file?", path + " already exists.", []answer{
			{"Keep it", func() { s.pick(p) }}, {"Replace", func() { s.saveTo(path, then) }},
		}})
	}
	s.pick(p)
}

func (s *Studio) pick(p *picker) {
	p.enter(cmp.Or(p.folder, s.folder, "."))
	s.open(p)
	s.ui.Focus("picker/name", p.name)
}

// enter lists a folder: its folders, then its scenarios.
func (p *picker) enter(folder string) {
	found, err := os.ReadDir(folder)
	if err != nil {
		p.folder, p.problem = cmp.Or(p.folder, folder), fmt.Sprintf("Cannot read %s: %v.", folder, files.Cause(err))
		return
	}
	var folders, others []entry
	for _, e := range found {
		if strings.HasPrefix(e.Name(), ".") {
			continue
		}
		if e.IsDir() || e.Type()&os.ModeSymlink != 0 && isFolder(filepath.Join(folder, e.Name())) {
			folders = append(folders, entry{e.Name(), true})
		} else if p.lists(e.Name()) {
			others = append(others, entry{e.Name(), false})
		}
	}
	p.folder, p.entries, p.problem, p.scroll = folder, slices.Concat(folders, others), "", panel.Scroll{}
}

func (p *picker) lists(name string) bool {
	return strings.EqualFold(filepath.Ext(name), ".toml") || p.verb == "Open" && (scenarios.IsPlan(name) || isTrajectories(name))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (p *picker) show(s *Studio) {
	ui := &s.ui
	area := s.sheet(map[string]string{"Open": "Open a scenario, plan, lesson, link or trajectories", "Save": "Save the scenario"}[p.verb], 600, 480)
	top := area.Cut(sim.Top, panel.RowHeight)
	if ui.ButtonIn("picker/up", &top, sim.Left, panel.Face{Icon: panel.IconUp, Tip: "The folder above"}) {
		p.enter(filepath.Dir(p.folder))
	}
	if home, err := os.UserHomeDir(); err == nil && ui.ButtonIn("picker/home", &top, sim.Left, panel.Face{Label: "Home"}) {
		p.enter(home)
	}
	if top = top.Inset(6, 0); p.problem != "" {
		ui.Label(top, p.problem, panel.Style(12.5, ui.Theme.Error))
	} else {
		ui.Label(top, p.folder, panel.Style(12.5, ui.Theme.Muted))
	}

	bottom := area.Cut(sim.Bottom, 32)
	p.showList(s, area.Inset(0, 10))
	accepted := ui.Button("picker/accept", bottom.Cut(sim.Right, 84), panel.Face{Label: p.verb, Look: panel.Primary})
	bottom.Cut(sim.Right, 8)
	typed := ui.Field("picker/name", bottom, panel.Field{Text: p.name, Hint: "A file name or a path", KeepFocus: true})
	if p.name = typed.Text; (accepted || typed.Entered || !ui.Typing() && ui.In.Hit(panel.KeyEnter)) && strings.TrimSpace(p.name) != "" {
		p.choose(s)
	}
}

func (p *picker) showList(s *Studio, list render.Rect) {
	ui := &s.ui
	ui.Canvas.Fill(list, 6, ui.Theme.Sunken)
	if len(p.entries) == 0 {
		ui.Label(list, "No scenario files in this folder", render.Style{Size: 12.5, Color: ui.Theme.Muted, Align: 0.5})
	}
	var clicked *entry
	ui.Scroll("picker/list", list.Inset(0, 4), 12, &p.scroll, func(area *render.Rect) {
		for _, e := range p.entries {
			row, face := area.Cut(sim.Top, panel.RowHeight), panel.Face{Icon: panel.IconFile, Label: e.name, Look: panel.When(e.name == p.name), Left: true}
			if e.folder {
				face.Icon = panel.IconOpen
			}
			if row.Intersect(list.Inset(0, -2*row.H)).H > 0 && ui.Button(panel.ID("picker/entry/"+e.name), row, face) {
				clicked = &e
			}
		}
	})
	switch {
	case clicked == nil:
	case clicked.folder:
		p.enter(filepath.Join(p.folder, clicked.name))
	case clicked.name == p.name: // a second click
		p.choose(s)
	default:
		p.name = clicked.name
		ui.Focus("picker/name", p.name)
	}
}

func (p *picker) choose(s *Studio) {
	path := strings.Trim(strings.TrimSpace(p.name), `"`)
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		path = home + path[1:]
	}
	if !filepath.IsAbs(path) && (p.verb == "Save" || !scenarios.IsLink(path)) {
		path = filepath.Join(p.folder, path)
	}
	if isFolder(path) {
		p.enter(path)
		p.name = ""
		s.ui.Focus("picker/name", "")
	} else {
		p.accept(path)
	}
}
