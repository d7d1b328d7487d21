package report

import (
	"cmp"
	"slices"
)

// Coverage says how far a check has come.
type Coverage struct {
	// Functions counts the bodies that were analysed. A header's function counts in each unit that has it.
	Functions int
	// InputUses counts the uses of untrusted numbers that were judged, and InputUndecided those that are neither proved nor refuted.
	InputUses, InputUndecided int
	// Limits are sorted, and each is there once.
	Limits []Limit
}

// Limit is a bound on the work that was hit.
type Limit struct {
	Kind LimitKind
	// Function is where that happened. It is empty at file scope.
	Function string
}

// LimitKind says which bound it is.
type LimitKind uint8

// The kinds of limit.
const (
	// CallsNotToldApart is for a label that has spread too far. The function is one where it starts.
	CallsNotToldApart LimitKind = iota
	// MembersNotFollowed is for a member whose endorsements lie too deep to be followed through a call.
	MembersNotFollowed
	// OutOfWork is for an analysis that was given up. The function is the one that it was working on.
	OutOfWork
	// NotExplained is for a search for causes, or for what an audit lists, that was given up. The verdict stands. It has no function.
	NotExplained
	// AnswerNotFollowed is for the answer of a verification that passes because it has too many ways to go.
	AnswerNotFollowed
)

// String gives the name that the kind has in every format.
func (k LimitKind) String() string {
	return [...]string{
		CallsNotToldApart:  "calls-not-told-apart",
		MembersNotFollowed: "members-not-followed",
		OutOfWork:          "out-of-work",
		NotExplained:       "not-explained",
		AnswerNotFollowed:  "answer-not-followed",
	}[k]
}

// Hit notes a limit.
func (c *Coverage) Hit(limit Limit) {
	at, known := slices.BinarySearchFunc(c.Limits, limit, func(a, b Limit) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Function, b.Function))
	})
	if !known {
		c.Limits = slices.Insert(c.Limits, at, limit)
	}
}

// Add adds what another check has covered.
func (c *Coverage) Add(other Coverage) {
	c.Functions += other.Functions
	c.InputUses += other.InputUses
	c.InputUndecided += other.InputUndecided
	for _, limit := range other.Limits {
		c.Hit(limit)
	}
}
