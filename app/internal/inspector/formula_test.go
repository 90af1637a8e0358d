package inspector

import (
	"testing"

	"throng/app/internal/panel"
	"throng/app/internal/work/worktest"
	"throng/render"
	"throng/sim"
)

func TestAMistypedFormulaIsMarkedAndGoesWithAJump(t *testing.T) {
	w := worktest.Desk(t, "crossing", "domain.cell=0.05").Work()
	in := New(w, nil, &w.Instruments, &w.Backdrop)
	var ui panel.UI
	pass := func(input panel.Input) {
		f := w.Sync().Frame
		worktest.Pass(&ui, input, func() { in.Show(&ui, render.Rect{W: 296, H: 720}, f, Guests{}) })
	}
	ui.Focus("param/speed", "")
	pass(panel.Input{Text: []rune("1 - u - b*v"), Keys: []panel.Key{panel.KeyEnter}})
	f := w.Sync().Frame
	param, _ := f.Current.Model.Spec().Param("speed")
	field := formulaField(f, control{Param: param}, in.params.draftOf(control{Param: sim.Param{Key: "speed"}}))
	if f.Current.Value("speed") != "1 - u - v" || !field.Faulty || field.From != 8 || field.To != 9 {
		t.Errorf("%s runs, and the field is %+v", f.Current.Value("speed"), field)
	}
	w.Undo()
	pass(panel.Input{})
	if in.params.draftOf(control{Param: sim.Param{Key: "speed"}}) != nil {
		t.Error("the draft outlives an undo")
	}
}
