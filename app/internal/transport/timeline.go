package transport

import (
	"cmp"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
)

const timelineHeight = 14

func (b Bar) showTimeline(ui *panel.UI, r render.Rect, m work.Moment) {
	f := m.Frame
	end := max(m.Reached, cmp.Or(f.Scenario.Until, f.Scenario.Pace))
	var marks []panel.Mark
	for _, edit := range f.Scenario.Edits {
		if n := len(marks); edit.At == 0 || n > 0 && edit.At-marks[n-1].At < end/2000 {
			continue
		}
		mark := panel.Mark{At: edit.At, Color: ui.Theme.Text, Text: func() string { return work.DescribeEdit(f.Current, edit) }}
		if edit.Change != nil {
			mark.Color = ui.Theme.Warning
		}
		marks = append(marks, mark)
		end = max(end, edit.At)
	}
	if drag := ui.Timeline("timeline", r, f.Time, m.Reached, end, marks); drag.Changed {
		b.Work.Seek(drag.Value)
	}
}
