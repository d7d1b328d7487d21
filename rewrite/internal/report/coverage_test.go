package report

import (
	"slices"
	"testing"
)

func TestCoverageAddsCountsAndKeepsEachLimitOnceInOrder(t *testing.T) {
	sum := Coverage{Functions: 1, InputUses: 2, InputUndecided: 1}
	sum.Hit(Limit{OutOfWork, "b"})
	sum.Add(Coverage{Functions: 3, InputUses: 4, InputUndecided: 2, Limits: []Limit{{CallsNotToldApart, "z"}, {OutOfWork, "a"}, {OutOfWork, "b"}}})
	if sum.Functions != 4 || sum.InputUses != 6 || sum.InputUndecided != 3 {
		t.Errorf("got %+v", sum)
	}
	if want := []Limit{{CallsNotToldApart, "z"}, {OutOfWork, "a"}, {OutOfWork, "b"}}; !slices.Equal(sum.Limits, want) {
		t.Errorf("got %v, want %v", sum.Limits, want)
	}
}
