package link_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
)

// first gives the first instruction of a kind in a body.
func first(b *ir.Body, op ir.Op) *ir.Instr {
	return &b.Instrs[1+slices.IndexFunc(b.Instrs[1:], func(in ir.Instr) bool { return in.Op == op })]
}

func TestOnlyExternalNamesAreJoined(t *testing.T) {
	p := sample.Program(t,
		sample.Whole+"void shared(void); static void own(void) {} void a(void) { shared(); } void b(void) { own(); }",
		sample.Whole+"void shared(void) {} static void own(void) {} void c(void) { own(); }")
	callee := map[string]*ir.Function{}
	for _, body := range p.Bodies {
		if len(body.Name()) == 1 {
			callee[body.Name()] = first(body, ir.Addr).Extra.Func
		}
	}
	if len(callee["a"].Bodies) != 1 || callee["b"] == callee["c"] {
		t.Errorf("got %+v", callee)
	}
}

func TestStructsAreEqualByTagAndMembers(t *testing.T) {
	p := sample.Program(t,
		sample.Whole+"struct ctx {\n#pragma requires Key:secrecy\nint n; }; void a(struct ctx *c) { c->n = 1; }",
		sample.Whole+"struct ctx { int n; }; void b(struct ctx *c) { c->n = 1; }",
		sample.Whole+"struct ctx { int n, m; }; void c(struct ctx *c) { c->n = 1; }")
	var labelled []bool
	for _, body := range p.Bodies {
		labelled = append(labelled, first(body, ir.Member).Field.Labelled())
	}
	if !slices.Equal(labelled, []bool{true, true, false}) {
		t.Errorf("the members are labelled: %v", labelled)
	}
}

func TestAnAnnotationHoldsInEveryFile(t *testing.T) {
	const user = sample.Whole + "extern int pin; void use(void) { pin++; }"
	const secret, other = "#pragma requires Pin:secrecy\nint pin;", "#pragma requires Other:secrecy\nextern int pin;"
	p := sample.Program(t, user, sample.Whole+secret)
	if got := first(p.Bodies[0], ir.Name).Var.Policy.String(); got != "Pin:secrecy" || p.Conflicts != nil {
		t.Errorf("got %s and %+v", got, p.Conflicts)
	}
	p = sample.Program(t, sample.Whole+secret, sample.Whole+other)
	if len(p.Conflicts) != 1 || p.Conflicts[0].Name != "pin" {
		t.Errorf("got the conflicts %+v", p.Conflicts)
	}
}

func TestAFunctionHasABareContractIfAnyFilePointsToIt(t *testing.T) {
	p := sample.Program(t,
		sample.Whole+"void kept(int n) {} void called(int n) {}",
		sample.Whole+"void kept(int), called(int); void *keep(void) { called(1); return kept; }")
	kept, called := p.Bodies[0].Func.Contract, p.Bodies[1].Func.Contract
	if kept.Bare == nil || len(kept.Bare.Params) != 1 || called.Bare != nil {
		t.Errorf("got %+v and %+v", kept.Bare, called.Bare)
	}
}

func TestTheBareContractOfALabelledFunctionHasItsOwnType(t *testing.T) {
	p := sample.Program(t,
		sample.Whole+"#pragma flowcc return Key:secrecy\nint get(void) { return 4; }",
		sample.Whole+"void get(); void *keep(void) { return get; }")
	if bare := p.Bodies[0].Func.Contract.Bare; bare.Result.Type.Kind == ir.Void {
		t.Error("the result is that of the other file's declaration")
	}
}
