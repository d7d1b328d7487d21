package integration

// This file follows the pages that teach by example, as a reader would.

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"flowcc/integration/internal/harness"
	"flowcc/rewrite"
)

// TestManual acts on each block of a page in turn: it saves one that opens with
// /* NAME.c */, applies a diff, and runs commands.
func TestManual(t *testing.T) {
	t.Parallel()
	for page, start := range map[string]string{
		"docs/tutorial.md":        filepath.Join(examplesDir, "tutorial"),
		"docs/constant-time.md":   "",
		"docs/errors.md":          "",
		"docs/everyday.md":        "",
		"docs/init.md":            "",
		"docs/baseline.md":        "",
		"docs/large-programs.md":  "",
		"docs/html.md":            "",
		"docs/packs.md":           "",
		"docs/limits.md":          "",
		"docs/untrusted-input.md": "",
		"examples/README.md":      examplesDir,
	} {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			withEachCompiler(t, func(t *testing.T, compiler string) {
				r := manualReader{t: t, page: page, dir: t.TempDir(), compiler: compiler}
				if start != "" {
					if err := os.CopyFS(r.dir, os.DirFS(start)); err != nil {
						t.Fatal(err)
					}
				}
				for _, block := range blocksOfPage(t, page) {
					r.follow(block.Text)
				}
			})
		})
	}
}

// TestManualShowsEachCode checks that each error code has an entry whose program draws it.
func TestManualShowsEachCode(t *testing.T) {
	t.Parallel()
	blocks := blocksOfPage(t, "docs/errors.md")
	for _, code := range rewrite.Codes() {
		if !slices.ContainsFunc(blocks, func(b harness.Block) bool {
			return b.Heading == code.String() && strings.Contains(b.Text, "["+code.String()+"]\n")
		}) {
			t.Errorf("no entry shows %s", code)
		}
	}
}

func blocksOfPage(t *testing.T, page string) []harness.Block {
	t.Helper()
	blocks, err := harness.Blocks(page)
	if err != nil || len(blocks) == 0 {
		t.Fatalf("no blocks in %s: %v", page, err)
	}
	return blocks
}

// manualReader is a reader's directory and shell.
type manualReader struct {
	t                   *testing.T
	page, dir, compiler string
	// exports are the export commands so far, which later commands inherit.
	exports string
}

func (r *manualReader) follow(block string) {
	file := regexp.MustCompile(`^/\* (\w+\.c) \*/\n`).FindStringSubmatch(block)
	switch {
	case file != nil:
		r.save(file[1], block)
	case strings.HasPrefix(block, "--- "):
		r.save("edit.diff", block)
		r.run("git apply edit.diff", nil)
	case strings.HasPrefix(block, "$ "):
		for step := range strings.SplitSeq(strings.TrimSuffix(block[2:], "\n"), "\n$ ") {
			lines := strings.Split(step, "\n")
			r.run(lines[0], lines[1:])
		}
	default:
		r.t.Errorf("this block cannot be run:\n%s", block)
	}
}

func (r *manualReader) save(name, text string) {
	if err := os.WriteFile(filepath.Join(r.dir, name), []byte(text), 0o600); err != nil {
		r.t.Fatal(err)
	}
}

// run expects the lines shown, and no other error. A command fails if it shows one.
func (r *manualReader) run(command string, shown []string) {
	if strings.HasPrefix(command, "export ") {
		r.exports += command + "\n"
		return
	}
	out, status := outputIn(r.t, r.dir, r.compiler, "sh", "-c", r.exports+command)
	errorsShown := strings.Count(strings.Join(shown, "\n"), "error: ")
	if (status == 0) != (errorsShown == 0) || strings.Count(out, "error: ") != errorsShown {
		r.t.Fatalf("%s: want %d errors, got:\n%s", command, errorsShown, out)
	}
	for _, line := range shown {
		if printed := strings.Split(out, "\n"); !slices.Contains(printed, line) && !r.reword(line, printed) {
			r.t.Errorf("%s does not print\n%s\nbut:\n%s", command, line, out)
		}
	}
}

// reword puts flowcc's present words for a diagnostic in the page, under -update.
// The line and the severity must still be those shown. It says whether they are.
func (r *manualReader) reword(shown string, printed []string) bool {
	head := regexp.MustCompile(`^(\S+:\d+):\d+(: \w+: ).*`)
	at := slices.IndexFunc(printed, func(line string) bool {
		return head.ReplaceAllString(line, "$1$2") == head.ReplaceAllString(shown, "$1$2")
	})
	if !*update || at < 0 {
		return false
	}
	// Both compilers give the same words, and only one may write.
	if r.compiler == "gcc" {
		path := filepath.Join("..", r.page)
		text := strings.ReplaceAll(string(textOfFiles(r.t, path)), shown+"\n", printed[at]+"\n")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			r.t.Fatal(err)
		}
	}
	return true
}
