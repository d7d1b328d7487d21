package plan_test

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir/plan"
)

func TestBudgetEndsOnlyTheWorkWithinIt(t *testing.T) {
	b, rounds := &plan.Budget{Limit: 10}, 0
	if !b.Within(func() { b.Spend(4) }) {
		t.Error("work within the limit is not finished")
	}
	finished := b.Within(func() {
		for ; ; rounds++ {
			b.Spend(2)
		}
	})
	b.Spend(1)
	if finished || rounds != 3 {
		t.Errorf("finished %v after %d rounds, want an end after 3", finished, rounds)
	}
}

func TestBudgetHidesNoBug(t *testing.T) {
	defer func() {
		if recover() != "bug" {
			t.Error("the panic is lost")
		}
	}()
	b := &plan.Budget{Spent: 1}
	b.Within(func() { panic("bug") })
}

func TestStructsOnACycleAreSummedInAnyOrder(t *testing.T) {
	const source = sample.Whole + `#pragma flowcc for(struct account.pin) requires Key:secrecy
		struct link { struct wrapper *owner; };
		struct account { struct link link; int pin; void (*closed)(void); };
		struct wrapper { struct account account; };
		void f(struct link *l, struct account *a, struct wrapper *w) {}`
	for first := range 3 {
		p := sample.Plan(t, source)
		params := sample.Frame(t, p, "f").Body.Locals
		for i := range params {
			param := params[(first+i)%len(params)]
			secret := !p.MembersOf(param.Type.Elem.Record).Secrecy.Empty()
			if !p.MayHoldCode(param.Type) || secret != (param.Name != "l") {
				t.Errorf("from parameter %d on, %s: code %v, secret %v", first, param.Name, p.MayHoldCode(param.Type), secret)
			}
		}
	}
}
