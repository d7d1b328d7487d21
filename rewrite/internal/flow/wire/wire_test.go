package wire_test

import (
	"fmt"
	"strings"
	"testing"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/flow/wire"
	"flowcc/rewrite/internal/front/sample"
)

const helpers = `struct pair { char *a, *b; void (*run)(const char *); };
static void *need(size_t n) { return malloc(n); }
static void copy(void *to, const void *from, size_t n) { memcpy(to, from, n); }
static char *same(char *p) { return p; }
static char *(*hook)(char *) = same;
union either { struct { int a; } x; struct { int b; } y; };
static void set_x(union either *p, int n) { p->x.a = n; }
static void show(const char *p) { puts(p); }
void f(int n) { char line[16], *p = need(16), *q = need(16); struct pair s = {p, q}, t;
`

func TestWhereTheGraphLeads(t *testing.T) {
	for body, want := range map[string]bool{
		"strcpy(p, key); puts(s.a);":                                       true,
		"strcpy(p, key); puts(s.b);":                                       false,
		"copy(&t, &s, sizeof s); strcpy(t.a, key); puts(p);":               true,
		"copy(&t, &s, sizeof s); strcpy(t.a, key); puts(q);":               false,
		"s.run = show; copy(&t, &s, sizeof s); t.run(key);":                true,
		"*same(p) = *key; puts(p);":                                        true,
		"hook(key); puts(hook(q));":                                        false,
		"strcpy(s.a, key); if (n) strcpy(s.a, \"\"); else n++; puts(s.a);": true,
		"union either v; set_x(&v, *key); printf(\"%d\", v.y.b);":          true,
		"union either v; set_x(&v, n); printf(\"%d\", v.y.b);":             false,
		"puts(hook(key));":                                                 true,
		"n = *key; n = 1; printf(\"%d\", n);":                              false,
		"puts(line); strcpy(line, key);":                                   false,
		"while (n--) puts(line), strcpy(line, key);":                       true,
		"strcpy(line, key); strcpy(line, \"\"); puts(line);":               false,
		"strcpy(line, key); strcpy(line, \"\"); puts(line + 1);":           true,
		"strcpy(line, key); if (n) memset(line, 0, 16); puts(line);":       true,
		"char *w = line; *w = *key; memset(line, 0, 16); puts(line);":      false,
		"char *w = line; memset(line, 0, 16); *w = *key; puts(line);":      true,
		"strcpy(s.a, key); strcpy(s.a, \"\"); puts(s.a);":                  false,
		"strcpy(s.a, key); strcpy(s.a, \"\"); *p = *key; puts(s.a);":       true,
	} {
		p := sample.Plan(t, sample.Whole+helpers+body+"}")
		g := wire.Build(p, typing.Check(p))
		s, reached := summary.New(g), false
		s.Follow(g.Sources)
		for _, sink := range g.Sinks {
			reached = reached || sink.Takes.Empty() && s.At(sink.Node, sink.Reads, sink.Ignores) != nil
		}
		if reached != want {
			t.Errorf("%s: the key reaches a sink: %v", body, reached)
		}
	}
}

func TestAStructThatAliasesItsMembersIsNotUnfolded(t *testing.T) {
	var members, uses strings.Builder
	for i := range 80 {
		fmt.Fprintf(&members, "int m%d;", i)
		fmt.Fprintf(&uses, "if (n == %d) any = &s->m%[1]d;", i)
	}
	p := sample.Plan(t, sample.Whole+"struct options {"+members.String()+"};"+
		"static void set(struct options *s, int n) { void *any = s;"+uses.String()+"*(int *)any = 1; }"+
		"void f(int n) { struct options s; s.m1 = 0; s.m2 = 0; s.m3 = 0; s.m4 = 0; set(&s, n); }")
	if nodes := len(wire.Build(p, typing.Check(p)).Nodes); nodes > 50000 {
		t.Errorf("the graph has %d nodes", nodes)
	}
}
