// Command release builds what is handed out. Run it from the top of the checkout:
//
//	go run ./app/internal/release DIR [TARGET...]
//
// A target is "web", or OS/ARCH for an archive. With none, it builds all seven.
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"throng/app/internal/files"
)

func targets() []string {
	return strings.Fields("linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64 web")
}

// entry is a file of an archive or of the site.
type entry struct {
	name    string
	data    []byte
	program bool
}

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: release DIR [TARGET...], with targets from: ", strings.Join(targets(), " "))
	}
	dir, wanted := os.Args[1], os.Args[2:]
	if len(wanted) == 0 {
		wanted = targets()
	}
	if _, err := os.Stat("assets/web"); err != nil {
		log.Fatal("run this from the top of the checkout")
	}
	described, _ := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output() // there may be no git
	version := cmp.Or(strings.TrimSpace(string(described)), "unversioned")
	for _, target := range wanted {
		if !slices.Contains(targets(), target) {
			log.Fatalf("there is no target %q; use one of: %s", target, strings.Join(targets(), " "))
		}
		check(files.Prepare(dir))
		if target == "web" {
			fmt.Println(site(filepath.Join(dir, "web"), version))
		} else {
			system, arch, _ := strings.Cut(target, "/")
			fmt.Println(archive(dir, platform{system, arch}, version))
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

type platform struct{ system, arch string }

func (p platform) goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS="+p.system, "GOARCH="+p.arch, "CGO_ENABLED=0"), os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

func (p platform) build(version string) ([]byte, error) {
	dir := must(os.MkdirTemp("", "throng-release"))
	defer func() { check(os.RemoveAll(dir)) }()
	program := filepath.Join(dir, "throng")
	if _, err := p.goTool("build", "-trimpath", "-ldflags=-s -w -X throng/app.release="+version, "-o", program, "."); err != nil {
		return nil, err
	}
	return os.ReadFile(program)
}

func site(dir, version string) string {
	p := platform{"js", "wasm"}
	check(files.Prepare(dir))
	for _, e := range append(notices(p),
		entry{name: "throng.wasm", data: must(p.build(version))},
		entry{name: "index.html", data: must(os.ReadFile("assets/web/index.html"))},
		entry{name: "throng.js", data: must(os.ReadFile("assets/web/throng.js"))},
		entry{name: "wasm_exec.js", data: must(os.ReadFile(filepath.Join(must(p.goTool("env", "GOROOT")), "lib/wasm/wasm_exec.js")))},
		entry{name: "icon.png", data: iconPNG(128)},
	) {
		check(files.Write(filepath.Join(dir, e.name), e.data))
	}
	return dir
}
