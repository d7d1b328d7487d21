package headers

import "testing"

func TestCutMacros(t *testing.T) {
	const builtIn, raw = "# 0 \"<built-in>\"\n", "s = R\"x(\n#define C )\"\n#define D )x\";\n"
	code, macros := CutMacros([]byte(builtIn + "#define A 1\n" + builtIn + "#define B(x) \"(x)\"\n# 1 \"a.c\"\n" + raw + "#undef A\n#pragma once\nint a;"))
	if want := builtIn + "\n# 1 \"a.c\"\n" + raw + "\n#pragma once\nint a;"; string(code) != want {
		t.Errorf("got the code %q, want %q", code, want)
	}
	if want := "#define A 1\n#define B(x) \"(x)\"\n#undef A\n"; string(macros) != want {
		t.Errorf("got the macros %q, want %q", macros, want)
	}
}
