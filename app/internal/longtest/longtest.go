// Package longtest keeps the app's long tests out of a plain `go test`, as simtest.Long does the models'.
package longtest

import (
	"os"
	"testing"
)

// Wanted reports whether THRONG_LONG is set, as it is in CI.
func Wanted() bool { return os.Getenv("THRONG_LONG") != "" }

// Mark skips a test unless long ones are wanted.
func Mark(t testing.TB) {
	t.Helper()
	if !Wanted() {
		t.Skip("this test is long; set THRONG_LONG=1 to run it")
	}
}

// Thorough reports whether THRONG_LONG is "all", which adds what CI has no time for.
func Thorough() bool { return os.Getenv("THRONG_LONG") == "all" }
