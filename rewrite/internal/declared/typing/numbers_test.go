package typing

import (
	"flag"
	"os"
	"testing"

	"pgregory.net/rapid"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// TestNumbers holds the sets against the conditions that they are made from, and against Go's conversions.
func TestNumbers(t *testing.T) {
	number := rapid.OneOf(rapid.Int64Range(-3, 3), rapid.Int64Range(-300, 300))
	condition := rapid.Custom(func(t *rapid.T) annot.Condition {
		return annot.Condition{Relation: annot.Relation(rapid.IntRange(0, int(annot.Less)).Draw(t, "relation")), Value: number.Draw(t, "value")}
	})
	integer := func(kind ir.Number, size int64) *ir.Type {
		return &ir.Type{Kind: ir.Arithmetic, Number: kind, Size: size}
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b, n := condition.Draw(t, "a"), condition.Draw(t, "b"), number.Draw(t, "n")
		has := func(s numbers) bool { return s.covers(just(n)) }
		s := meeting(a).and(meeting(b).others())
		if has(s) != (a.Holds(n) && !b.Holds(n)) || has(meeting(a).or(meeting(b))) != (a.Holds(n) || b.Holds(n)) {
			t.Fatal("the sets and the conditions disagree")
		}
		from := integer(ir.Signed, 4)
		for to, converted := range map[*ir.Type]int64{
			integer(ir.Signed, 1): int64(int8(n)), integer(ir.Unsigned, 1): int64(uint8(n)), integer(ir.Unsigned, 4): int64(uint32(n)), integer(ir.Signed, 8): n,
		} {
			if has(s) && !s.and(heldBy(from)).converted(from, to).covers(just(converted)) {
				t.Fatalf("as %v it lacks %d", to, converted)
			}
		}
	})
}
