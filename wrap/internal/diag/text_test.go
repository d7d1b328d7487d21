package diag

// This file tests what is printed, above all where the source is odd or missing.

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"unicode/utf8"

	"flowcc/rewrite"
)

// leakAt is a finding at the "key" of "log_bytes(key);".
func leakAt(file string, line int, notes ...rewrite.Note) []rewrite.Finding {
	pos := rewrite.Pos{File: file, Line: line, Tokens: split("log_bytes(key);"), First: 2, Last: 2}
	return []rewrite.Finding{{Code: rewrite.CodeSecrecy, Pos: pos, Message: "leak", Notes: notes}}
}

func render(t testing.TB, findings []rewrite.Finding, unit Unit, style Style) string {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, Resolve(findings, unit), style); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestText(t *testing.T) {
	unit := Unit{Dir: sourceDir(t, " #pragma requires Key:secrecy\n\tlog_bytes(key); /* 日 */\r\n")}
	findings := leakAt("a.c", 2,
		rewrite.Note{Pos: rewrite.Pos{File: "a.c", Line: 1}, Message: "labelled here"},
		rewrite.Note{Pos: rewrite.Pos{File: "libc", Line: 7, Builtin: true}, Message: "takes no secret"},
		rewrite.Note{Message: "fix it"})
	expect(t, render(t, findings, unit, Style{}), `a.c:2:19: error: leak [flow-secrecy]
    2 |         log_bytes(key); /* 日 */
      |                   ^~~
a.c:1:2: note: labelled here
<built-in libc>: note: takes no secret
a.c:2:19: note: fix it
`)
	style := StyleOf([]string{"-fdiagnostics-color", "-fno-diagnostics-show-caret"}, io.Discard)
	style.Severity = Warning
	expect(t, render(t, leakAt("a.c", 2), unit, style),
		"\x1b[01m\x1b[Ka.c:2:19:\x1b[m\x1b[K \x1b[01;35m\x1b[Kwarning: \x1b[m\x1b[Kleak [\x1b[01;35m\x1b[Kflow-secrecy\x1b[m\x1b[K]\n")
}

func TestRanges(t *testing.T) {
	for _, c := range []struct{ source, output, want string }{
		{"f(key + 1);", "f(key + 1);", "key + 1"},
		{"f(key + ONE(x));", "f(key + 1);", "key + ONE(x)"},
		{"f(KEY + 1);", "f(key + 1);", "KEY + 1"},
		{"f(INC(key));", "f(key + 1);", "INC"},
		{"f(key + \\\n 1);", "f(key + 1);", "key +"},
	} {
		pos := rewrite.Pos{File: "a.c", Line: 1, Tokens: split(c.output), First: 2, Last: 4}
		expect(t, NewResolver(Unit{Dir: sourceDir(t, c.source)}, NewHeaders()).Place(pos).Excerpt.Marked, c.want)
	}
}

func TestTokensStandInForAMissingSource(t *testing.T) {
	dir := sourceDir(t, "int other = 1;\n")
	writeFile(t, dir, "empty.c", "")
	if err := syscall.Mkfifo(filepath.Join(dir, "fifo"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"gone.y", "a.c", "empty.c", "fifo", ".", os.DevNull, "/dev/zero", stdinName} {
		unit := Unit{Dir: dir, Text: []byte(`# 1 "` + name + "\"\n")}
		expect(t, render(t, leakAt(name, 1), unit, Style{}),
			name+":1:1: error: leak [flow-secrecy]\n    1 | log_bytes(key);\n      |           ^~~\n")
	}
}

func TestStandardInputIsASource(t *testing.T) {
	got := render(t, leakAt(stdinName, 1), Unit{Stdin: []byte("  log_bytes( key );")}, Style{})
	expect(t, got, "<stdin>:1:14: error: leak [flow-secrecy]\n    1 |   log_bytes( key );\n      |              ^~~\n")
}

func TestControlsAreEscaped(t *testing.T) {
	dir, name := t.TempDir(), "a\x1b[2J\n\u202e.c"
	writeFile(t, dir, name, "/*\x1b\u009b\u2066\xe9*/log_bytes(key);")
	findings := leakAt(name, 1)
	findings[0].Message = "'\a\u0085'"
	expect(t, render(t, findings, Unit{Dir: dir}, Style{}), `a<U+001B>[2J<U+000A><U+202E>.c:1:18: error: '<U+0007><U+0085>' [flow-secrecy]
    1 | /*<U+001B><U+009B><U+2066><e9>*/log_bytes(key);
      |                                           ^~~
`)

	text := render(t, findings, Unit{Dir: dir}, Style{JSON: true})
	var decoded []gccDiagnostic
	if err := json.Unmarshal([]byte(text), &decoded); err != nil || strings.ContainsFunc(strings.TrimSpace(text), IsControl) {
		t.Fatalf("%v in %q", err, text)
	}
	expect(t, decoded[0].Locations[0].Caret.File, name)
	expect(t, decoded[0].Message, findings[0].Message)
}

// crowdedLine gives a source of one line, and a finding for each of its leaks.
func crowdedLine(t testing.TB, leaks int) ([]rewrite.Finding, Unit) {
	source := "#define LOG(x) log_bytes(x)\n" + strings.Repeat("LOG(key); ", leaks)
	tokens := split(strings.Repeat("log_bytes(key);", leaks))
	findings := make([]rewrite.Finding, leaks)
	for i := range findings {
		pos := rewrite.Pos{File: "a.c", Line: 2, Tokens: tokens, First: 5*i + 2, Last: 5*i + 2}
		findings[i] = rewrite.Finding{Code: rewrite.CodeSecrecy, Pos: pos}
	}
	return findings, Unit{Dir: sourceDir(t, source), Text: []byte(`# 1 "a.c"`)}
}

func TestLongLineIsCut(t *testing.T) {
	findings, unit := crowdedLine(t, 1000)
	calls := strings.Repeat("LOG(key); ", 20)
	expect(t, render(t, findings[500:501], unit, Style{}), "a.c:2:5001: error:  [flow-secrecy]\n"+
		"    2 | ..."+calls+calls+"LOG...\n      | "+strings.Repeat(" ", 203)+"^~~\n")
}

func BenchmarkMegabyteLineOfErrors(b *testing.B) {
	findings, unit := crowdedLine(b, 100_000)
	for b.Loop() {
		render(b, findings, unit, Style{})
	}
}

func TestColor(t *testing.T) {
	terminal, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()
	for _, c := range []struct {
		out           io.Writer
		term, noColor string
		args          string
		want          bool
	}{
		{terminal, "xterm", "", "", true},
		{terminal, "dumb", "", "", false},
		{terminal, "xterm", "1", "", false},
		{terminal, "xterm", "1", "-fdiagnostics-color=always", true},
		{terminal, "xterm", "", "-fdiagnostics-color=never", false},
		{terminal, "xterm", "", "-fdiagnostics-plain-output", false},
		{terminal, "xterm", "", "-fno-diagnostics-color -fdiagnostics-color=auto", true},
		{io.Discard, "xterm", "", "-fdiagnostics-color=auto", false},
		{io.Discard, "xterm", "", "-fcolor-diagnostics", true},
	} {
		t.Setenv("TERM", c.term)
		t.Setenv("NO_COLOR", c.noColor)
		t.Setenv("GCC_COLORS", "error=01;31")
		if got := StyleOf(strings.Fields(c.args), c.out).Color; got != c.want {
			t.Errorf("%+v: colour is %v", c, got)
		}
	}
}

// FuzzResolve checks that any source and any output line give safe text.
func FuzzResolve(f *testing.F) {
	f.Add("#define M(x) f(x)\nM(a,\n key) + b; /* c\n*/ d", "f(key) + b; d", 2, 2, 4)
	f.Add("\uFEFF# pragma a \\\r\n b\r_Pragma(\"c\") R\"x(\n)x\" '", "", 3, 0, 0)
	f.Add("a ??( \\ \n\x1b\xe9 ) ((", "a [ \xe9", 1, 9, -1)
	f.Fuzz(func(t *testing.T, source, output string, line, first, last int) {
		pos := rewrite.Pos{File: stdinName, Line: line, Tokens: split(output), First: first, Last: last}
		unit := Unit{Stdin: []byte(source), Text: []byte("# 1 \"<stdin>\"\n"), Args: []string{"-D" + output}}
		text := render(t, []rewrite.Finding{{Code: rewrite.CodeLabel, Pos: pos}}, unit, Style{})
		if !utf8.ValidString(text) || strings.ContainsFunc(strings.ReplaceAll(text, "\n", ""), IsControl) || strings.Count(text, "\n") > 3 {
			t.Errorf("unsafe text %q", text)
		}
		if place := NewResolver(unit, NewHeaders()).Place(pos); place.Exact && place.End.Byte <= place.Start.Byte {
			t.Errorf("empty range in %+v", place)
		}
	})
}
