package tangle

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestAProgramUsesItsLibraryAndEndsWithTheLeak(t *testing.T) {
	library := Library{Pack: "zlib", Header: "zlib.h", Context: "z_stream", Calls: []string{"deflateEnd(&@->context);"}}
	calls := 0
	for seed := range uint64(20) {
		text := Generate(rand.New(rand.NewPCG(seed, 0)), library)
		calls += strings.Count(text, "deflateEnd(")
		if !strings.HasSuffix(text, "\n"+Leak+"\n") || strings.Contains(text, "@") || strings.Contains(text, "%!") {
			t.Fatalf("seed %d:\n%s", seed, text)
		}
	}
	if calls == 0 {
		t.Error("no program calls the library")
	}
}
