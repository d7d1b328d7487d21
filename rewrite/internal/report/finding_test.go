package report

import (
	"slices"
	"testing"
)

func TestCodesListsEveryNamedCodeInOrderOfPrecedence(t *testing.T) {
	var names []string
	for _, code := range Codes() {
		names = append(names, code.String())
	}
	if !slices.Equal(names, codeNames[1:]) || slices.Contains(names, "") {
		t.Errorf("got %q, want %q", names, codeNames[1:])
	}
}
