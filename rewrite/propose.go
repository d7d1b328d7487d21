package rewrite

// This file is the way in to the guesses that a first policy is made of.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/macro"
	"flowcc/rewrite/internal/propose"
)

// What a survey yields.
type (
	Survey   = propose.Unit
	Proposal = propose.Proposal
	Secret   = propose.Secret
)

// NewSurvey notes what a translation unit shows of its data. Of the input it
// reads Text, Name and Packs. It is safe to call from several goroutines.
func NewSurvey(in Input) *Survey {
	return propose.Survey(in.Name, lex.Scan(in.Name, in.Text), in.Packs)
}

// Propose guesses at the packs and the secrets of a project.
func Propose(surveys []*Survey) Proposal { return propose.Propose(surveys) }

// TargetNames lists what a for(...) line could name in a translation unit, also by a macro.
func TargetNames(in Input) []string {
	macros := map[string][]string{}
	for name, meanings := range macro.Names(in.Macros, func(string) bool { return true }) {
		for _, meaning := range meanings {
			macros[meaning] = append(macros[meaning], name)
		}
	}
	targets := propose.Targets(in.Name, lex.Scan(in.Name, in.Text), in.Packs)
	for _, target := range targets {
		name, _, _ := strings.Cut(target, ".")
		for _, other := range macros[name] {
			targets = append(targets, other+target[len(name):])
		}
	}
	slices.Sort(targets)
	return targets
}
