package origin

import (
	"fmt"
	"testing"

	"flowcc/rewrite/internal/front/sample"
)

func TestWhichCallsGetTheDataOfASecret(t *testing.T) {
	const helper = "static void keep(const char *text) { strcpy(key, text); }\n"
	for code, want := range map[string]int{
		"puts(text); strcpy(key, text); puts(text);":                 2,
		"puts(text); keep(text);":                                    1,
		"if (n) puts(text); else keep(text);":                        0,
		"if (n) puts(text); if (!n) keep(text);":                     0,
		`keep(text); strcpy(text, "done"); puts(text);`:              0,
		"char copy[16]; strcpy(copy, text); keep(copy); puts(text);": 1,
	} {
		p := sample.Plan(t, sample.Whole+helper+"void f(char *text, int n) {"+code+"}")
		if got := len(NewFinder(p.Budget).Uses(sample.Frame(t, p, "f").Body)); got != want {
			t.Errorf("%s: got %d uses, want %d", code, got, want)
		}
	}
}

func TestEachOfManyCopiesCountsForACaller(t *testing.T) {
	const copies = 100
	setter := "static void set(int option, const char *text) { switch (option) {"
	for option := range copies {
		setter += fmt.Sprintf("case %d: strcpy(key, text); break;", option)
	}
	for option, want := range map[int]int{0: 1, copies - 1: 1, copies: 0} {
		p := sample.Plan(t, sample.Whole+setter+fmt.Sprintf("}} void f(char *text) { puts(text); set(%d, text); }", option))
		if got := len(NewFinder(p.Budget).Uses(sample.Frame(t, p, "f").Body)); got != want {
			t.Errorf("option %d: got %d uses, want %d", option, got, want)
		}
	}
}

func TestTheSearchEndsWithTheBudget(t *testing.T) {
	p := sample.Plan(t, sample.Whole+"void f(char *text) { puts(text); strcpy(key, text); }")
	body := sample.Frame(t, p, "f").Body
	p.Budget.Limit = p.Budget.Spent
	if p.Budget.Within(func() { NewFinder(p.Budget).Uses(body) }) {
		t.Error("it has spent nothing")
	}
}
