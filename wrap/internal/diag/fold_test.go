package diag

import (
	"slices"
	"testing"

	"flowcc/rewrite"
)

func TestOnlyACauseOfMoreThanFiveIsFolded(t *testing.T) {
	few, many := &Cause{}, &Cause{Diagnostic: Diagnostic{Place: Place{Line: 1}, Message: "cause", Notes: []Note{{Kind: rewrite.NoteFix}}}}
	all := slices.Concat(slices.Repeat([]Diagnostic{{Cause: many}}, 6), slices.Repeat([]Diagnostic{{Cause: few}}, 5), []Diagnostic{{}})
	folded := Fold(all)
	last := folded[len(folded)-1]
	var kinds []rewrite.NoteKind
	for _, note := range last.Notes {
		kinds = append(kinds, note.Kind)
	}
	want := []rewrite.NoteKind{rewrite.NoteExample, rewrite.NoteExample, rewrite.NoteExample, rewrite.NoteFix}
	if len(folded) != 7 || last.Message != "cause" || !slices.Equal(kinds, want) {
		t.Errorf("%d errors, the last of them %+v", len(folded), last)
	}
}

func TestACauseJoinsTheFindingAtItsStatement(t *testing.T) {
	here := Place{File: "a.c", Line: 3}
	cause := &Cause{Diagnostic: Diagnostic{Place: here, Message: "it is kept", Notes: []Note{{Kind: rewrite.NoteHop}, {Kind: rewrite.NoteFix}}}}
	folded := Fold(append(slices.Repeat([]Diagnostic{{Cause: cause}}, 6), Diagnostic{Place: here, Message: "it is printed"}))
	if len(folded) != 1 || folded[0].Message != "it is printed" {
		t.Fatalf("got %+v", folded)
	}
	if notes := folded[0].Notes; notes[0].Message != "besides, it is kept" || notes[len(notes)-1].Kind != rewrite.NoteFix {
		t.Errorf("got %+v", notes)
	}
}
