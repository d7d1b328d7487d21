package inputs

import "testing"

func TestSwapPolicies(t *testing.T) {
	const (
		open, end = "# 1 \"p.h\" 1\n", "# 0 \"<command-line>\" 2\n"
		old       = open + "#pragma flowcc old\n" + end
		fresh     = open + "\n# 9 \"p.h\"\n#pragma flowcc new\n" + end
		code      = "# 1 \"a.c\"\nint x;\n"
	)
	for _, c := range [][3]string{
		{old + code, fresh, fresh + code},
		{old + code + old, fresh, ""},
		{old + code, open + "int y;\n" + end, ""},
		{open + "# 1 \"q.h\" 1\n# 2 \"p.h\" 2\n" + end + code, fresh, ""},
		{code, "", ""},
	} {
		got := SwapPolicies([]byte(c[0]), []byte(c[1]), func(path string) bool { return path == "p.h" })
		if (got == nil) != (c[2] == "") || got != nil && (string(got.Text) != c[2] || string(got.Before)+end != old || string(got.After)+end != fresh) {
			t.Errorf("%q with %q gives %q", c[0], c[1], got)
		}
	}
}

func TestHasOnlyPragmas(t *testing.T) {
	for text, want := range map[string]bool{
		"/* why */\n#pragma flowcc use(zlib)\n": true, "#define key other\n": false, "%:include <a.h>\n": false, `_Pragma("once")`: false,
	} {
		if HasOnlyPragmas([]byte(text)) != want {
			t.Errorf("%q: want %t", text, want)
		}
	}
}
