//go:build !js

package files

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
)

// manifestName is hidden, so that a script's DIR/*.json does not find it.
const manifestName = ".throng-results"

// manifest has the digest of each file that Throng wrote into a folder, by its name.
type manifest map[string]string

// readManifest gives an empty one for a folder whose own is missing or damaged.
func readManifest(dir string) (m manifest, found bool) {
	data, err := os.ReadFile(filepath.Join(dir, manifestName))
	if err != nil || json.Unmarshal(data, &m) != nil || m == nil {
		return manifest{}, false
	}
	// A folder may come from anywhere, and has no say over files outside it.
	maps.DeleteFunc(m, func(name, sum string) bool { return name != filepath.Base(name) || sum == "" })
	return m, true
}

func (m manifest) write(dir string) error {
	data, _ := json.MarshalIndent(m, "", "  ") // plain data always encodes
	return Write(filepath.Join(dir, manifestName), append(data, '\n'))
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// digestOf is empty for a link, and for anything else but an ordinary file that can be read.
func digestOf(path string) string {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }() // it was only read
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}
