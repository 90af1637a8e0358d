//go:build !js

package live

import "time"

// slice is the longest that a solver steps before it looks up.
const slice = 4 * time.Millisecond

func breathe() {}
