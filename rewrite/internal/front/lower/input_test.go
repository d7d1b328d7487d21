package lower_test

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
)

// instrWith gives the last instruction of a file that a function picks.
func instrWith(t *testing.T, source string, picks func(*ir.Instr) bool) *ir.Instr {
	t.Helper()
	for _, b := range slices.Backward(sample.Unit(t, whole+source).Bodies) {
		for i := len(b.Instrs) - 1; i > 0; i-- {
			if picks(&b.Instrs[i]) {
				return &b.Instrs[i]
			}
		}
	}
	t.Fatalf("%s\nhas no such instruction", source)
	return nil
}

func TestEstimatesAreThoseOfTheCompiler(t *testing.T) {
	const types = `
		enum kind { A };
		struct plain { char a; int b; short c; };
		struct __attribute__((packed)) before { char a; int b; };
		typedef struct { char a; long b; } __attribute__((packed)) after;
		#pragma pack(push, 2)
		struct pushed { char a; long b; };
		#pragma pack(pop)
		struct bits { unsigned a : 4, b : 30; char c; enum kind d; };
		struct nested { char a; union { short b; struct plain c[3]; }; char d[sizeof(struct before) + 1]; long none[0]; int rest[]; };
		enum { LONGEST = sizeof(struct plain) * 2, NEXT };
	`
	asserts := types
	for _, query := range []string{
		"sizeof(struct plain)", "sizeof(struct before)", "sizeof(after)", "sizeof(struct pushed)", "sizeof(struct bits)",
		"sizeof(struct nested)", "__builtin_offsetof(struct nested, d)", "__builtin_offsetof(struct nested, c)", "NEXT",
	} {
		in := instrWith(t, types+"long f(void) { return "+query+"; }", func(in *ir.Instr) bool { return in.Op == ir.Const })
		if in.Flags != ir.Estimated {
			t.Errorf("%s has the flags %b", query, in.Flags)
		}
		asserts += fmt.Sprintf("_Static_assert(%s == %d, \"\");\n", query, in.Int)
	}
	cc := exec.CommandContext(t.Context(), "gcc", "-fsyntax-only", "-xc", "-")
	cc.Stdin = strings.NewReader(asserts)
	if out, err := cc.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestABracedListKeepsItsIntegers(t *testing.T) {
	const types = "struct limit { int low, high; }; struct both { char *name; struct limit of; };"
	for source, want := range map[string]string{
		"struct limit a = { 1, 2 };":                          "[{[0] 1 1} {[1] 2 2}] false",
		"struct both a = { .of.high = sizeof(struct both) };": "[{[1 1] 16 16}] false",
		"struct limit a[] = { { -1, 2 }, { 3, 4 } };":         "[{[0] -1 3} {[1] 2 4}] false",
		"int a[] = { " + strings.Repeat("1, ", 99) + "};":     "[] true",
	} {
		in := instrWith(t, types+"void f(void) { "+source+" }", func(in *ir.Instr) bool { return in.Is(ir.Preset) })
		var presets []ir.Presetting
		if in.Extra != nil {
			presets = in.Extra.Presets
		}
		if got := fmt.Sprint(presets, in.Is(ir.Tabled)); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestOptionsOfAShellAndWordsAreMarked(t *testing.T) {
	for literal, want := range map[string][2]bool{
		`"-c"`: {true, false}, `"-ec"`: {true, false}, `"-e"`: {}, `"-cache"`: {}, `"--c"`: {}, `"ab" "_9"`: {false, true}, `"a b"`: {},
	} {
		in := instrWith(t, "char *f(void) { return "+literal+"; }", func(in *ir.Instr) bool { return in.Op == ir.Const })
		if got := [2]bool{in.StartsCommand(), in.Is(ir.Alphanumeric)}; got != want {
			t.Errorf("%s: got %v, want %v", literal, got, want)
		}
	}
}

func TestAPointerToMemsetDoesNotRenameOtherCalls(t *testing.T) {
	u := sample.Unit(t, sample.Whole+`static void *(*const volatile wipe)(void *, int, size_t) = memset;
		void f(char *p) { memset(p, 0, 1); wipe(p, 0, 1); memset(p, 0, 1); }`)
	var names []string
	for _, in := range u.Bodies[len(u.Bodies)-1].Instrs {
		if in.Op == ir.Addr {
			names = append(names, in.Extra.Text)
		}
	}
	if !slices.Equal(names, []string{"", "wipe", ""}) {
		t.Errorf("got %q", names)
	}
}
