package propose

// This file sees to a helper that asks the user for passwords, and for other things too:
//
//	password = ask("Password: "); ... if (!strcmp(ask("Go on? "), "yes"))
//
// A label inside it would make every answer a secret, so those go to its callers.

import (
	"maps"
	"slices"

	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/library"
)

const alsoPlainAnswers = "it also gives answers that are no secret"

func (s *surveyor) noteMatch(callee *sema.Object, call *syntax.Call, args []value) {
	if library.Lookup(plainName(callee.Name)).Role != library.Compares || len(args) < 2 {
		return
	}
	for i, arg := range call.Args[:2] {
		if literal, ok := syntax.Unparen(arg).(*syntax.Literal); ok && s.TextSize(literal) > 1 {
			s.note(args[1-i], clue{kind: matched, function: callee.Name})
		}
	}
}

// dropAnswers takes from the places that get typed text those that need no label, or should have none.
// It gives the places and the library's functions by which plain answers come.
func (g *graph) dropAnswers(typed map[id]clue) map[id]bool {
	isNamed := func(i id) bool { return g.places[i] != nil && isNamedLikeSecret(g.places[i]) }
	var answers []id
	isMixed := map[string]bool{}
	for _, c := range g.clues {
		if way := typed[c.at]; c.kind == matched && c.at.role == local && way.fromHelper && !way.inHelper && !isNamed(c.at) {
			answers, isMixed[way.function] = append(answers, c.at), true
		}
	}
	maps.DeleteFunc(typed, func(i id, c clue) bool {
		isLikely := among("response retype again", wordsOf(i.name)...) && !slices.Contains(answers, i)
		return !isNamed(i) && (c.inHelper || isMixed[c.function] && !isLikely)
	})
	sources := map[id]bool{}
	for from := range reach(g.backward, answers, nearCopies) {
		sources[from] = true
	}
	for function := range isMixed {
		sources[id{role: result, name: function}] = true
	}
	return sources
}
