package prover_test

import (
	"flag"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/lang/annot"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.checks", "3000") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// world tells a prover facts, and keeps by brute force all the values that they allow.
type world struct {
	table   linear.Table
	prover  prover.Prover
	symbols []*linear.Symbol
	// models has a value for each of the symbols.
	models [][]int64
}

func newWorld(ranges ...linear.Interval) *world {
	w := &world{models: [][]int64{nil}}
	for _, values := range ranges {
		w.symbols = append(w.symbols, w.table.New(linear.Symbol{Shape: linear.Shape{Range: values}}))
		var longer [][]int64
		for _, model := range w.models {
			for n := values.Low; n <= values.High; n++ {
				longer = append(longer, append(slices.Clone(model), n))
			}
		}
		w.models = longer
	}
	return w
}

func (w *world) value(e linear.Expr, model []int64) int64 {
	sum := e.Constant
	for _, t := range e.Terms {
		sum += t.Factor * model[slices.Index(w.symbols, t.Symbol)]
	}
	return sum
}

// keep drops the models in which an expression has a value that is not allowed.
func (w *world) keep(e linear.Expr, allows func(int64) bool) {
	w.models = slices.DeleteFunc(w.models, func(model []int64) bool { return !allows(w.value(e, model)) })
}

func (w *world) test(e linear.Expr) {
	w.prover.AddTest(prover.Fact{Expr: e})
	w.keep(e, func(n int64) bool { return n <= 0 })
}

// truth gives the answer that brute force has to whether an expression meets a condition.
func (w *world) truth(e linear.Expr, c annot.Condition) prover.Answer {
	holds := func(model []int64) bool { return c.Holds(w.value(e, model)) }
	switch {
	case !slices.ContainsFunc(w.models, func(model []int64) bool { return !holds(model) }):
		return prover.Proved
	case !slices.ContainsFunc(w.models, holds):
		return prover.Refuted
	}
	return prover.Unknown
}

func drawRange(t *rapid.T) linear.Interval {
	low := rapid.Int64Range(-4, 2).Draw(t, "low")
	return linear.Between(low, low+rapid.Int64Range(1, 7).Draw(t, "width"))
}

func (w *world) drawExpr(t *rapid.T) linear.Expr {
	e := linear.Constant(rapid.Int64Range(-6, 6).Draw(t, "constant"))
	for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(w.symbols)-1), 1, 3).Draw(t, "symbols") {
		e = e.PlusTimes(w.symbols[i].Expr(), rapid.SampledFrom([]int64{1, -1, 2, -2, 3}).Draw(t, "factor"))
	}
	return e
}

// drawOperator adds a symbol that is computed from the others.
func (w *world) drawOperator(t *rapid.T) {
	x, y := w.drawExpr(t), linear.Constant(rapid.Int64Range(1, 5).Draw(t, "operand"))
	kind := rapid.SampledFrom([]linear.Kind{linear.Quotient, linear.Remainder, linear.BitAnd, linear.Product}).Draw(t, "kind")
	switch kind {
	case linear.BitAnd:
		y = linear.Constant(rapid.Int64Range(-8, 8).Draw(t, "mask"))
	case linear.Product:
		y = w.drawExpr(t)
	}
	before := w.table.Len()
	s := w.table.Compute(linear.Shape{Kind: kind, Range: linear.AnyNumber}, x, y).AsSymbol()
	if w.table.Len() == before {
		return
	}
	for i, model := range w.models {
		a, b := w.value(x, model), w.value(y, model)
		n := a * b
		switch kind {
		case linear.Quotient:
			n = a / b
		case linear.Remainder:
			n = a % b
		case linear.BitAnd:
			n = a & b
		}
		w.models[i] = append(model, n)
	}
	w.symbols = append(w.symbols, s)
	w.prover.AddDefinition(s)
}

func (w *world) drawTest(t *rapid.T) {
	e := w.drawExpr(t)
	switch rapid.IntRange(0, 5).Draw(t, "sort") {
	case 0:
		w.prover.AddNotZero(e)
		w.keep(e, func(n int64) bool { return n != 0 })
	case 1:
		mask := rapid.Int64Range(-16, 15).Draw(t, "mask")
		w.prover.AddBitsClear(e, mask)
		w.keep(e, func(n int64) bool { return n&mask == 0 })
	default:
		w.test(e)
	}
}

func TestNoAnswerIsWrong(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := newWorld(drawRange(t), drawRange(t), drawRange(t))
		for range rapid.IntRange(0, 2).Draw(t, "operators") {
			w.drawOperator(t)
		}
		for range rapid.IntRange(0, 5).Draw(t, "tests") {
			w.drawTest(t)
		}
		if len(w.models) == 0 {
			return // any answer is right
		}
		if w.prover.Infeasible() {
			t.Fatalf("infeasible, but %v meets all the facts", w.models[0])
		}
		for range 4 {
			e, limit := w.drawExpr(t), rapid.Int64Range(-6, 6).Draw(t, "limit")
			lowest, highest := w.prover.Lowest(e), w.prover.Highest(e)
			for _, model := range w.models {
				if n := w.value(e, model); n < lowest || n > highest {
					t.Fatalf("%v gives %d, which is not from %d to %d", model, n, lowest, highest)
				}
			}
			c := annot.Condition{Relation: annot.LessEq, Value: limit}
			if got := w.prover.AtMost(e, limit); got != prover.Unknown && got != w.truth(e, c) {
				t.Fatalf("AtMost answers %d, and brute force %d", got, w.truth(e, c))
			}
			if w.prover.Implies(e, limit) && w.truth(e, c) != prover.Proved {
				t.Fatalf("Implies proves what brute force does not")
			}
			c.Relation = annot.Relation(rapid.IntRange(0, int(annot.Less)).Draw(t, "relation"))
			if got := w.prover.Meets(e, c); got != prover.Unknown && got != w.truth(e, c) {
				t.Fatalf("Meets answers %d, and brute force %d", got, w.truth(e, c))
			}
		}
	})
}

// A prover that always answers Unknown is never wrong, so this one wants the very answer of brute force.
func TestChainsOfLimitsAreDecided(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := newWorld(drawRange(t), drawRange(t), drawRange(t))
		for range rapid.IntRange(1, 4).Draw(t, "tests") {
			// x <= y + c, or x <= c, or c <= x
			order := rapid.Permutation([]linear.Expr{{}, w.symbols[0].Expr(), w.symbols[1].Expr(), w.symbols[2].Expr()}).Draw(t, "sides")
			w.test(order[0].Minus(order[1]).PlusConstant(rapid.Int64Range(-3, 3).Draw(t, "constant")))
		}
		e, limit := rapid.SampledFrom(w.symbols).Draw(t, "symbol").Expr(), rapid.Int64Range(-4, 8).Draw(t, "limit")
		want := w.truth(e, annot.Condition{Relation: annot.LessEq, Value: limit})
		if got := w.prover.AtMost(e, limit); len(w.models) > 0 && got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}

func TestTestsOfOneNumberAreFoundToContradict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := newWorld(drawRange(t))
		for range rapid.IntRange(1, 6).Draw(t, "tests") {
			e := w.symbols[0].Expr().Times(rapid.SampledFrom([]int64{1, -1}).Draw(t, "sign")).PlusConstant(rapid.Int64Range(-4, 4).Draw(t, "constant"))
			if rapid.Bool().Draw(t, "differs") {
				w.prover.AddNotZero(e)
				w.keep(e, func(n int64) bool { return n != 0 })
			} else {
				w.test(e)
			}
		}
		if w.prover.Infeasible() != (len(w.models) == 0) {
			t.Fatalf("infeasible: %v, with the values %v", w.prover.Infeasible(), w.models)
		}
	})
}

func unbounded(table *linear.Table) linear.Expr {
	return table.New(linear.Symbol{Shape: linear.Shape{Range: linear.AnyNumber}}).Expr()
}

func TestASumBoundsItsPartOnlyByThePremise(t *testing.T) {
	for granted, want := range map[bool]prover.Answer{false: prover.Unknown, true: prover.Proved} {
		var table linear.Table
		a, b, p := unbounded(&table), unbounded(&table), prover.Prover{TrustedPartsAreNotNegative: granted}
		p.AddTest(prover.Fact{Expr: a.Plus(b).PlusConstant(-10)})
		if got := p.AtMost(a, 10); got != want {
			t.Errorf("granted %v: got %d, want %d", granted, got, want)
		}
	}
}

func TestTheLimitOfAFactGetsNoBoundFromIt(t *testing.T) {
	var table linear.Table
	var p prover.Prover
	n, used := table.New(linear.Symbol{Shape: linear.Shape{Range: linear.NotNegative}}).Expr(), unbounded(&table)
	p.AddTest(prover.Fact{Expr: n.Plus(used).PlusConstant(-64), Limit: used.Negated()}) // n <= 64u - used
	if alone, sum := p.Highest(used), p.Highest(used.Plus(n)); alone != linear.Infinity || sum != 64 {
		t.Errorf("used is at most %d, and used + n at most %d", alone, sum)
	}
}

func TestALaterFactCountsAfterForgetAndNoneAfterReset(t *testing.T) {
	var table linear.Table
	var p prover.Prover
	n := unbounded(&table)
	p.AddTest(prover.Fact{Expr: n.PlusConstant(-9)})
	first := p.Highest(n)
	p.AddTest(prover.Fact{Expr: n.PlusConstant(-5)})
	p.Forget()
	second := p.Highest(n)
	p.AddNotZero(linear.Constant(0))
	p.Reset()
	p.AddTest(prover.Fact{Expr: linear.Constant(20).Minus(n)})
	if first != 9 || second != 5 || p.Highest(n) != linear.Infinity || p.Infeasible() {
		t.Errorf("got %d, %d and %d; infeasible: %v", first, second, p.Highest(n), p.Infeasible())
	}
}

func TestItSaysWhenItGivesUp(t *testing.T) {
	for limits, want := range map[int]bool{10: false, 100: true} {
		var table linear.Table
		var p prover.Prover
		n := unbounded(&table)
		for range limits {
			p.AddTest(prover.Fact{Expr: n.Minus(unbounded(&table))})
		}
		if proved, gaveUp := p.Attempt(n, 0); proved || gaveUp != want {
			t.Errorf("%d limits of unknown value: proved %v, and gave up %v", limits, proved, gaveUp)
		}
	}
}

func TestImpliesFollowsLongChainsAndRoundsToIntegers(t *testing.T) {
	var table linear.Table
	var p prover.Prover
	first := unbounded(&table)
	last := first
	for range 12 {
		next := unbounded(&table)
		p.AddTest(prover.Fact{Expr: last.Minus(next)})
		last = next
	}
	p.AddTest(prover.Fact{Expr: last.Times(2).PlusConstant(-17)})
	if !p.Implies(first, 8) || p.Implies(first, 7) {
		t.Errorf("at most 8 is %v, and at most 7 is %v", p.Implies(first, 8), p.Implies(first, 7))
	}
}
