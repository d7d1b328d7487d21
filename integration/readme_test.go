package integration

import (
	"os"
	"path/filepath"
	"testing"
)

// TestReadme follows the README in the demo's project. Its first block is the demo and these tests.
func TestReadme(t *testing.T) {
	t.Parallel()
	r := manualReader{t: t, page: "README.md", dir: t.TempDir(), compiler: "gcc"}
	if err := os.CopyFS(r.dir, os.DirFS(filepath.Join(examplesDir, "first-leak"))); err != nil {
		t.Fatal(err)
	}
	for _, block := range blocksOfPage(t, r.page)[1:] {
		r.follow(block.Text)
	}
}
