package files_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"throng/app/internal/files"
)

func TestWriteReplacesWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.toml")
	for _, text := range []string{"a long first text", "second"} {
		if err := files.Write(path, []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Chmod(path, 0o444); err != nil {
		t.Fatal(err)
	}
	if err := files.Write(path, []byte("third")); err == nil || !strings.Contains(err.Error(), "read-only") {
		t.Errorf("the error is %v", err)
	}
	data, _ := os.ReadFile(path)
	if left, _ := os.ReadDir(dir); string(data) != "second" || len(left) != 1 {
		t.Errorf("the file holds %q, among %d", data, len(left))
	}
	if next := files.Unused(dir, "a", ".toml"); filepath.Base(next) != "a-2.toml" {
		t.Error(next)
	}
}
