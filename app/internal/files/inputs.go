package files

import (
	"os"
	"slices"
)

// Inputs are the paths of the files that a command has read.
type Inputs []string

// Include reports whether a path leads to one of them, by whatever name or link.
func (in Inputs) Include(path string) bool {
	return slices.ContainsFunc(in, func(input string) bool { return Same(input, path) })
}

// Same reports whether two paths lead to one file or folder that exists.
func Same(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}
