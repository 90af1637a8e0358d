package sim_test

import (
	"fmt"
	"slices"
	"testing"

	"throng/scenarios"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func TestEveryModelsFieldsAgreeWithItsSummary(t *testing.T) {
	for _, model := range scenarios.Models() {
		spec := model.Spec()
		text := fmt.Sprintf("model = %q\ndomain = { x = [0, 6], y = [0, 4], cell = 0.25 }\n", spec.Name)
		text += "[[paint]]\nkind = 'wall'\nrect = [3, 0, 4, 2]\n"
		for g := range min(spec.Groups, 2) {
			text += fmt.Sprintf("[[group]]\nname = 'Süd %d'\nheading = [1, %[1]d]\n", g)
			text += fmt.Sprintf("[[paint]]\nkind = 'crowd'\ngroup = 'Süd %d'\nrect = [0, 0, 2, 3]\ndensity = 0.%d\n", g, 2+g)
		}
		run := simtest.Start(t, simtest.Parse(t, text), live.Options{})
		f := simtest.At(t, run, 1)
		integral := func(key string) (sum float64) {
			values, err := f.Field(key)
			if err != nil || len(values) != f.Grid.Len() {
				t.Fatalf("%s: %s has %d values: %v", spec.Name, key, len(values), err)
			}
			for _, value := range values {
				sum += float64(value) * f.Grid.Cell * f.Grid.Cell
			}
			clear(values) // they are the caller's
			return sum
		}
		for _, key := range f.FieldKeys() {
			if first := integral(key); integral(key) != first {
				t.Errorf("%s: changing the values of %s changed the frame", spec.Name, key)
			}
		}
		simtest.Within(t, spec.Name+": density over people", integral("density")/f.People.Present, 0.9999, 1.0001)
		simtest.Within(t, spec.Name+": the first group", integral("group-Süd 0"), 1.1999, 1.2001)
		simtest.Within(t, spec.Name+": wall", integral("wall"), 2, 2)
		for i, quantity := range spec.Fields {
			if values, _ := f.Field(quantity.Key); !slices.Equal(values, f.Fields[i]) {
				t.Errorf("%s: %s is not the model's field", spec.Name, quantity.Key)
			}
		}
	}
}
