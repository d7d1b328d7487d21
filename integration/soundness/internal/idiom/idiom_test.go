package idiom

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestMendingOnlyHidesTheMask(t *testing.T) {
	for seed := range uint64(100) {
		bare, mended := Generate(rand.New(rand.NewPCG(seed, 0)), "f", false), Generate(rand.New(rand.NewPCG(seed, 0)), "f", true)
		before, rest, _ := strings.Cut(bare, " mask = ")
		mask, after, _ := strings.Cut(rest, ";")
		if want := before + " mask = hide(" + mask + ");" + after; mended != want || strings.Contains(bare, "@") {
			t.Fatalf("seed %d: got\n%s\nand mended\n%s", seed, bare, mended)
		}
	}
}
