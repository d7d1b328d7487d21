package args

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"flowcc/wrap/internal/system/files"
)

func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestExpand(t *testing.T) {
	dir := writeFiles(t, map[string]string{
		"outer": "a @inner @inner d", "inner": "b\r\nc", "empty": " \n", "loop": "x @loop",
		"marked": "\xef\xbb\xbfa", "wide": "\xff\xfea\x00 \x00\xe9\x00",
	})
	for line, want := range map[string]string{
		"@outer": "a b c b c d", "a @empty b": "a b", "@missing @ @.": "@missing @ @.", "@loop": "x @loop",
		"@marked": "a", "@wide": "a é",
	} {
		if got := strings.Join(expand(strings.Fields(line), dir), " "); got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func TestResponseQuotingIsGCCs(t *testing.T) {
	const text = `-DA="x y" '-DB=it\'s' -DC=a\ b "-DD=\"q\"" -DE='a'"b"c -DF=back\\slash` + "\t-DG='\"'\n"
	dir := writeFiles(t, map[string]string{"options": text})
	macros := say(t, "gcc", "@"+dir+"/options", "-dM", "-E", "-xc", os.DevNull)
	words := SplitResponse([]byte(text))
	for _, word := range words {
		if want := "#define " + strings.Replace(word[2:], "=", " ", 1) + "\n"; !strings.Contains(macros, want) {
			t.Errorf("gcc did not read %q", word)
		}
	}
	if len(words) != 7 {
		t.Errorf("got %q", words)
	}
}

func FuzzResponseFile(f *testing.F) {
	f.Add([]byte(`a "b c" 'd\'e' "" f\`))
	f.Add([]byte("\xff\xfea\x00\"\x00\x00"))
	f.Fuzz(func(t *testing.T, text []byte) {
		words := SplitResponse(files.Narrow(text))
		if again := SplitResponse(ResponseFile(words)); !slices.Equal(again, words) {
			t.Fatalf("%q is written so that it reads as %q", words, again)
		}
	})
}
