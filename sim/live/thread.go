//go:build !js

package live

import "time"

// breathe comes between a solver's turns, and returns how long the next may be.
func breathe() time.Duration { return tick }
