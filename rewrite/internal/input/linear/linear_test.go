package linear_test

import (
	"flag"
	"os"
	"testing"

	"pgregory.net/rapid"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.checks", "5000") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// valuation gives a number to each leaf.
type valuation map[*linear.Symbol]int64

func (v valuation) of(e linear.Expr) int64 {
	sum := e.Constant
	for _, t := range e.Terms {
		if t.IsComputed() {
			sum += t.Factor * operate(t.Shape, v.of(t.X), v.of(t.Y))
		} else {
			sum += t.Factor * v[t.Symbol]
		}
	}
	return sum
}

func operate(shape linear.Shape, x, y int64) int64 {
	switch shape.Kind {
	case linear.BitAnd:
		return x & y
	case linear.BitOr:
		return x | y
	case linear.Product:
		return x * y
	case linear.Quotient:
		return x / y
	case linear.Remainder:
		return x % y
	}
	return linear.Truth(annot.Condition{Relation: shape.Relation, Value: y}.Holds(x)).Constant
}

// drawLeaves makes three symbols, each with a range and a value in it.
func drawLeaves(t *rapid.T, table *linear.Table) ([]*linear.Symbol, valuation) {
	var leaves []*linear.Symbol
	values := valuation{}
	for range 3 {
		low := rapid.Int64Range(-9, 9).Draw(t, "low")
		high := rapid.Int64Range(low, 20).Draw(t, "high")
		s := table.New(linear.Symbol{Shape: linear.Shape{Range: linear.Between(low, high)}})
		values[s] = rapid.Int64Range(low, high).Draw(t, "value")
		leaves = append(leaves, s)
	}
	return leaves, values
}

func drawExpr(t *rapid.T, leaves []*linear.Symbol) linear.Expr {
	e := linear.Constant(rapid.Int64Range(-9, 9).Draw(t, "constant"))
	for _, s := range rapid.SliceOfN(rapid.SampledFrom(leaves), 0, 3).Draw(t, "symbols") {
		e = e.PlusTimes(s.Expr(), rapid.Int64Range(-2, 2).Draw(t, "factor"))
	}
	return e
}

func TestASumHasOneSpellingAndTheValueOfItsParts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		leaves, values := drawLeaves(t, &linear.Table{})
		e, f, k := drawExpr(t, leaves), drawExpr(t, leaves), rapid.Int64Range(-3, 3).Draw(t, "k")
		sum, swapped := e.PlusTimes(f, k), f.Times(k).Plus(e)
		if got, want := values.of(sum), values.of(e)+k*values.of(f); got != want {
			t.Fatalf("the sum is %d, and not %d", got, want)
		}
		if !sum.Equal(swapped) || sum.Hash() != swapped.Hash() || !sum.Minus(swapped).Equal(linear.Expr{}) {
			t.Fatal("the order of a sum matters")
		}
	})
}

func TestAnOperatorKeepsItsValueAndLiesInItsRange(t *testing.T) {
	kinds := []linear.Kind{linear.BitAnd, linear.BitOr, linear.Product, linear.Quotient, linear.Remainder, linear.Comparison}
	rapid.Check(t, func(t *rapid.T) {
		var table linear.Table
		leaves, values := drawLeaves(t, &table)
		shape := linear.Shape{Kind: rapid.SampledFrom(kinds).Draw(t, "kind"), Range: linear.AnyNumber}
		shape.Relation = annot.Relation(rapid.IntRange(0, int(annot.Less)).Draw(t, "relation"))
		x, y := drawExpr(t, leaves), drawExpr(t, leaves)
		if divides := shape.Kind == linear.Quotient || shape.Kind == linear.Remainder; divides && values.of(y) <= 0 {
			y = y.Negated().PlusConstant(1) // Apply takes a divisor to be positive
		}
		result, want := table.Compute(shape, x, y), operate(shape, values.of(x), values.of(y))
		if values.of(result) != want || !linear.Between(want, want).Within(result.Range()) {
			t.Fatalf("got %d in %v, want %d", values.of(result), result.Range(), want)
		}
		if !table.Compute(shape, x, y).Equal(result) {
			t.Fatal("one computation has two symbols")
		}
	})
}

func TestArithmeticStopsAtInfinity(t *testing.T) {
	const inf = linear.Infinity
	for i, c := range [][2]int64{
		{linear.Add(inf, -5), inf}, {linear.Add(-inf, 5), -inf}, {linear.Add(inf, -inf), inf}, {linear.Add(inf-1, inf-1), inf},
		{linear.Mul(1<<40, 1<<40), inf}, {linear.Mul(-1<<40, 1<<40), -inf}, {linear.Mul(inf, 0), 0}, {linear.Mul(-inf, -1), inf},
		{linear.FloorDiv(inf, 4), inf}, {linear.FloorDiv(-7, 2), -4}, {linear.FloorDiv(7, 2), 3},
		{linear.AnyNumber.Plus(linear.Between(inf, inf)).Low, -inf},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %d, want %d", i, c[0], c[1])
		}
	}
}

func TestAnAddressKnowsItsObjectAndItsRoot(t *testing.T) {
	var table linear.Table
	whole, index := table.AddressOf(&ir.Var{}), table.New(linear.Symbol{}).Expr()
	member := table.MemberOf(whole.Plus(index), &ir.Field{})
	address := member.PlusConstant(4)
	if address.Object() != member.AsSymbol() || address.Root() != whole.AsSymbol() || index.Root() != nil {
		t.Error("&whole[index].member + 4 does not lie in the member and in the whole")
	}
	if !address.IsAddress() || address.Minus(whole).IsAddress() {
		t.Error("an address is not told from a distance")
	}
}

func TestTheRoundsOfACipherAreNotUnfolded(t *testing.T) {
	var table linear.Table
	state := table.New(linear.Symbol{Shape: linear.Shape{Range: linear.AnyNumber}}).Expr()
	for range 100 {
		state = table.Compute(linear.Shape{Kind: linear.BitOr, Range: linear.AnyNumber}, state, state.Times(2))
	}
	visits := 0
	state.EachLeaf(func(*linear.Symbol) { visits++ })
	if visits != 1 || state.Weight() != linear.Infinity {
		t.Errorf("%d visits for the weight %d", visits, state.Weight())
	}
}

func TestNotesKeepTheirAddressUntilTheyAreReset(t *testing.T) {
	var table linear.Table
	var notes linear.Notes[int]
	first := table.New(linear.Symbol{})
	note := notes.Of(first)
	for range 200 {
		*notes.Of(table.New(linear.Symbol{})) = 1
	}
	*note = 7
	if *notes.Of(first) != 7 || first.Expr().AsSymbol() != first {
		t.Error("a note or a symbol has moved")
	}
	table.Reset()
	notes.Reset(func(note *int) { *note = 0 })
	for range 201 {
		if *notes.Of(table.New(linear.Symbol{})) != 0 {
			t.Fatal("a new symbol has an old note")
		}
	}
}
