package integration

import "testing"

// TestReadme runs the README's example. Its first block is the demo and these tests.
func TestReadme(t *testing.T) {
	t.Parallel()
	r := manualReader{t: t, dir: t.TempDir(), compiler: "gcc"}
	for _, block := range blocksOfPage(t, "README.md")[1:] {
		r.follow(block.Text)
	}
}
