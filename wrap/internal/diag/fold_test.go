package diag

import (
	"slices"
	"testing"

	"flowcc/rewrite"
)

func TestOnlyACauseOfMoreThanFiveIsFolded(t *testing.T) {
	few, many := &Cause{}, &Cause{Diagnostic: Diagnostic{Message: "cause", Notes: []Note{{Kind: rewrite.NoteFix}}}}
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
