package headers

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEvidence(t *testing.T) {
	for want, texts := range map[Reach][]string{
		Reachable: {
			"#pragma requires K:secrecy", "\xef\xbb\xbf#pragma param any", " \f# /* c\n */ pragma\treturn x",
			"int a;\r#pragma flowcc ignore", "/* c */ #pragma flowcc", "%:pragma requires", "#pra\\ \r\ngma req\\\nuires",
			"#pragma reqires K: (integrity, secrecy)", `_Pragma ( "param(1) any" )`, "_Prag\\\nma(\"return\")",
		},
		Guarded: {"#if defined(A) && \\\n defined(__FLOWCC__)"},
		Doubtful: {
			"#include NAME", "#define P(x) _Pragma(#x)", "#define P _Pragma", `_Pragma(L"param any")`,
			"CAT(_Pra, gma)(x)", "#define P _ ## Pragma x", "M(K:secrecy)", "#pragma other /*\n*/ K:integrity",
			"??=pragma requires", "#requires x",
		},
		Unreachable: {
			"", "int secrecy, integrity, requires;", "#pragma once\n#pragma parameter x", `_Pragma("GCC diagnostic push")`,
			"#define S(param) #param", "/* The\n #include's are safe. */", "/* Pragma names */", "EVP_PKEY P;", "a ? b : c; \\",
			"# define __glibc_macro_warning1(message) _Pragma (#message)",
		},
	} {
		for _, text := range texts {
			if got := examine([]byte(text)); got.reach != want {
				t.Errorf("%q: got %d (%s), want %d", text, got.reach, got.reason, want)
			}
		}
	}
}

func TestHasAnnotation(t *testing.T) {
	for text, want := range map[string]bool{
		"int a;\n#pragma flowcc use(x)\n": true, "  #pragma x K : secrecy": true,
		"#pragma pack(1)\nchar *s = \"#pragma requires K:secrecy\";": false,
	} {
		if HasAnnotation([]byte(text)) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

// layOut writes files. A text that starts with "->" makes a link.
func layOut(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		err := os.MkdirAll(filepath.Dir(path), 0o700)
		if target, isLink := strings.CutPrefix(text, "->"); err == nil && isLink {
			err = os.Symlink(target, path)
		} else if err == nil {
			err = os.WriteFile(path, []byte(text), 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestScanFollowsIncludes(t *testing.T) {
	const key = "#pragma requires K:secrecy\n"
	for name, c := range map[string]struct {
		files map[string]string
		want  Reach
	}{
		"under a false condition": {map[string]string{"a.c": "#if 0\n#include <k.h>\n#endif", "two/k.h": key}, Reachable},
		"beside the includer":     {map[string]string{"a.c": "#include <s/h.h>", "one/s/h.h": `#include "k.h"`, "one/s/k.h": key}, Reachable},
		"include_next":            {map[string]string{"a.c": "#include <k.h>", "one/k.h": "#include_next <k.h>", "two/k.h": key}, Reachable},
		"back in the first dir":   {map[string]string{"a.c": "#include <h.h>", "two/h.h": "#import <k.h>", "one/k.h": key}, Reachable},
		"up from a linked dir":    {map[string]string{"a.c": `#include "l/../k.h"`, "l": "->x/y", "x/y/z": "", "x/k.h": key}, Reachable},
		"beside a link": {map[string]string{
			"a.c": "#include \"h.h\"\n#include \"x/h.h\"", "h.h": `#include "k.h"`, "x/h.h": "->../h.h", "x/k.h": key,
		}, Reachable},
		"doubt does not hide more": {map[string]string{"a.c": "#include M\n#include <k.h>", "two/k.h": key}, Reachable},
		"only precompiled":         {map[string]string{"a.c": "#include <k.h>", "one/k.h.gch": "CPCH"}, Doubtful},
		"a device":                 {map[string]string{"a.c": `#include "/dev/zero"`}, Doubtful},
		"no source":                {map[string]string{}, Doubtful},
		"a cycle by longer paths":  {map[string]string{"a.c": `#include "x/h.h"`, "x/h.h": `#include "../x/h.h"`}, Unreachable},
		"not included":             {map[string]string{"a.c": "#include <missing.h>\n#include <k.h>", "k.h": key, "one/k.h/x": key}, Unreachable},
	} {
		scanner := NewScanner(layOut(t, c.files))
		scanner.Source("a.c")
		scanner.Search("one", "missing", "two")
		if got, reason := scanner.Result(); got != c.want {
			t.Errorf("%s: got %d (%s), want %d", name, got, reason, c.want)
		}
	}
}

func FuzzEvidence(f *testing.F) {
	f.Add("#include <a.h>\n/* */ %: pragma x\\\r\n_Pragma(\"a\") ??= K:(\\")
	f.Fuzz(func(t *testing.T, before string) {
		if got := examine([]byte(before + "\n\n#pragma requires K:secrecy\n")); got.reach != Reachable {
			t.Fatalf("%q hides an annotation", before)
		}
	})
}
