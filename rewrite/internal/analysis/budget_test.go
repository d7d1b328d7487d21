package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

const leakThroughHelper = sample.Whole + `struct box { char text[16]; };
	static void fill(struct box *b, const char *text) { strcpy(b->text, text); }
	void leak(void) { struct box b; fill(&b, key); puts(b.text); }`

// In whichever stage the budget ends, the answer is an error that names a function.
func TestNoBudgetIsSmallEnoughToPass(t *testing.T) {
	whole := analysis.Run(sample.Program(t, leakThroughHelper)).Plan.Budget.Spent
	for limit := int64(0); limit < whole; limit += 1 + (whole-limit)/16 {
		p := sample.Plan(t, leakThroughHelper)
		p.Budget.Limit = limit
		result := analysis.RunPlan(p)
		found := result.Violations()
		if len(found) != 1 || found[0].Use != violation.OutOfWork {
			t.Fatalf("with %d of %d steps: got %+v", limit, whole, found)
		}
		words := &explain.Explainer{Program: p.Program, File: func(ir.Pos) *lex.File { return lex.Scan("sample.c", []byte(leakThroughHelper)) }}
		finding, name := words.Finding(found[0]), found[0].Body.Name()
		if finding.Code != report.Unchecked || name == "" || !strings.Contains(finding.Message, "gave up in '"+name+"'") {
			t.Errorf("with %d steps: got %+v", limit, finding)
		}
		if limits := result.Coverage().Limits; !slices.Equal(limits, []report.Limit{{Kind: report.OutOfWork, Function: name}}) {
			t.Errorf("with %d steps: the limits are %+v", limit, limits)
		}
	}
}

func TestOneUnitLeavesTheEndOfItsBudgetToTheProgram(t *testing.T) {
	p := sample.Plan(t, leakThroughHelper)
	p.Partial, p.Budget.Limit = true, 0
	if found := analysis.RunPlan(p).Violations(); found != nil {
		t.Errorf("got %+v", found)
	}
}

func TestMembersOfAListAreFollowedOnlySoFar(t *testing.T) {
	const source = sample.Whole + `#pragma flowcc for(vet) ensures(1) Ok:integrity
		#pragma flowcc for(use) param(1) Ok:integrity or untracked
		struct part { struct part *left, *right; char text[8]; };
		void vet(char *), use(const char *);
		static void walk(struct part *p) { vet(p->text); walk(p->left); walk(p->right); }
		void f(struct part *p) { walk(p); use(p->text); }`
	result := analysis.Run(sample.Program(t, source))
	if found := result.Violations(); found != nil {
		t.Errorf("got %+v", found[0])
	}
	if limits := result.Coverage().Limits; !slices.Contains(limits, report.Limit{Kind: report.MembersNotFollowed, Function: "walk"}) {
		t.Errorf("the limits are %+v", limits)
	}
}

func TestCausesHaveABudgetOfTheirOwn(t *testing.T) {
	source := sample.Whole + "char queue[16]; void put(void) { strcpy(queue, key); }\n"
	for _, name := range "abcdef" {
		source += "void " + string(name) + "(void) { puts(queue); }\n"
	}
	result := analysis.Run(sample.Program(t, source))
	var findings [][]*violation.Violation
	for _, v := range result.Violations() {
		findings = append(findings, []*violation.Violation{v})
	}
	budget := result.Plan.Budget
	budget.Limit = budget.Spent
	if causes := result.Causes(findings); len(causes) != 1 || result.Coverage().Limits != nil {
		t.Errorf("with nothing left by the verdict: got %d causes and %+v", len(causes), result.Coverage().Limits)
	}
	budget.Limit, budget.Spent = 0, 0
	causes := result.Causes(findings)
	if limits := result.Coverage().Limits; causes != nil || !slices.Equal(limits, []report.Limit{{Kind: report.NotExplained}}) {
		t.Errorf("with no budget: got %d causes and %+v", len(causes), limits)
	}
}

func TestAnAnswerWithTooManyWaysToGoIsALimit(t *testing.T) {
	// Each copy of the answer that may be made doubles the states.
	withCopies := func(copies int) *analysis.Result {
		source := sample.Whole + "#pragma flowcc enable_all(verify)\n#pragma flowcc verifies(return == 1)\nint test(void);\n"
		source += "void f(const int *wanted) { int answer = test();"
		for i := range copies {
			source += fmt.Sprintf("int copy%d; if (wanted[%[1]d]) copy%[1]d = answer;", i)
		}
		return analysis.Run(sample.Program(t, source+"}"))
	}
	if few := withCopies(4); len(few.Violations()) != 1 || few.Coverage().Limits != nil {
		t.Errorf("with few copies: got %+v and %+v", few.Violations(), few.Coverage().Limits)
	}
	many, want := withCopies(14), []report.Limit{{Kind: report.AnswerNotFollowed, Function: "f"}}
	if many.Violations() != nil || !slices.Equal(many.Coverage().Limits, want) {
		t.Errorf("with many copies: got %+v and %+v", many.Violations(), many.Coverage().Limits)
	}
}

func TestTheNameOfAMacCountsThroughAnyNumberOfHelpers(t *testing.T) {
	const helpers = 8
	source := sample.Whole + `#pragma flowcc enable_all(compare)
		int memcmp(const void *, const void *, size_t);
		static char mixed[16];
		void mix(int i) { mixed[i] = key[i] ^ 1; }
		static int same0(const char *a, const char *b) { return *b ? memcmp(a, b, 16) == 0 : same0(a, b + 1); }`
	for i := range helpers {
		source += fmt.Sprintf("static int same%d(const char *a, const char *b) { return same%d(a, b); }", i+1, i)
	}
	for name, want := range map[string]bool{"mac": true, "host": false} {
		caller := fmt.Sprintf("void f(const char *%s) { if (same%d(mixed, %[1]s)) puts(\"same\"); }", name, helpers)
		found := analysis.Run(sample.Program(t, source+caller)).Violations()
		if got := slices.ContainsFunc(found, func(v *violation.Violation) bool { return v.Code == report.Timing }); got != want {
			t.Errorf("with the name %s: refused is %v", name, got)
		}
	}
}
