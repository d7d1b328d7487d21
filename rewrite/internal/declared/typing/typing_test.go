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
		p := sample.Plan(t, declarations+"void f(int n) {"+body+"}")
		var got []policy.Reason
		for _, flow := range typing.Check(p).Flows[p.Bodies[0]] {
			if flow.Violation != nil {
				got = append(got, flow.Violation.Reason)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got the reasons %v, want %v", body, got, want)
		}
	}
}
