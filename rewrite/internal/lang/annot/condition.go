package annot

// This file has the conditions on a function's result, as in when(return == 0).

import (
	"math"
	"strconv"
	"strings"
)

// Relation is a comparison of two integers.
type Relation uint8

// The relations. Each stands beside its negation.
const (
	Equal Relation = iota
	NotEqual
	LessEq
	Greater
	GreaterEq
	Less
)

var relationWords = [...]string{Equal: "==", NotEqual: "!=", LessEq: "<=", Greater: ">", GreaterEq: ">=", Less: "<"}

func (r Relation) String() string { return relationWords[r] }

// Negated is the relation that holds exactly when r does not.
func (r Relation) Negated() Relation { return r ^ 1 }

// Swapped is the relation that holds between the operands in the other order.
func (r Relation) Swapped() Relation {
	return [...]Relation{Equal, NotEqual, LessEq: GreaterEq, Greater: Less, GreaterEq: LessEq, Less: Greater}[r]
}

// Condition compares an integer with a constant.
type Condition struct {
	Relation Relation
	Value    int64
}

// Negated is the condition that holds exactly when c does not.
func (c Condition) Negated() Condition { return Condition{c.Relation.Negated(), c.Value} }

// Holds says whether n meets the condition.
func (c Condition) Holds(n int64) bool { return Condition{Equal, n}.Implies(c) }

// Implies says whether every integer that meets c also meets d.
func (c Condition) Implies(d Condition) bool {
	if c.Relation == NotEqual {
		return c == d
	}
	low, high := c.bounds()
	if d.Relation == NotEqual {
		return d.Value < low || d.Value > high
	}
	least, most := d.bounds()
	return least <= low && high <= most
}

// bounds gives the least and the greatest integer that meet the condition.
func (c Condition) bounds() (low, high int64) {
	switch c.Relation {
	case Equal:
		return c.Value, c.Value
	case LessEq:
		return math.MinInt64, c.Value
	case Less:
		return math.MinInt64, c.Value - 1
	case GreaterEq:
		return c.Value, math.MaxInt64
	case Greater:
		return c.Value + 1, math.MaxInt64
	}
	return math.MinInt64, math.MaxInt64
}

// String spells the condition as it follows a label, or is empty for none.
func (c *Condition) String() string {
	if c == nil {
		return ""
	}
	return " when(return " + c.Relation.String() + " " + strconv.FormatInt(c.Value, 10) + ")"
}

// when reads an optional "when(return == 0)".
func (w *words) when() *Condition {
	if !w.take("when") {
		return nil
	}
	return w.condition()
}

// condition reads "(return == 0)".
func (w *words) condition() *Condition {
	w.expect("(")
	w.expect("return")
	c := &Condition{Relation: w.relation()}
	sign := ""
	if w.take("-") {
		sign = "-"
	}
	n, err := strconv.ParseInt(sign+w.peek(), 0, 33)
	c.Value = n
	if err != nil {
		w.want("an integer")
	}
	w.next()
	w.expect(")")
	return c
}

func (w *words) relation() Relation {
	w.peek()
	for _, r := range []Relation{Equal, NotEqual, LessEq, GreaterEq, Less, Greater} {
		if rest, found := strings.CutPrefix(w.rest, r.String()); found {
			w.rest = rest
			return r
		}
	}
	w.want("one of: " + strings.Join(relationWords[:], ", "))
	return Equal
}
