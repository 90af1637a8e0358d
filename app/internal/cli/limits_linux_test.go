package cli_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"image"
	"image/png"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"throng/app/internal/longtest"
)

// capped runs the command line in a process of its own, under the shell's ulimit commands.
func capped(t *testing.T, limits string, args ...string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "sh", append([]string{"-c", limits + ` && exec "$0" "$@"`, self}, args...)...)
	cmd.Env = append(os.Environ(), "THRONG_AS_COMMAND=1", "GOMAXPROCS=2")
	return cmd
}

func refuses(t *testing.T, cmd *exec.Cmd, cause string) {
	t.Helper()
	var errs strings.Builder
	cmd.Stderr = &errs
	if err := cmd.Start(); err != nil {
		t.Skip("this system does not allow the test's process:", err)
	}
	if err := cmd.Wait(); err == nil || !strings.Contains(errs.String(), cause) || strings.Count(errs.String(), "\n") != 1 {
		t.Errorf("want one line with %q, got %v: %.300s", cause, err, errs.String())
	}
}

func create(t *testing.T, name, text string, size int64) string {
	if err := errors.Join(os.WriteFile(name, []byte(text), 0o644), os.Truncate(name, max(size, int64(len(text))))); err != nil {
		t.Fatal(err)
	}
	return name
}

func blankPicture(t *testing.T, cols, rows int) string {
	picture := image.NewGray(image.Rect(0, 0, cols, rows))
	copy(picture.Pix, bytes.Repeat([]byte{255}, cols*rows*9/10))
	var data strings.Builder
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&data, picture); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func linkOf(t *testing.T, text []byte) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	if _, err := w.Write(text); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	return "throng:#s=" + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func nested(depth int) string { return strings.Repeat("(", depth) + "1" + strings.Repeat(")", depth) }

// The caps are on processor time, which a busy machine does not stretch, and on memory in kilobytes.
func TestInputOverALimitIsRefusedCheaply(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range [][]string{
		{"16 million cells", "check", "crossing", "--set", "domain.cell=0.000499"},
		{"64 MB", "check", create(t, "a.toml", "format = 1\n", 64<<20+1)},
		{"64 MB", "check", create(t, "a.wkt", "POLYGON ((", 64<<20+1)},
		{"64 MB", "check", create(t, "b.toml", "format = 1\nmodel = 'pressure'\nplan.file = 'a.wkt'", 0)},
		{"64 MB", "check", linkOf(t, bytes.Repeat([]byte("#"), 70<<20))},
		{"1 GB", "compare", "gate", create(t, "a.txt", "1 1 0 0\n", 1<<30+1)},
		{"64 million pixels", "check", create(t, "a.png", blankPicture(t, 8001, 8000), 0)},
		{"2,000 characters", "check", "crossing", "--set", "speed=" + strings.Repeat("u+", 1000) + "1"},
		{"50 nested", "check", "crossing", "--set", "speed=" + nested(51)},
	} {
		refuses(t, capped(t, "ulimit -t 10 && ulimit -d 600000", c[1:]...), c[0])
	}
}

func TestInputAtALimitOpens(t *testing.T) {
	longtest.Mark(t)
	t.Chdir(t.TempDir())
	const least = "format = 1\nmodel = 'twophase'\ndomain = { x = [0, 1], y = [0, 1], cell = 0.1 }\n#"
	for _, args := range [][]string{
		{"run", create(t, "a.toml", least, 0), "--set", "domain.cell=0.00025", "--until", "1e-6"},
		{"check", create(t, "b.toml", least+strings.Repeat("#", 64<<20-len(least)), 0)},
		{"check", create(t, "a.png", blankPicture(t, 8000, 8000), 0)},
		{"check", "crossing", "--set", "speed=" + strings.Repeat("u*", 999) + "10"},
		{"check", "crossing", "--set", "speed=" + nested(50)},
	} {
		if out, err := capped(t, "ulimit -t 60 && ulimit -d 3000000", args...).CombinedOutput(); err != nil {
			t.Errorf("%.80s: %v: %.300s", strings.Join(args, " "), err, out)
		}
	}
}

func TestAFailedWriteLeavesTheOldFilesWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	args := []string{"run", "room", "--until", "0", "--out", "."}
	create(t, "density.npy", "old", 0)
	refuses(t, capped(t, "ulimit -f 8", args...), "cannot write") // as a disk that fills up half-way through

	if err := os.Chmod(".", 0o555); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.Chmod(".", 0o755) }) // or it could not be removed
	guest := exec.CommandContext(t.Context(), "/proc/self/exe", args...)
	guest.Env = append(os.Environ(), "THRONG_AS_COMMAND=1")
	if os.Geteuid() == 0 { // for whom no folder is read-only
		guest.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
	}
	refuses(t, guest, "permission denied")

	left, err := os.ReadDir(".")
	if err != nil || string(contents(t, "density.npy")) != "old" || strings.HasPrefix(left[0].Name(), ".") {
		t.Errorf("%v; the folder holds %v", err, left)
	}
}
