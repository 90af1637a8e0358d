package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Store keeps small files in the user's configuration folder.
type Store struct{}

func storePath(name string) (string, error) {
	dir, err := os.UserConfigDir()
	return filepath.Join(dir, "throng", name), err
}

// Read is nil if there is no such file.
func (Store) Read(name string) []byte {
	path, err := storePath(name)
	if err != nil {
		return nil
	}
	data, _ := os.ReadFile(path)
	return data
}

// Write returns the file's path.
func (Store) Write(name string, data []byte) (string, error) {
	path, err := storePath(name)
	if err == nil {
		err = Prepare(filepath.Dir(path))
	}
	if err == nil {
		err = Write(path, data)
	}
	return path, err
}

// Remove succeeds if there is no such file.
func (Store) Remove(name string) error {
	path, err := storePath(name)
	if err == nil {
		err = os.Remove(path)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// Names lists the files.
func (Store) Names() (names []string) {
	dir, err := storePath("")
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(dir) // there is no folder before the first write
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}
