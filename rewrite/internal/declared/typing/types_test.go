package typing

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
)

func TestAMemberKeepsItsLabelUnderEveryType(t *testing.T) {
	body := sample.Plan(t, `struct card {
	int id;
#pragma requires Pin:secrecy
	int pin;
};
struct other { int n; };
void f(struct card *card, struct other *other) { card->pin = other->n; }`).Bodies[0]
	card, other := body.Locals[0].Type, body.Locals[1].Type
	id, pin, n := card.Elem.Record.Fields[0], card.Elem.Record.Fields[1], other.Elem.Record.Fields[0]

	ts, v := newTypes(false), describe(&body.Locals[0].Decl)
	bytes := ts.convert(v, ir.BytesType)
	for _, c := range []struct {
		code   string
		value  value
		secret bool
	}{
		{"card", ts.flatten(v, card, nil), false},
		{"card->id", ts.member(v, id), false},
		{"card->pin", ts.member(v, pin), true},
		{"(void *)card", ts.flatten(bytes, ir.BytesType, nil), true},
		{"card, given to ...", ts.flatten(ts.erase(v), nil, nil), true},
		{"((struct card *)(void *)card)->id", ts.member(ts.convert(bytes, card), id), false},
		{"((struct other *)card)->n", ts.member(ts.convert(v, other), n), true},
		{"!(void *)card", asCondition(bytes), false},
		{"c ? bytes : (void *)card", ts.join(ir.BytesType, plain(ir.BytesType), v), true},
	} {
		if c.value.Secrecy.Has("Pin") != c.secret {
			t.Errorf("%s has the secrecy %q", c.code, c.value.Secrecy)
		}
	}
}
