package violation_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

func TestNamingThePlaceOfAStore(t *testing.T) {
	for target, want := range map[string]string{"s->next->text[1]": "s.next.text text", "*p": "p p", "get()->text[0]": " text"} {
		p := sample.Plan(t, sample.Whole+"struct s { struct s *next; char *text; } *get(void); void f(struct s *s, char *p) { "+target+" = 0; }")
		body := sample.Frame(t, p, "f").Body
		store := slices.IndexFunc(body.Instrs, func(in ir.Instr) bool { return in.Op == ir.Store })
		site := violation.StoreSite(body, ir.Value(store))
		if got := violation.PathOf(body, site.Target) + " " + body.DeclOf(site.Target).Name; got != want {
			t.Errorf("%s: got %q, want %q", target, got, want)
		}
	}
}
