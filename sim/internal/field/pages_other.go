//go:build !linux

package field

func askForHugePages([]float32) {}
