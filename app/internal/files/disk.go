//go:build !js

package files

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Prepare makes a folder for results and checks that it takes files, so that a long run cannot end
// with nowhere to go.
func Prepare(dir string) error {
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		var probe *os.File
		if probe, err = os.CreateTemp(dir, ".throng-*.tmp"); err == nil {
			err = errors.Join(probe.Close(), os.Remove(probe.Name()))
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write into the folder %s: %w", dir, Cause(err))
	}
	return nil
}

// WriteNewFolder puts files into a folder that holds nothing to spare.
func WriteNewFolder(dir string, all []File) error {
	prepared := ""
	for _, f := range all {
		path := filepath.Join(dir, filepath.FromSlash(f.Name))
		if filepath.Dir(path) != prepared {
			prepared = filepath.Dir(path)
			if err := Prepare(prepared); err != nil {
				return err
			}
		}
		if err := Write(path, f.Data); err != nil {
			return err
		}
	}
	return nil
}

func replace(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return errors.New("it is not an ordinary file")
	} else if exists && old.Mode().Perm()&0o200 == 0 {
		return errors.New("the file is read-only")
	}
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".throng-%08x.tmp", rand.Uint32()))
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if exists {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // the first error is the one to report
	}
	return err
}
