package macro

import (
	"fmt"
	"strings"
	"testing"
)

func TestNames(t *testing.T) {
	const paste = "CAT_(a,b) a ## b; CAT(a,b) CAT_(a,b); "
	doubling := "d0(x) x x"
	for i := 1; i < 40; i++ {
		doubling += fmt.Sprintf("; d%d(x) d%d(d%d(x))", i, i-1, i-1)
	}
	for lines, want := range map[string]string{
		"f g":                                "g",
		"f (g)":                              "g",
		"f g; g h":                           "h",
		"f f":                                "",
		"f g; g f":                           "",
		"f ":                                 "",
		"f 12":                               "",
		"f s.g":                              "",
		"f(x) g":                             "",
		"f P(f); P(s) acme_##s":              "acme_f",
		paste + "N acme; f CAT(N, _f)":       "acme_f",
		paste + "N acme; f CAT_(N, _f)":      "N_f",
		paste + "f CAT(, g)":                 "g",
		"f S(g); S(x) #x":                    "",
		"f V(a, g); V(x,...) __VA_ARGS__":    "g",
		"f V(g); V(rest...) rest":            "g",
		"f g; -f":                            "g",
		"f g; -f; f h":                       "g h",
		paste + "f CAT(N, _f); N a; -N; N b": "a_f b_f",
		doubling + "; f d39(g)":              "",
		"f P(; P(x) x":                       "",
	} {
		var text strings.Builder
		for line := range strings.SplitSeq(lines, "; ") {
			if name, undefines := strings.CutPrefix(line, "-"); undefines {
				text.WriteString("#undef " + name + "\n")
			} else {
				text.WriteString("#define " + line + "\n")
			}
		}
		found := Names([]byte(text.String()), func(name string) bool { return name == "f" })
		if got := strings.Join(found["f"], " "); got != want {
			t.Errorf("%.80s: got %q, want %q", lines, got, want)
		}
	}
}
