package guess_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// listed gives the ways in which each guess of the list errs.
func listed(t *testing.T) map[string]string {
	text, err := os.ReadFile("list.go")
	if err != nil {
		t.Fatal(err)
	}
	errs := map[string]string{}
	for _, entry := range regexp.MustCompile(`(?m)^//\t(\S+) +(hides refuses|hides|refuses)  `).FindAllStringSubmatch(string(text), -1) {
		errs[entry[1]] = entry[2]
	}
	return errs
}

// comments gives the comment of each function and constant in the packages of untrusted input.
func comments(t *testing.T) map[string]string {
	paths, err := filepath.Glob("../*/*.go")
	if err != nil {
		t.Fatal(err)
	}
	all := map[string]string{}
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		add := func(name *ast.Ident, doc *ast.CommentGroup) { all[file.Name.Name+"."+name.Name] += doc.Text() }
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				add(node.Name, node.Doc)
			case *ast.GenDecl:
				for _, spec := range node.Specs {
					if value, ok := spec.(*ast.ValueSpec); ok {
						add(value.Names[0], node.Doc)
						add(value.Names[0], value.Doc)
					}
				}
			}
			return true
		})
	}
	return all
}

func TestTheListHasEachGuessAndHowItErrs(t *testing.T) {
	list := listed(t)
	for name, comment := range comments(t) {
		_, consequence, _ := strings.Cut(comment, "A wrong guess")
		if !strings.Contains(comment, "guesses") && consequence == "" {
			continue
		}
		var errs []string
		for _, way := range []string{"hides", "refuses"} {
			if strings.Contains(consequence, way) {
				errs = append(errs, way)
			}
		}
		if errs == nil || strings.Join(errs, " ") != list[name] {
			t.Errorf("a wrong guess of %s: its comment says %q, and the list %q", name, errs, list[name])
		}
		delete(list, name)
	}
	for name := range list {
		t.Errorf("the list has %s, but no comment says that it guesses", name)
	}
}
