package track_test

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
)

func bodyOf(t *testing.T, code string) *track.Body {
	const head = "int strcmp(const char *, const char *); char *strchr(const char *, int); void mark(const void *); struct s { char *p, a[4]; };\n"
	text := sample.Whole + head + "void f(struct s *s, char *text, char **v, int n) {" + code + "}"
	return track.NewProgram().Of(sample.Frame(t, sample.Plan(t, text), "f").Body)
}

// marks lists the calls of mark.
func marks(b *track.Body) (calls []ir.Value) {
	for at := range ir.Value(len(b.Instrs)) {
		if in := b.At(at); in.Op == ir.Call && b.Callee(in).Name == "mark" {
			calls = append(calls, at)
		}
	}
	return calls
}

func TestWhichPointersLeadToOneObject(t *testing.T) {
	for code, want := range map[string]bool{
		"mark(s->p); mark(s->p + 1);":                           true,
		"mark(s->p); mark(s->a);":                               false,
		"char *q = s->a; q++; mark(q); mark(&s->a[n]);":         true,
		"char *q = strchr(text, 1) + 1; mark(q); mark(text);":   true,
		"char *q = text; if (n) q = s->p; mark(q); mark(text);": false,
		"mark(v[n + 1]); mark(v[n + 1]);":                       true,
		"mark(v[n]); mark(v[n + 1]);":                           false,
	} {
		b := bodyOf(t, code)
		calls := marks(b)
		if got := b.Object(b.At(calls[0]).Extra.Args[0]) == b.Object(b.At(calls[1]).Extra.Args[0]); got != want {
			t.Errorf("%s: got %v", code, got)
		}
	}
}

func TestWhichPathsAWalkTakes(t *testing.T) {
	for code, want := range map[string]bool{
		"if (n) mark(0); if (n > 0) mark(0);":                                         true,
		"if (n) mark(0); if (!n) mark(0);":                                            false,
		"if (n) mark(0); n--; if (!n) mark(0);":                                       true,
		"int r = 0; if (n) { mark(0); r = -1; } if (r >= 0) mark(0);":                 false,
		"switch (n) { case 1: mark(0); } if (n == 2) mark(0);":                        false,
		`if (!strcmp(text, "one")) mark(0); if (!strcmp(text, "two")) mark(0);`:       false,
		`if (!strcmp(text, "one")) mark(0); if (strcmp(text, "two")) mark(0);`:        true,
		"for (n = 0; n < 3; n++) if (*text) { mark(0); break; } if (n == 3) mark(0);": false,
	} {
		b := bodyOf(t, code)
		calls, got := marks(b), false
		track.Walk(b, track.Machine[bool]{
			Step: func(passed bool, at ir.Value) bool {
				got = got || passed && at == calls[1]
				return passed || at == calls[0]
			},
			Take: func(passed bool, _ int32, _ int) (bool, bool) { return passed, true },
		})
		if got != want {
			t.Errorf("%s: a path has both calls: %v", code, got)
		}
	}
}
