package wipe

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/ir/violation"
)

func TestFaults(t *testing.T) {
	const head = "# 1 \"/usr/include/more.h\" 1 3\nvoid explicit_bzero(void *, size_t), free(void *);\n# 1 \"sample.c\" 2\n"
	for code, want := range map[string][]violation.Lapse{
		"strcpy(k, key); if (n) return;":                                nil,
		"if (n) return; strcpy(k, key); explicit_bzero(k, 16);":         nil,
		"strcpy(k, key); if (n) return; explicit_bzero(k, 16);":         {violation.LeftOnExit},
		"strcpy(k, key); memset(k, 0, 16);":                             {violation.Droppable},
		"strcpy(k, key); memset(k, 0, 16); puts(k);":                    nil,
		"if (n) { free(p); return; } explicit_bzero(p, 16); free(p);":   {violation.FreedBare},
		"if (!*p) { free(p); return; } explicit_bzero(p, 16); free(p);": nil,
	} {
		body := sample.Frame(t, sample.Plan(t, sample.Whole+head+"void f(char *p, int n) { char k[16];"+code+"}"), "f").Body
		var got []violation.Lapse
		for _, fault := range NewFinder(track.NewProgram(), []*ir.Body{body}, nil).Faults(body, func(ir.Value) bool { return true }) {
			got = append(got, fault.Lapse)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", code, got, want)
		}
	}
}
