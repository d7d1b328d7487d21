package guess_test

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
)

// numbers has two untrusted numbers and a trusted one.
type numbers struct {
	table       linear.Table
	prover      prover.Prover
	n, m, limit linear.Expr
}

func newNumbers() (*numbers, *guess.Beliefs) {
	x := &numbers{}
	leaf := func(tainted bool) linear.Expr {
		return x.table.New(linear.Symbol{Shape: linear.Shape{Range: linear.AnyNumber}, Tainted: tainted}).Expr()
	}
	x.n, x.m, x.limit = leaf(true), leaf(true), leaf(false)
	return x, guess.NewBeliefs(&x.prover)
}

// atMost adds the test a <= b, and gives n.
func (x *numbers) atMost(a, b linear.Expr) linear.Expr {
	x.prover.AddTest(prover.Fact{Expr: a.Minus(b)})
	return x.n
}

func (x *numbers) compute(kind linear.Kind, a, b linear.Expr) linear.Expr {
	result := x.table.Compute(linear.Shape{Kind: kind, Range: linear.AnyNumber}, a, b)
	result.AsSymbol().Tainted = true
	return result
}

func TestWhatBoundsANumber(t *testing.T) {
	ten := linear.Constant(10)
	for name, c := range map[string]struct {
		subject func(*numbers) linear.Expr
		want    guess.Bound
	}{
		"no test":         {func(x *numbers) linear.Expr { return x.n }, guess.Unbounded},
		"n <= 10":         {func(x *numbers) linear.Expr { return x.atMost(x.n, ten) }, guess.Tested},
		"10 <= n":         {func(x *numbers) linear.Expr { return x.atMost(ten, x.n) }, guess.Unbounded},
		"n <= limit":      {func(x *numbers) linear.Expr { return x.atMost(x.n, x.limit) }, guess.Believed},
		"n <= m":          {func(x *numbers) linear.Expr { return x.atMost(x.n, x.m) }, guess.Unbounded},
		"n <= m <= 10":    {func(x *numbers) linear.Expr { x.atMost(x.m, ten); return x.atMost(x.n, x.m) }, guess.Tested},
		"n + m, n <= 10":  {func(x *numbers) linear.Expr { return x.atMost(x.n, ten).Plus(x.m) }, guess.Unbounded},
		"n & 10":          {func(x *numbers) linear.Expr { return x.compute(linear.BitAnd, x.n, ten) }, guess.Unbounded},
		"n % limit":       {func(x *numbers) linear.Expr { return x.compute(linear.Remainder, x.n, x.limit) }, guess.Believed},
		"n / limit":       {func(x *numbers) linear.Expr { return x.compute(linear.Quotient, x.n, x.limit) }, guess.Unbounded},
		"n / 10, n <= 10": {func(x *numbers) linear.Expr { return x.compute(linear.Quotient, x.atMost(x.n, ten), ten) }, guess.Tested},
	} {
		x, beliefs := newNumbers()
		if got := beliefs.BoundOf(c.subject(x)); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestWhichLowerLimitsExcludeNegativeValues(t *testing.T) {
	for name, c := range map[string]struct {
		lower    func(*numbers) linear.Expr
		negative bool
	}{
		"0":         {func(*numbers) linear.Expr { return linear.Constant(0) }, false},
		"-1":        {func(*numbers) linear.Expr { return linear.Constant(-1) }, true},
		"limit":     {func(x *numbers) linear.Expr { return x.limit }, false},
		"limit - m": {func(x *numbers) linear.Expr { return x.limit.Minus(x.m) }, true},
	} {
		x, beliefs := newNumbers()
		if got := beliefs.NegativeIn(x.atMost(c.lower(x), x.n)) != nil; got != c.negative {
			t.Errorf("n >= %s: may be negative: %v", name, got)
		}
	}
}

func TestWhichFunctionsAskTheKernel(t *testing.T) {
	const start = sample.Whole + `struct nlmsghdr { int nlmsg_len; }; struct sockaddr_in { int sin_port; };
		long recv(int, void *, size_t, int); void f(int a, int b, char *p) { `
	for body, want := range map[string]bool{
		"struct nlmsghdr *h; recv(a, p, 8, 0);":                          true,
		"struct nlmsghdr h; recv(a, p, 8, 0); recv(a, p, 8, 0);":         true,
		"struct nlmsghdr h; recv(a, p, 8, 0); recv(b, p, 8, 0);":         false,
		"struct nlmsghdr h; recv(a + 1, p, 8, 0); recv(a + 2, p, 8, 0);": false,
		"struct nlmsghdr h; struct sockaddr_in peer; recv(a, p, 8, 0);":  false,
		"struct nlmsghdr h; puts(p);":                                    false,
		"recv(a, p, 8, 0);":                                              false,
	} {
		b := sample.Unit(t, start+body+" }").Bodies[0]
		var callee *ir.Function
		for i := range b.Instrs {
			if in := &b.Instrs[i]; in.Op == ir.Call {
				callee = b.Callee(in)
			}
		}
		if got := guess.AsksKernel(b, callee); got != want {
			t.Errorf("%s: got %v", body, got)
		}
	}
}
