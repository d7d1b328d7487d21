package typing

import (
	"strconv"
	"testing"

	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/policy"
)

func endorsedBy(n int) typestate.Object {
	label := policy.Label{Endorsed: policy.SetOf("Name" + strconv.Itoa(n))}
	return typestate.Object{Paths: []policy.Value{{Policy: policy.Of(label)}}}
}

func TestAFrameHasOneInstanceForEachTypestateUpToTheLimit(t *testing.T) {
	all, frame := newInstances(1), &plan.Frame{}
	for n := range MaxStates {
		if _, isNew := all.of(frame, []typestate.Object{endorsedBy(n)}); !isNew {
			t.Fatalf("typestate %d gets no instance of its own", n)
		}
	}
	if known, isNew := all.of(frame, []typestate.Object{endorsedBy(0)}); known == nil || isNew {
		t.Error("a known typestate does not get its instance back")
	}
	if past, _ := all.of(frame, []typestate.Object{endorsedBy(MaxStates)}); past != nil {
		t.Error("there is an instance past the limit")
	}
	if root, _ := all.of(frame, nil); root == nil {
		t.Error("the frame can no longer be checked on its own")
	}
}

func TestACallerIsCheckedAgainJustWhenASummaryChanges(t *testing.T) {
	all, caller, callee := newInstances(0), &instance{}, &instance{}
	summary := typestate.Summary{Result: endorsedBy(1)}
	for _, want := range []*instance{caller, nil} {
		caller.dependOn(callee)
		all.addToSummary(callee, summary)
		if got := all.dequeue(); got != want {
			t.Errorf("the worklist gives %p, want %p", got, want)
		}
	}
}
