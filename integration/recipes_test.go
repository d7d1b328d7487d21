package integration

// This file makes sure that no recipe is added to the docs without a script that runs it.

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"flowcc/integration/internal/harness"
)

func TestEveryRecipeIsRun(t *testing.T) {
	t.Parallel()
	// TestCcache and TestDistcc choose these themselves.
	used := []string{"docs/build-systems.md ccache 1", "docs/build-systems.md ccache 2", "docs/build-systems.md distcc 1"}
	used = append(used, snippetsOfScripts(t, "testdata/*/*.txtar")...)
	used = append(used, snippetsOfScripts(t, "testdata/script/*/*.txtar")...)
	for _, page := range []string{"docs/build-systems.md", "docs/install.md", "docs/link.md"} {
		blocks, err := harness.Blocks(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range blocks {
			if name := fmt.Sprintf("%s %s %d", page, block.Heading, block.Number); !slices.Contains(used, name) {
				t.Errorf("no script runs %s:\n%s", name, block.Text)
			}
		}
	}
}

// snippetsOfScripts lists "PAGE HEADING N" for each snippet command in the matching files.
func snippetsOfScripts(t *testing.T, pattern string) []string {
	t.Helper()
	scripts, err := filepath.Glob(pattern)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, script := range scripts {
		text, err := os.ReadFile(script)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			if words := strings.Fields(strings.ReplaceAll(line, "'", "")); len(words) > 2 && words[0] == "snippet" {
				names = append(names, strings.Join(words[2:], " "))
			}
		}
	}
	return names
}
