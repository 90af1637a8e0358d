//go:build unix

package launch_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"throng/app/internal/launch"
)

// resourcesVariable makes the test program stand in for Throng in a bundle, and names the bundle's Resources.
const resourcesVariable = "THRONG_TEST_RESOURCES"

func TestMain(m *testing.M) {
	resources := os.Getenv(resourcesVariable)
	if resources == "" {
		os.Exit(m.Run())
	}
	if err := os.Chdir(resources); err != nil { // as Ebiten does
		panic(err)
	}
	if err := launch.Return(); err != nil {
		panic(err)
	}
	relative, _ := filepath.Abs("hall.toml")
	fmt.Println(relative, launch.Folder())
}

func TestFilesNeverLandInTheBundle(t *testing.T) {
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	in := func(path string) string { return filepath.Join(root, path) }
	for _, folder := range strings.Fields("Throng.app/Contents/MacOS Throng.app/Contents/Resources ann/Documents ann/my.app bob") {
		if err := os.MkdirAll(in(folder), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct{ name, home, started, window string }{
		{"a terminal", "ann", in("bob"), in("bob")},
		{"a folder that is only named like a bundle", "ann", in("ann/my.app"), in("ann/my.app")},
		{"a terminal inside the bundle", "ann", in("Throng.app/Contents/MacOS"), in("ann/Documents")},
		{"Finder", "ann", "/", in("ann/Documents")},
		{"Finder, without Documents", "bob", "/", in("bob")},
	} {
		cmd := exec.CommandContext(t.Context(), program(t))
		cmd.Dir = c.started
		cmd.Env = []string{"HOME=" + in(c.home), "PWD=" + root, resourcesVariable + "=" + in("Throng.app/Contents/Resources")}
		out, err := cmd.Output()
		if want := fmt.Sprintln(filepath.Join(c.started, "hall.toml"), c.window); err != nil || string(out) != want {
			t.Errorf("from %s: %q (%v), want %q", c.name, out, err, want)
		}
	}
}

// Ebiten's package imports os, so whatever is initialised before os sees the caller's folder.
func TestTheFolderIsNotedBeforeAnyPackageCanChangeIt(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), program(t), "-test.run=^$")
	cmd.Env = []string{"GODEBUG=inittrace=1"}
	trace, err := cmd.CombinedOutput()
	before, _, found := strings.Cut(string(trace), "init os @")
	if err != nil || !found || !strings.Contains(before, "launch/internal/first @") {
		t.Errorf("%v; the packages were initialised so:\n%s", err, trace)
	}
}

func program(t *testing.T) string {
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return path
}
