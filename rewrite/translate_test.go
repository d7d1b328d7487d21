package rewrite

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const secretKey = "#pragma requires Key:secrecy\nint key;\nvoid print(int);\n"

func translate(t *testing.T, text string) *Translation {
	t.Helper()
	translation, err := Translate(Input{Text: []byte(text), Name: "a.c"})
	if err != nil {
		t.Fatal(err)
	}
	return translation
}

// errorAt is a compiler's error on the line of the translation that has the text.
func errorAt(t *testing.T, translation *Translation, text string) CompilerError {
	t.Helper()
	before, _, found := strings.Cut(string(translation.Chunks[0].Text), text)
	if !found {
		t.Fatalf("no %s in:\n%s", text, translation.Chunks[0].Text)
	}
	return CompilerError{Line: strings.Count(before, "\n") + 1, Message: "expected 'int', got '__fln_KeyS' for 'key__fln'"}
}

func TestOnlyWhatALabelTouchesIsTranslated(t *testing.T) {
	translation := translate(t, secretKey+`
		typedef int needed, unneeded_too; typedef int unneeded;
		void other(int key);
		int untouched(void) { return @; }
		void run(needed n) { key = n; }`)
	if text := string(translation.Chunks[0].Text); !strings.Contains(text, "typedef int needed") ||
		strings.Contains(text, "unneeded;") || strings.Contains(text, "other") || strings.Contains(text, "untouched") {
		t.Errorf("got:\n%s", text)
	}
	if chunks := translate(t, secretKey+"int run(int n) { return n; }").Chunks; chunks != nil {
		t.Errorf("nothing is to be judged, but got %d chunks", len(chunks))
	}
}

// It is the compiler's error that makes a finding, and its silence is no pass.
func TestFindingsFollowTheCompiler(t *testing.T) {
	translation := translate(t, secretKey+"void run(int n) {\nkey = n;\nprint(key);\n}")
	refused, granted := errorAt(t, translation, "print(("), errorAt(t, translation, "key__fln =")
	warning := CompilerError{Line: granted.Line, Message: "unused [-Werror=unused]", Warning: true}
	for want, errs := range map[string][]CompilerError{
		"6 flow-secrecy;":                  {refused, warning},
		"6 flow-unchecked;":                nil,
		"5 flow-unchecked;6 flow-secrecy;": {refused, granted},
	} {
		got := ""
		for _, f := range translation.Findings(errs) {
			got += fmt.Sprintf("%d %s;", f.Pos.Line, f.Code)
			if strings.Contains(f.Message, "__fln") {
				t.Errorf("a generated name shows in %q", f.Message)
			}
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	var labels strings.Builder
	for i := range maxLabels + 1 {
		fmt.Fprintf(&labels, "#pragma requires L%d:secrecy\nint v%d;\n", i, i)
	}
	const deep = 1_000_000
	for text, want := range map[string]string{
		labels.String(): "label names",
		secretKey + "int f() { return " + strings.Repeat("(", deep) + "key" + strings.Repeat(")", deep) + "; }": "a.c:4 is nested",
		secretKey + "int f() { return key" + strings.Repeat("+1", deep) + "; }":                                 "a.c:4 is nested",
		secretKey + "int f() { return " + strings.Repeat("!", deep) + "key; }":                                  "a.c:4 is nested",
		secretKey + "int f() " + strings.Repeat("{", deep) + "key;" + strings.Repeat("}", deep):                 "a.c:4 is nested",
		secretKey + "int f() { int " + strings.Repeat("*", deep) + "p = key; }":                                 "a.c:4 is nested",
	} {
		if _, err := Translate(Input{Text: []byte(text), Name: "a.c"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: got %v", text[len(secretKey):], err)
		}
	}
}

// FuzzTranslate starts from the cases, which are near enough to preprocessed C.
func FuzzTranslate(f *testing.F) {
	cases, _ := filepath.Glob("../integration/testdata/cases/*/*.c")
	for _, path := range cases {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	const libc = "#pragma flowcc for(memcpy) copy(2 -> 1)\n#pragma flowcc for(memset) wipe(2, 3 -> 1)\n"
	f.Fuzz(func(t *testing.T, text []byte) {
		translation, err := Translate(Input{Text: text, Libc: libc})
		if err != nil {
			return
		}
		translation.Facts()
		var everyLine []CompilerError
		for i, chunk := range translation.Chunks {
			if strings.Count(string(chunk.Text), "\n") != len(translation.lines[i]) {
				t.Fatal("the lines of a chunk are miscounted")
			}
			for line := range translation.lines[i] {
				everyLine = append(everyLine, CompilerError{Chunk: i, Line: line + 1})
			}
		}
		for _, finding := range translation.Findings(everyLine) {
			if finding.Message == "" {
				t.Fatal("a finding has no words")
			}
		}
	})
}
