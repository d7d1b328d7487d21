package untrusted_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

const header = sample.Whole + `# 1 "/usr/include/more.h" 1 3
int system(const char *), sscanf(const char *, const char *, ...), snprintf(char *, size_t, const char *, ...);
void *dlopen(const char *, int);
const unsigned short **__ctype_b_loc(void);
const int **__ctype_tolower_loc(void);
struct set { long __fds_bits[16], others[16]; };
# 1 "sample.c" 2
`

// first gives the first instruction of a kind in a function with some statements.
func first(t *testing.T, op ir.Op, statements string) (*ir.Body, *ir.Instr) {
	t.Helper()
	b := sample.Unit(t, header+"void f(char *p, int *a, int *b, struct set *s, __builtin_va_list list) { "+statements+"; }").Bodies[0]
	return b, &b.Instrs[slices.IndexFunc(b.Instrs, func(in ir.Instr) bool { return in.Op == op })]
}

func TestWhichParameterTakesNoUntrustedText(t *testing.T) {
	type sink struct {
		param int
		kind  library.Sink
	}
	for source, want := range map[string]sink{
		"system(p)":         {0, library.CommandSink},
		"dlopen(p, 0)":      {0, library.LibrarySink},
		"snprintf(p, 8, p)": {2, library.FormatSink},
		"sscanf(p, p)":      {1, library.FormatSink},
		"vprintf(p, list)":  {0, library.FormatSink},
		"puts(p)":           {param: -1},
	} {
		b, call := first(t, ir.Call, source)
		if param, kind := untrusted.TextSink(b.Callee(call)); (sink{param, kind}) != want {
			t.Errorf("%s: got parameter %d as sink %d", source, param, kind)
		}
	}
}

func TestWhichArgumentsOfScanfAreCounts(t *testing.T) {
	for format, want := range map[string][]int{
		`"%d%n"`:      {3},
		`"%n%hhn"`:    {2, 3},
		`"%*d %n%d"`:  {2},
		`"%%n%d%n"`:   {3},
		`"%[]%n]%n"`:  {3},
		`"%[^]%n]%n"`: {3},
		`"%d%d%n"`:    nil,
		`"%2$n%1$d"`:  nil,
		`"%d %"`:      nil,
		`"%["`:        nil,
		`p`:           nil,
	} {
		b, call := first(t, ir.Call, "sscanf(p, "+format+", a, b)")
		var got []int
		for _, count := range untrusted.ScannedCounts(b, call) {
			got = append(got, slices.Index(call.Extra.Args, count))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got the arguments %v, want %v", format, got, want)
		}
	}
}

func TestTheTablesOfMacrosAreKnown(t *testing.T) {
	for table, want := range map[string]untrusted.Table{
		"(*__ctype_b_loc())":       untrusted.Classes,
		"(*__ctype_tolower_loc())": untrusted.Cases,
		"s->__fds_bits":            untrusted.Descriptors,
		"s->others":                untrusted.NoTable,
		"a":                        untrusted.NoTable,
	} {
		b, index := first(t, ir.Offset, "*b = "+table+"[*p]")
		if got := untrusted.TableOf(b, index.X); got != want {
			t.Errorf("%s: got %d, want %d", table, got, want)
		}
	}
}

func TestAFormatBeforeAListIsNotRead(t *testing.T) {
	for source, want := range map[string]bool{`printf("%s", p)`: true, `vprintf("%s", list)`: false} {
		if _, isRead := untrusted.FormatOf(first(t, ir.Call, source)); isRead != want {
			t.Errorf("%s: its format is read: %v", source, isRead)
		}
	}
}
