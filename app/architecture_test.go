//go:build !js

package app_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// eachSourceFile visits the module's hand-written code, less its tests, with the folder that it is in.
func eachSourceFile(t *testing.T, visit func(folder string, file *ast.File)) {
	root := os.DirFS("..")
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "_gen") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("..", name), nil, parser.SkipObjectResolution)
		if err == nil {
			visit(path.Dir(name), file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestOnlyTheStudioJoinsTheParts(t *testing.T) {
	parts := []string{"studio", "stage", "tools", "charts", "inspector", "transport", "dialogs", "lesson"}
	isPart := func(folder string) bool {
		return path.Dir(folder) == "app/internal" && slices.Contains(parts, path.Base(folder))
	}
	seen := 0
	eachSourceFile(t, func(folder string, file *ast.File) {
		for _, spec := range file.Imports {
			imported := strings.TrimPrefix(strings.Trim(spec.Path.Value, `"`), "throng/")
			switch {
			case folder == "app/internal/work" && imported == "app/internal/panel":
				t.Error("work imports panel, though it draws nothing")
			case !isPart(imported):
			case folder == "app/internal/studio":
				seen++
			case folder == "app/internal/tools" && imported == "app/internal/charts": // for their names
			case isPart(folder) || folder == "app/internal/work":
				t.Errorf("%s imports %s; it should ask through its Window", folder, imported)
			}
		}
	})
	if seen == 0 {
		t.Error("the studio imports no part")
	}
}

func TestNoTypeHasGrownPastOneJob(t *testing.T) {
	const most = 40
	methods := map[string]int{}
	eachSourceFile(t, func(folder string, file *ast.File) {
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv != nil {
				methods[folder+"."+strings.TrimPrefix(types.ExprString(f.Recv.List[0].Type), "*")]++
			}
		}
	})
	for name, count := range methods {
		if count > most && name != "app/internal/panel.UI" { // which has one for each widget
			t.Errorf("%s has %d methods; split it by its jobs", name, count)
		}
	}
	t.Log("the studio has", methods["app/internal/studio.Studio"])
}

// A block of Go that follows a link to a file must be a piece of that file, so it is known to work.
func TestTheDocsCodeIsTheFilesOwn(t *testing.T) {
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join("../docs", name))
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	unindented := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	quoted := regexp.MustCompile("\\]\\((\\S+\\.go)\\)[^`]*:\n\n```go\n((?s:.*?))```")
	for _, page := range []string{"go.md", "tools-and-charts.md", "adding-a-model.md"} {
		blocks := quoted.FindAllStringSubmatch(read(page), -1)
		if len(blocks) == 0 || len(blocks) != strings.Count(read(page), "```go\n") {
			t.Errorf("%s has code that follows no link to its file", page)
		}
		for _, block := range blocks {
			if !strings.Contains(unindented(read(block[1])), unindented(block[2])) {
				t.Errorf("%s shows code that %s does not have:\n%s", page, block[1], block[2])
			}
		}
	}
}
