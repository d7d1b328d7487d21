package projectfile

import (
	"strings"
	"testing"
)

const label = "#pragma flowcc for(key) requires Key:secrecy\n"

func TestProofreadingPasses(t *testing.T) {
	for _, text := range []string{
		"",
		label + "/* #pragma flowcc for(pin) requires Pin:secrecy */ /* it's\n in doubt */\n// pragma \\\n continued\n",
		"#pragma once\r\n  # pragma flowcc for(f) \\ \r\n declassify(Key) \"see /* and ( \\\" here\"\r" + label,
		"#pragma flowcc for(f) /* why\n not */ enable(body)",
		"#include \"flowcc.h\"\nFLOWCC_REQUIRES(Key:secrecy)\nextern char\n  key[32];\n_Pragma(\"flowcc use(openssl)\")\n" + label,
		"struct peer {\n#pragma requires Key:secrecy\nint key;\n};\n#pragma param(1) any\nvoid f(int);\n",
		"#ifdef A\nstatic\n#endif\nint f(void) { return '}'; }\n#error it's wrong\n",
		"#pragma\u00a0flowcc use(openssl)\n// ends in \\",
	} {
		if err := proofread(text); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestProofreadingNamesTheLine(t *testing.T) {
	for text, want := range map[string]string{
		label + label[1:]:                             "line 2 does not start with '#pragma'",
		"/*\n*/\n+" + label:                           "line 3 does not start with '#pragma'",
		"\x1b[31m" + label:                            "line 1 does not start with '#pragma'",
		"FLOWCC_USE(openssl)\n":                       "line 1 uses FLOWCC_USE, but flowcc.h is not included",
		"```c\n" + label + "```\n":                    "line 1 is neither",
		label + "Our secrets\n":                       "line 2 is neither",
		"struct peer {\n" + label:                     "line 1 is neither",
		"#pragma flowcc for(a)\n return A:secrecy":    "line 2 is neither",
		label + "<<<<<<< HEAD\n":                      "line 2 is a conflict marker",
		"#pragma flowc enable_all(timing)\n":          "line 1 has the unknown pragma 'flowc'",
		"#define A \\\n1\n#pragma enable_all(timing)": "line 3 has the unknown pragma 'enable_all'",
	} {
		if err := proofread(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
