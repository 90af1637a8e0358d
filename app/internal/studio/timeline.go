package studio

import (
	"cmp"
	"fmt"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

func (s *Studio) showTimeline(r render.Rect) {
	f, theme := s.frame, s.ui.Theme
	end := max(s.status.Reached, cmp.Or(f.Scenario.Until, f.Scenario.Pace))
	var marks []panel.Mark
	for _, edit := range f.Scenario.Edits {
		if n := len(marks); edit.At == 0 || n > 0 && edit.At-marks[n-1].At < end/2000 {
			continue
		}
		mark := panel.Mark{At: edit.At, Color: theme.Text, Text: func() string { return describeEdit(f.Current, edit) }}
		if edit.Change != nil {
			mark.Color = theme.Warning
		}
		marks, end = append(marks, mark), max(end, edit.At)
	}
	if d := s.ui.Timeline("timeline", r, f.Time, s.status.Reached, end, marks); d.Changed {
		s.drafts = nil
		s.session.Seek(d.Value)
	}
}

func describeEdit(s *sim.Scenario, edit sim.Edit) string {
	var parts []string
	if edit.Paint != nil {
		parts = append(parts, fmt.Sprint(edit.Paint.Kind, " painted"))
	} else if edit.Change.Course != nil {
		parts = append(parts, "a new direction")
	}
	if edit.Change != nil {
		for _, setting := range edit.Change.Settings {
			parts = append(parts, describeSetting(s, setting))
		}
	}
	return render.Clock(s, edit.At) + ": " + strings.Join(parts, ", ")
}

func describeSetting(s *sim.Scenario, setting sim.Setting) string {
	param, _ := s.Model.Spec().Param(setting.Key)
	return cmp.Or(param.Symbol, setting.Key) + " = " + string(setting.Value)
}
