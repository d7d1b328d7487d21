package outline

import (
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite/internal/front/lex"
)

func outlineOf(text string) *Outline { return New(lex.Scan("a.c", []byte(text))) }

// describe spells each unit as its storage class, its tags, its declarators, and {} if it has a body.
func describe(f *lex.File, units []*Unit) string {
	var all []string
	for _, u := range units {
		var words []string
		addIf := func(has bool, word string) {
			if has {
				words = append(words, word)
			}
		}
		addIf(u.Typedef, "typedef")
		addIf(u.Static, "static")
		addIf(u.Extern, "extern")
		for _, tag := range u.Tags {
			words = append(words, "tag:"+f.Name(tag))
		}
		for _, at := range u.Declarators {
			words = append(words, f.Name(f.Sym(at)))
		}
		addIf(u.Body != lex.None, "{}")
		addIf(words == nil, "-")
		all = append(all, strings.Join(words, " "))
	}
	return strings.Join(all, "; ")
}

func TestUnits(t *testing.T) {
	for text, want := range map[string]string{
		"int a, *b, c[2]; extern long d;":                    "a b c; extern d",
		"static int f(int x) { int y; } int g(void);":        "static f {}; g",
		"int a[] = { 1, 2 }, b = f(x, y); int c;":            "a b; c",
		"int (*f)(int a, int b), (*g(int c))[2];":            "f g",
		"f(a, b) int a; long b; { } int c;":                  "f {}; c",
		"struct s { struct t { int m; } n; } v; struct s w;": "tag:s tag:t v; w",
		"struct s { int m; } *f(void) { } int a;":            "tag:s f {}; a",
		"enum e : unsigned char { A, B } v;":                 "tag:e v",
		"typedef int T; T a; const T *b; unsigned T;":        "typedef T; a; b; T",
		"T; typedef int T;":                                  "T; typedef T",
		"__typeof__(x) a; _Alignas(8) int b; int c;":         "a; b; c",
		"__int128_t *a; __SVInt8_t b; __c;":                  "a; b; __c",
		`_Static_assert(a, ""); __asm__("nop"); int b;`:      "-; -; b",
	} {
		o := outlineOf(text)
		if got := describe(o.File, o.Units); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestAPragmaCallsInTypesAndFunctions(t *testing.T) {
	for pragma, provided := range map[string]bool{`GCC aarch64 "arm_neon.h"`: true, `GCC aarch64 "arm_sve.h"`: false, "once": false} {
		o := outlineOf("#pragma " + pragma + "\nuint8x16_t *v;")
		if o.IsTypedef(0) != provided || o.ProvidesFunction("veorq_u8") != provided || o.ProvidesFunction("verify") {
			t.Errorf("%s: a type %v, a function %v, want %v", pragma, o.IsTypedef(0), o.ProvidesFunction("veorq_u8"), provided)
		}
	}
}

func TestWhatALabelOnKeyTouches(t *testing.T) {
	const calls = "int key; int f(void) { return key; } int g(void) { return f(); } int h(void) { return 0; }"
	for _, c := range []struct {
		text         string
		throughCalls bool
		want         string
	}{
		{calls, false, "key; f {}"},
		{calls, true, "key; f {}; g {}"},
		{"int key; int *p = &key; int f(void) { return *p; }", false, "key; p; f {}"},
		{"typedef int key; struct s { key m; }; struct s v; int s;", false, "typedef key; tag:s; v"},
		{"int key; void f(const char *const key); struct s { int key; }; struct key *p;", false, "key"},
		{"int key; int f(struct s *p) { return p->key + (*p).key; }", false, "key"},
		{"int key; int f(int n) { return (int) n * key; }", false, "key; f {}"},
	} {
		o := outlineOf(c.text)
		reach := o.NewReach(c.throughCalls)
		reach.Heat(Ordinary(o.File.Lookup("key")))
		reach.Spread()
		touched := slices.DeleteFunc(slices.Clone(o.Units), func(u *Unit) bool { return !reach.Touched(u) })
		if got := describe(o.File, touched); got != c.want {
			t.Errorf("%s, through calls %v: got %q, want %q", c.text, c.throughCalls, got, c.want)
		}
	}
}

func TestWhatTheLastUnitNeeds(t *testing.T) {
	for text, want := range map[string]string{
		"typedef int A; typedef int B; typedef A C; C v;":                           "typedef A; typedef C; v",
		"enum e { X, Y = 2 }; enum u { Z }; int v = Y;":                             "tag:e; v",
		"int a; int g(void); int g(void) { return a; } int f(void) { return g(); }": "g; g {}; f {}",
		"int n; void f(int n);":                                                     "f",
		"struct s *first; struct s *second; struct s { int m; }; struct s v;":       "first; tag:s; v",
		"void g(struct s *); struct s *first; struct s *second; struct s *v;":       "g; first; v",
		"void end(int *); void f(void) { __attribute__((cleanup(end))) int n; }":    "end; f {}",
	} {
		o := outlineOf(text)
		last := o.UnitAt(o.File.End() - 1)
		needed := o.Needs([]*Unit{last}, func(u *Unit) bool { return u == last })
		if got := describe(o.File, needed); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
