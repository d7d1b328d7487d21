package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/check"
	"flowcc/rewrite/internal/flow/wire"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir/violation"
)

func run(t *testing.T, source string) []*violation.Violation {
	p := sample.Plan(t, sample.Whole+source)
	typed := typing.Check(p)
	outcome := check.Run(p, typed, wire.Build(p, typed))
	outcome.Describe()
	return outcome.Violations
}

func TestWhereAnErrorStands(t *testing.T) {
	const show = "void show(const char *p) { puts(p); }\n"
	for source, want := range map[string]string{
		show + "void a(void) { show(key); } void b(void) { show(key); }":                                      "show flow-secrecy",
		show + `void a(void) { show(key); } void b(void) { show(key); } void c(void) { show(""); }`:           "a flow-secrecy, b flow-secrecy",
		show + `void via(const char *p) { show(p); } void a(void) { via(key); } void b(void) { via(""); }`:    "a flow-secrecy",
		"void put(char *out) { *out = *key; } void entry(char *out) { put(out); }":                            "put flow-secrecy",
		"int get(void) { return *key; } int entry(void) { return get(); }":                                    "entry flow-secrecy",
		"#pragma flowcc enable(timing)\nint f(void) { return *key / 3; }":                                     "f flow-secrecy, f flow-timing",
		"#pragma flowcc enable(implicit)\nvoid f(void) { if (*key) puts(\"\"); }":                             "f flow-implicit",
		"#pragma flowcc for(f) ignore(flow-secrecy)\nvoid f(void) { puts(key); } void g(void) { puts(key); }": "g flow-secrecy",
		"#pragma param(1) Key:secrecy\nvoid use(const char *);\nvoid f(void) { char k[4]; use(k); puts(k); }": "f flow-secrecy",
	} {
		var got []string
		for _, v := range run(t, source) {
			got = append(got, v.Body.Name()+" "+v.Code.String())
		}
		slices.Sort(got)
		if strings.Join(got, ", ") != want {
			t.Errorf("%s\n got %v\nwant %s", source, got, want)
		}
	}
}

func TestATrailIsTheShortestWayOfTheData(t *testing.T) {
	found := run(t, "void f(int n) { int near = *key, far = near, further = far; printf(\"%d\", n ? further : near); }")
	var names []string
	for _, hop := range found[0].Trail {
		names = append(names, hop.Name)
	}
	if !slices.Equal(names, []string{"near", "key"}) {
		t.Errorf("got %v", names)
	}
}

func TestAnEntryMeetsALabelThroughAGlobal(t *testing.T) {
	found := run(t, "static char kept; void store(void) { kept = *key; } char get(void) { return kept; }")
	if len(found) != 1 || found[0].Body.Name() != "get" {
		t.Errorf("got %d violations, want one in the getter", len(found))
	}
}

// The first label comes to near before it comes to sum. A junction gets to sum earlier still, for the labels that are added late.
func TestAJunctionDoesNotChangeWhichArgumentAnErrorNames(t *testing.T) {
	const labels, copies = 300, 220
	var secrets, additions strings.Builder
	for i := range labels {
		fmt.Fprintf(&secrets, "#pragma requires K%d:secrecy\nstatic int k%d;\n", i, i)
		fmt.Fprintf(&additions, "sum += k%d;\n", i)
	}
	const helpers = `static void say(const char *format, ...) { __builtin_va_list rest; __builtin_va_start(rest, format); vprintf(format, rest); }
		static void add(int *out, int a, int b) { *out = a + b; }
		void plain(void) { int n; say(""); add(&n, 0, 0); }
	`
	start := secrets.String() + helpers + "void f(int *out) { int sum = 0, near = k0;\n" + additions.String() + strings.Repeat("near += 1;\n", copies)
	for _, call := range []string{`say("%d %d", sum, near);`, "add(out, sum, near);"} {
		var named []string
		for _, v := range run(t, start+call+"}") {
			named = append(named, v.Value.Name)
		}
		if !slices.Equal(named, []string{"near"}) {
			t.Errorf("%s: the errors name %v, want near", call, named)
		}
	}
}
