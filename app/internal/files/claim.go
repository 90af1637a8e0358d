//go:build !js

package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// Claim locks a name against other windows. The system lifts the lock when the program dies, however it does.
// Where files cannot be locked every claim succeeds, so that work can still be stored and recovered.
func (Store) Claim(name string) (release func(), ok bool) {
	path, err := storePath(name)
	if err != nil || os.MkdirAll(filepath.Dir(path), 0o777) != nil {
		return func() {}, true
	}
	// The lock has a file of its own, since a write replaces the other.
	lock := flock.New(path + ".lock")
	locked, err := lock.TryLock()
	if err == nil && !locked {
		return func() {}, false
	}
	return func() {
		_ = lock.Unlock() // it ends with the program at the latest
		// While there is something to guard, removing the lock's file could let two windows lock one each.
		if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			_ = os.Remove(lock.Path()) // it is empty
		}
	}, true
}
