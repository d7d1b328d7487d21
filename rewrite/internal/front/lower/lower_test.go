package lower_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"flowcc/rewrite/internal/front/lower"
	"flowcc/rewrite/internal/front/sample"
)

const whole = "#pragma flowcc enable_all(program)\n"

func TestConstructsEndInInstructions(t *testing.T) {
	for source, want := range map[string]string{
		"int f(int *p) { return p[2]; }":                                     "v1 = name p; v2 = load v1; v3 = const 2; v4 = offset v2 v3; v5 = deref v4; v6 = load v5; v7 = return v6",
		"struct s { int a; }; void f(struct s *p) { p->a += 1; }":            "v5 = member .a v4; v6 = load v5; v7 = add v6 v1; v8 = store v5 v7",
		"void g(void); void f(int a, int b) { if (a && b) g(); }":            "v3 = branch v2; -> b1; -> b3; b1:; v4 = name b",
		"void g(void); void f(void) { if (0) g(); }":                         "v2 = branch v1; -> b2; b1:",
		"int f(void) { switch (2) { case 1: return 1; case 2:; } }":          "v2 = branch v1; -> b4; b1:",
		"void g(int *); void f(void) { int a __attribute__((cleanup(g))); }": "v2 = name a; v3 = ref v2; v4 = addr g; v5 = call v4 v3",
		"int f(int a) { return __builtin_popcount(a); }":                     "mix v3 v2",
		"void f(int a) { a @ 1; }":                                           "v1 = name a; v2 = ref v1; v3 = opaque v2",
	} {
		lines := strings.Split(sample.Unit(t, whole+source).String(), "\n")
		for i := range lines {
			lines[i] = strings.TrimSpace(lines[i])
		}
		if got := strings.Join(lines, "; "); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestWithoutInferenceOnlyWhatALabelTouchesIsLowered(t *testing.T) {
	u := sample.Unit(t, "#pragma requires Key:secrecy\nint key;\nint other(void) { return 1; }\nvoid f(void) { key = other(); }")
	if len(u.Bodies) != 1 || u.Bodies[0].Name() != "f" {
		t.Errorf("got:\n%s", u)
	}
}

// The cases are near enough to preprocessed C.
func TestEveryBodyKeepsTheInvariants(t *testing.T) {
	cases, err := filepath.Glob("../../../../integration/testdata/cases/*/*.c")
	if err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range cases {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, body := range lower.Unit(sample.Bound(t, whole+string(text)), path).Unit.Bodies {
			if err := body.Verify(); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}
