//go:build !js

package live

import "time"

// yield comes between a solver's turns, and returns how long the next may be.
func yield() time.Duration { return tick }
