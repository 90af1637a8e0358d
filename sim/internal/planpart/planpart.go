// Package planpart tells the parts of a floor plan apart, so that a paint can take the place of one.
package planpart

import (
	"fmt"
	"hash/fnv"
	"strings"

	"github.com/paulmach/orb"
)

const prefix = "plan:"

// ID names a part by its kind and its corners in the drawing's own units. So the name is the same at any scale, and
// whatever else is read from the drawing. Saved scenarios hold such names: this must never change.
func ID(kind string, corners []orb.Point, unit float64) string {
	hash := fnv.New64a()
	for _, p := range corners {
		_, _ = fmt.Fprintf(hash, "%.9g %.9g,", p[0]/unit+0, p[1]/unit+0) // a hash takes everything; + 0 turns −0 into 0
	}
	return fmt.Sprintf("%s%s:%012x", prefix, kind, hash.Sum64()>>16)
}

// IsID reports whether an ID names a part of a kind, or of any if that is empty.
func IsID(id, kind string) bool { return strings.HasPrefix(id, prefix+kind) }
