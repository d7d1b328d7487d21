package integration

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
)

// A folder imports only itself and those before it. Its tests may import any.
func TestImportsRunOneWay(t *testing.T) {
	t.Parallel()
	for root, folders := range map[string][]string{
		"rewrite/internal": {"report", "lang", "ir", "front", "declared", "input", "flow", "analysis", "explain", "propose"},
		"wrap/internal":    {"system", "toolchain", "diag", "config", "unit", "project", "output"},
	} {
		rank := func(path string) int {
			folder, _, _ := strings.Cut(path, "/")
			return slices.Index(folders, folder)
		}
		for file, imports := range importsBelow(t, "../"+root) {
			if rank(file) < 0 {
				t.Errorf("%s/%s is in none of the folders %v", root, file, folders)
				continue
			}
			for _, path := range imports {
				imported, isInRoot := strings.CutPrefix(path, "flowcc/"+root+"/")
				if isInRoot && rank(imported) > rank(file) && !strings.HasSuffix(file, "_test.go") {
					t.Errorf("%s/%s imports %s, which comes later in %v", root, file, imported, folders)
				}
			}
		}
	}
}

// importsBelow gives the imports of each Go file, whatever its build tags, by its path within dir.
func importsBelow(t *testing.T, dir string) map[string][]string {
	t.Helper()
	imports := map[string][]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), dir+"/"+path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		imports[path] = nil
		for _, spec := range file.Imports {
			imports[path] = append(imports[path], strings.Trim(spec.Path.Value, `"`))
		}
		return nil
	})
	if err != nil || len(imports) == 0 {
		t.Fatalf("no Go files in %s: %v", dir, err)
	}
	return imports
}
