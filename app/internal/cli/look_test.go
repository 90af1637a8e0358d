package cli_test

import (
	"bytes"
	"image"
	"image/gif"
	"image/png"
	"os"
	"strings"
	"testing"
)

func picture(t *testing.T, dir, name string) image.Image {
	t.Helper()
	decoded, err := png.Decode(bytes.NewReader(contents(t, dir, name)))
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func hasWhiteCorner(picture image.Image) bool {
	r, g, b, _ := picture.At(0, 0).RGBA()
	return r&g&b == 0xffff
}

func TestFlagsChooseWhatARunsPicturesShow(t *testing.T) {
	t.Chdir(t.TempDir())
	const run = "run room --set domain.cell=0.8 --until 0.5 "
	succeed(t, run+"--out usual")
	succeed(t, run+"--out speed --view speed --theme light --record speed.gif --width 200")
	succeed(t, "run speed/scenario.toml --out saved --theme light")
	succeed(t, "run speed/scenario.toml --out back --view density")
	same := func(a, b, name string) bool { return bytes.Equal(contents(t, a, name), contents(t, b, name)) }
	if !same("speed", "saved", "picture.png") || !same("usual", "back", "picture.png") || !same("usual", "speed", "density.npy") {
		t.Error("a saved view differs from the flag's, or a view changes the run")
	}
	movie, err := gif.Decode(bytes.NewReader(contents(t, ".", "speed.gif")))
	if err != nil || !hasWhiteCorner(movie) || !hasWhiteCorner(picture(t, "speed", "picture.png")) || hasWhiteCorner(picture(t, "usual", "picture.png")) {
		t.Error("--theme light is not what puts pictures on white", err)
	}
	succeed(t, "run speed/scenario.toml --out dark")
	if same("usual", "dark", "picture.png") {
		t.Error("the speed looks like the density")
	}
	if status, _, errs := throng(t.Context(), "run", "room", "--view", "sped"); status != 1 || !strings.Contains(errs, `--view sped: cannot be "sped"; did you mean "speed"?`) {
		t.Errorf("status %d, %s", status, errs)
	}
}

func TestAnotherViewIsTheSameSweep(t *testing.T) {
	t.Chdir(t.TempDir())
	const sweep = "sweep crossing --set domain.cell=0.1 --until 0.1 --vary epsilon=0.001,0.01 --vary delta=0,0.01 "
	succeed(t, sweep+"--out whole")
	succeed(t, sweep+"--out o --shard 1/2")
	_, errs := succeed(t, sweep+"--out o --view speed --theme light")
	if !strings.Contains(errs, "2 runs to go") || !strings.Contains(errs, "keep the view") {
		t.Errorf("it said: %s", errs)
	}
	for _, name := range []string{"sweep.png", "sweep-map.png"} {
		if !bytes.Equal(contents(t, "o", name), contents(t, "whole", name)) {
			t.Errorf("%s mixes two views", name)
		}
	}
	succeed(t, sweep+"--out white --theme light")
	if !hasWhiteCorner(picture(t, "white", "sweep-map.png")) || !hasWhiteCorner(picture(t, "white", "runs/00001.png")) {
		t.Error("the map is not on white")
	}
}

func TestARegimeMapSparesAFileOfItsName(t *testing.T) {
	t.Chdir(t.TempDir())
	const sweep = "sweep crossing --set domain.cell=0.1 --until 0.1 --vary epsilon=0.001 --vary delta=0 --out o"
	succeed(t, sweep)
	unmapped := strings.Replace(string(contents(t, "o", "sweep.json")), `"mapped": true`, `"mapped": false`, 1)
	put(t, "o/sweep.json", unmapped)
	put(t, "o/sweep-map.png", "mine")
	succeed(t, sweep)
	succeed(t, sweep)
	expectText(t, "o/sweep-map.png", "mine")
	picture(t, "o", "sweep-map-2.png")
	if _, err := os.Stat("o/sweep-map-3.png"); err == nil {
		t.Error("the map takes a new name each time")
	}
}
