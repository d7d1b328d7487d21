package dispatch_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/wire"
	"flowcc/rewrite/internal/front/sample"
)

func TestTargetsOfACallThatIsGivenAStruct(t *testing.T) {
	const functions = `struct job { char *text; };
static void first(struct job *j) { puts(j->text); }
static void second(struct job *j) { j->text = 0; }
static void (*hook)(struct job *) = first;
static void set(void (**to)(struct job *)) { *to = second; }
`
	for body, want := range map[string][]string{
		"hook = first; hook(j);": {"first"},
		"set(&hook); hook(j);":   {"first", "second"},
		"first(j); second(j);":   nil,
	} {
		p := sample.Plan(t, sample.Whole+functions+"void f(void) { struct job *j = malloc(8); "+body+" }")
		var got []string
		for _, callees := range wire.Build(p, typing.Check(p)).Targets {
			for _, c := range callees.Contracts {
				got = append(got, c.Name)
			}
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s: the targets are %v, want %v", body, got, want)
		}
	}
}
