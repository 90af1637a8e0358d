package engine

// Witness answers for a Solver when the run's records ask what is happening, and where. It changes nothing that
// a step reads. That of a model with a pressure is a Presser too.
type Witness interface {
	Locator
	Walkers
}
