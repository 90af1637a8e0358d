package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// notices is our licence, and those of all that is built into the program for a platform.
func notices(p platform) []entry {
	modules := strings.Split(must(p.goTool("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}", ".")), "\n")
	slices.Sort(modules)
	text := []byte("Throng includes the following work by others.\n")
	for _, module := range append(slices.Compact(modules), "Go\t"+must(p.goTool("env", "GOROOT")), "The Inter typeface\tassets/fonts") {
		name, dir, _ := strings.Cut(module, "\t")
		if dir == "" {
			continue
		}
		before := len(text)
		for _, file := range must(os.ReadDir(dir)) {
			if regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`).MatchString(file.Name()) && !file.IsDir() && filepath.Ext(file.Name()) != ".go" {
				text = fmt.Appendf(text, "\n==== %s: %s\n\n%s", name, file.Name(), must(os.ReadFile(filepath.Join(dir, file.Name()))))
			}
		}
		if len(text) == before {
			log.Fatal("no licence was found for ", name)
		}
	}
	return []entry{{name: "LICENSE.txt", data: must(os.ReadFile("LICENSE"))}, {name: "NOTICES.txt", data: text}}
}
