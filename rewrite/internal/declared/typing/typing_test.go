package typing_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/lang/policy"
)

const declarations = `#pragma requires Key:secrecy
int key, *keys;
int shown, more(void);
#pragma return Ok:integrity
int check(int);
#pragma param Ok:integrity
void take(int);
#pragma flowcc ensures(1) Ok:integrity when(return == 0)
int validate(int *);
#pragma requires Raw:secrecy then Sealed:integrity
int raw;
`

func TestDeclaredLabelsAreJudged(t *testing.T) {
	for body, want := range map[string][]policy.Reason{
		"key = n;":                                nil,
		"shown = key;":                            {policy.Leak},
		"keys = &shown;":                          {policy.Alias},
		"n = check(n); take(n);":                  nil,
		"if (more()) n = check(n); take(n);":      {policy.Unendorsed},
		"n = check(n); while (more()) take(n++);": {policy.Unendorsed},
		"if (validate(&n)) return; take(n);":      nil,
		"if (!validate(&n)) return; take(n);":     {policy.Unendorsed},
		"key = raw + 1;":                          {policy.StepDue},
		"void (*g)(int) = take;":                  {policy.Mismatch},
		"key @ 1;":                                {policy.Opaque},
	} {
		if got := reasons(t, declarations+"void f(int n) {"+body+"}"); !slices.Equal(got, want) {
			t.Errorf("%s: got the reasons %v, want %v", body, got, want)
		}
	}
}

func TestAnEndorsementEndsWhereItMayNoLongerHold(t *testing.T) {
	const helpers = `#pragma flowcc enable_all(infer)
#pragma flowcc ensures(1) Ok:integrity when(return == 0)
int vet(const char *);
#pragma param Ok:integrity
void use(const char *);
static int vet_all(const char *s) { return vet(s); }
static int vet_rest(const char *s) { s++; return vet(s); }
`
	for body, want := range map[string][]policy.Reason{
		"if (!vet(p)) use(p);":               nil,
		"if (!vet(p)) { *out = p; use(p); }": {policy.Unendorsed},
		"if (vet(p) < 1u) use(p);":           nil,
		"if (vet(p) < 1) use(p);":            {policy.Unendorsed},
		"if (!vet_all(p)) use(p);":           nil,
		"if (!vet_rest(p)) use(p);":          {policy.Unendorsed},
	} {
		if got := reasons(t, helpers+"void f(char *p, char **out) {"+body+"}"); !slices.Equal(got, want) {
			t.Errorf("%s: got the reasons %v, want %v", body, got, want)
		}
	}
}

// reasons lists why the flows of the function f are refused.
func reasons(t *testing.T, text string) []policy.Reason {
	t.Helper()
	p := sample.Plan(t, text)
	var all []policy.Reason
	for _, flow := range typing.Check(p).Flows[sample.Frame(t, p, "f").Body] {
		if flow.Violation != nil {
			all = append(all, flow.Violation.Reason)
		}
	}
	return all
}
