package validation

import (
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// omission is a model that the page leaves out.
type omission struct{ Model, Reason string }

// usualModels are those that are validated unless others are asked for.
func usualModels() (names []string, omitted []omission) {
	for _, model := range scenarios.Models() {
		name := model.Spec().Name
		switch {
		case !hasUnits(model.Spec()):
			omitted = append(omitted, omission{name, "it has no metres and seconds"})
		case hasMesh(model):
			omitted = append(omitted, omission{name, "its moving mesh can take minutes over one run with a queue. `--model " + name + "` runs it all the same"})
		default:
			names = append(names, name)
		}
	}
	return names, omitted
}

func hasUnits(spec *sim.Spec) bool { return spec.LengthUnit == "m" && spec.TimeUnit == "s" }

// hasMesh asks a frame, since a Spec does not say.
func hasMesh(model sim.Model) bool {
	run, err := live.Start(emptyFloor().scenario(model), live.Options{Threads: 1})
	if err != nil {
		return false // NewSubject will report it
	}
	defer run.Close()
	return run.Frame().Has(sim.MeshOverlay)
}
