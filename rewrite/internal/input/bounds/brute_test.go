package bounds_test

// This file holds the verdict on small functions against trying all their inputs.

import (
	"flag"
	"fmt"
	"os"
	"testing"

	"pgregory.net/rapid"

	"flowcc/rewrite/internal/lang/annot"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.checks", "400") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// guard is C that tests n, and the same test in Go.
type guard struct {
	text  string
	holds func(n int64) bool
}

func drawGuard(t *rapid.T, depth int) guard {
	if depth == 0 || rapid.Bool().Draw(t, "plain") {
		c := annot.Condition{
			Relation: annot.Relation(rapid.IntRange(0, int(annot.Less)).Draw(t, "relation")),
			Value:    rapid.Int64Range(-2, 11).Draw(t, "constant"),
		}
		if rapid.Bool().Draw(t, "swapped") {
			return guard{fmt.Sprint(c.Value, " ", c.Relation.Swapped(), " n"), c.Holds}
		}
		return guard{fmt.Sprint("n ", c.Relation, " ", c.Value), c.Holds}
	}
	a, b := drawGuard(t, depth-1), drawGuard(t, depth-1)
	return rapid.SampledFrom([]guard{
		{"(" + a.text + " && " + b.text + ")", func(n int64) bool { return a.holds(n) && b.holds(n) }},
		{"(" + a.text + " || " + b.text + ")", func(n int64) bool { return a.holds(n) || b.holds(n) }},
		{"!(" + a.text + " || " + b.text + ")", func(n int64) bool { return !a.holds(n) && !b.holds(n) }},
	}).Draw(t, "connective")
}

func TestAnIndexIsRefusedJustIfSomeInputOverflows(outer *testing.T) {
	shapes := []string{
		inF("int n = number(); if (%s && %s) t[n] = 0;"),
		inF("int n = number(); if (!(%s)) return; int ok = %s; if (ok) t[n] = 0;"),
		"static int ok(int n) { return %s; }" + inF("int n = number(); if (ok(n) && %s) t[n] = 0;"),
		"static void put(int n) { if (%s) t[n] = 0; }" + inF("int n = number(); if (%s) put(n);"),
	}
	rapid.Check(outer, func(t *rapid.T) {
		a, b := drawGuard(t, 2), drawGuard(t, 1)
		overflows := false
		for n := int64(-4); n <= 13; n++ { // the guards tell no two numbers apart beyond these
			overflows = overflows || a.holds(n) && b.holds(n) && (n < 0 || n > 9)
		}
		source := fmt.Sprintf(rapid.SampledFrom(shapes).Draw(t, "shape"), a.text, b.text)
		if got := faults(outer, source); (got != "") != overflows {
			t.Fatalf("%s\nhas the faults %q", source, got)
		}
	})
}
