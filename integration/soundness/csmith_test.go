package soundness_test

// This file has Csmith supply C that nobody chose, with labels whose verdict is known.

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

const (
	unreachedLabel = "#pragma requires Key:secrecy\nint unreached;\nvoid count(void) { unreached++; }\n"
	inferAll       = "#pragma flowcc enable_all(infer)\nvoid planted_sink(long long);\n"
)

func TestCsmith(t *testing.T) {
	eachSeed(t, 12, func(t *testing.T, seed uint64) {
		dir := t.ArtifactDir()
		text := output(t, dir, "csmith", "--seed", fmt.Sprint(seed), "--max-funcs", "5")
		findings := func(name, text string) []finding {
			return check(t, dir, name, text, compilerFor(seed), "-I/usr/include/csmith")
		}
		for _, f := range findings("unreached.c", unreachedLabel+text) {
			t.Errorf("with a label that reaches nothing: %+v", f)
		}
		labelled := inferAll + labelGlobals(text)
		for _, f := range findings("labelled.c", labelled) {
			t.Errorf("with every global labelled: %+v", f)
		}
		leaky, line := plantLeak(labelled, seed)
		if got := findings("leaky.c", leaky); len(got) != 1 || got[0].Line != line || got[0].Code != "flow-secrecy" {
			t.Errorf("with a leak at line %d: %+v", line, got)
		}
	})
}

// labelGlobals makes each global a secret, and releases it where main prints it.
// It adds one of its own, since a small program may have none.
func labelGlobals(text string) string {
	global := regexp.MustCompile(`(?m)^static [^(=\n]*\bg_\d+`)
	printed := regexp.MustCompile(`(?m)^ *transparent_crc(_bytes)? ?\(`)
	text = global.ReplaceAllString("static int g_0;\n"+text, "#pragma requires Key:secrecy\n$0")
	return printed.ReplaceAllString(text, "#pragma flowcc declassify(Key)\n$0")
}

// plantLeak passes a global through a local to an external function, in some block. It gives the line.
func plantLeak(text string, seed uint64) (string, int) {
	r := random(seed)
	scalars := []string{"g_0"}
	for _, match := range regexp.MustCompile(`transparent_crc\((g_[\w.]+),`).FindAllStringSubmatch(text, -1) {
		scalars = append(scalars, match[1])
	}
	blocks := regexp.MustCompile(`\{ /\* block id: \d+ \*/\n`).FindAllStringIndex(text, -1)
	at := blocks[r.IntN(len(blocks))][1]
	leak := fmt.Sprintf("{ long long planted = %s; planted_sink(planted); }\n", scalars[r.IntN(len(scalars))])
	return text[:at] + leak + text[at:], strings.Count(text[:at], "\n") + 1
}
