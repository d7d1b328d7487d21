package diag

import (
	"slices"
	"testing"
)

func TestUnitsThatShareHeadersHaveOnlyTheirOwnMacros(t *testing.T) {
	dir, headers := t.TempDir(), NewHeaders()
	writeFile(t, dir, "a.h", "#define BOTH a\n#define ONLY_A\n")
	writeFile(t, dir, "b.h", "#define BOTH b\n")
	for _, c := range []struct {
		markers, option string
		both            []string
		hasOnlyA        bool
	}{
		{"# 1 \"a.h\"\n# 1 \"b.h\"\n", "-O2", []string{"a", "b"}, true},
		{"# 1 \"b.h\"\n# 1 \"a.h\"\n", "-DBOTH=option", []string{"option", "b", "a"}, true},
		{"# 1 \"b.h\"\n# 1 \"missing.h\"\n", "-O2", []string{"b"}, false},
	} {
		m := NewResolver(Unit{Dir: dir, Args: []string{c.option}, Text: []byte(c.markers)}, headers).allMacros()
		var both []string
		for _, d := range m.likeliest("BOTH") {
			both = append(both, d.words()...)
		}
		if !slices.Equal(both, c.both) || m.has("ONLY_A") != c.hasOnlyA {
			t.Errorf("%q: BOTH is %v, and ONLY_A is defined: %v", c.markers, both, m.has("ONLY_A"))
		}
	}
}
