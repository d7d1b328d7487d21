package diag

// This file holds columns and the JSON form against gcc's own.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"flowcc/rewrite"
)

// compareWithGCC has gcc point at each undeclared name that starts with "key".
func compareWithGCC(t *testing.T, text string, args ...string) {
	t.Helper()
	dir := sourceDir(t, text)
	cmd := exec.Command("gcc", append(args, "-w", "-fsyntax-only", "-fdiagnostics-format=json", "a.c")...)
	cmd.Dir = dir
	theirs, _ := cmd.CombinedOutput() // It fails, as it is meant to.
	want := decodeGCC(t, theirs)

	for _, cc := range compilers() {
		unit := preprocess(t, cc, dir, "-w")
		unit.Args = args
		var findings []rewrite.Finding
		tokens, _ := positions(unit, func(word string) bool { return strings.HasPrefix(word, "key") })
		for _, pos := range tokens {
			findings = append(findings, rewrite.Finding{Code: rewrite.CodeSecrecy, Pos: pos})
		}
		var ours bytes.Buffer
		if err := WriteGCCJSON(&ours, Resolve(findings, unit), StyleOf(args, &ours)); err != nil {
			t.Fatal(err)
		}
		got := decodeGCC(t, ours.Bytes())
		if len(got) != len(want) {
			t.Fatalf("%s: %d diagnostics, and gcc has %d", cc, len(got), len(want))
		}
		for i := range got {
			if got[i].Locations[0] != want[i].Locations[0] || got[i].ColumnOrigin != want[i].ColumnOrigin {
				t.Errorf("%s: got %+v\nwant %+v", cc, got[i].Locations, want[i])
			}
		}
	}
}

func decodeGCC(t *testing.T, text []byte) []gccDiagnostic {
	t.Helper()
	var list []gccDiagnostic
	decoder := json.NewDecoder(bytes.NewReader(text))
	if err := decoder.Decode(&list); err != nil || len(list) == 0 {
		t.Fatalf("no diagnostics: %v\n%s", err, text)
	}
	return list
}

func TestColumnsAreGCCs(t *testing.T) {
	t.Parallel()
	for name, text := range map[string]string{
		"tabs":             "int f(void) {\n\tint a;\t\treturn \tkey;}\n",
		"UTF-8":            "int f(void) {\n/*é日本😀e\u0301*/\treturn key;}\n",
		"UTF-8 name":       "int f(void) {\nint é; return é + key;}\n",
		"Latin-1":          "int f(void) {\nreturn \"\xe9\xe8\"[0] /*\xfc*/ + key;}\n",
		"byte order mark":  "\uFEFFint f(void) {return key;}\n",
		"CRLF":             "int f(void) {\r\nint a; \\\r\n return key;}\r\n",
		"lone CR":          "int f(void) {\rint a;\r return key;}\r",
		"LF then CR":       "int f(void) {\n\rint a;\r return key;}\r",
		"form feed":        "\f\nint f(void) {\n\f\vreturn key;}\n",
		"controls":         "int f(void) {\n/*\x00\x01\x1b\x7f\u0085\u200b\u00ad\u202e\u202c*/return key;}\n",
		"no final newline": "int f(void) {return key;}",
		"long line":        "int f(void) {\n/*" + strings.Repeat("日\té", 500) + "*/return key;}\n",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			compareWithGCC(t, text)
		})
	}
}

func TestColumnOptionsAreGCCs(t *testing.T) {
	t.Parallel()
	for _, option := range []string{"-ftabstop=4", "-ftabstop=0", "-fdiagnostics-column-unit=byte", "-fdiagnostics-column-origin=0"} {
		compareWithGCC(t, "int f(void) {\n\t/*日*/\treturn key;}\n", option)
	}
}

func TestWidthsAreGCCs(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	for _, r := range "ßΩЖ\u0301\u0600\u0903\u094D\u0E31\u1100\u1160\u200D\u2028€⌚☺\u3000あ\u3099㉈䷀中한\uD7B0\uFE0FＡｱ\uFFFD𝐀😀𠀀\U000E0100" {
		fmt.Fprintf(&text, "/*%c*/ int a%x = key%[2]x;\n", r, int(r))
	}
	compareWithGCC(t, text.String())
}
