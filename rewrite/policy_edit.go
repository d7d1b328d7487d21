package rewrite

// This file tells what an edit of the policy headers can change. Most edits are lines such as these:
//
//	#pragma flowcc for(log_in calls put_text) declassify(Password) "the server needs it"
//	#pragma flowcc reveal_length(Password) "sizes are public"
//
// The first has no bearing on the code of a unit that does not name log_in, and the second on that of any.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"flowcc/rewrite/internal/analysis/audit"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// PolicyEdit is an edit that adds, removes and moves only such lines. It is never changed.
type PolicyEdit struct {
	before, after *loneUnit
	// moves has the new number of each line that stays.
	moves map[fileLine]int
	// removed has lines by their old numbers, and added by their new ones.
	removed, added map[fileLine]bool
	// ranks has the place of each new line among those of all the headers.
	ranks map[fileLine]int
	// targets are the names that the removed and the added lines speak of.
	targets []string
}

// loneUnit is the policy headers, read as a unit that has no code.
type loneUnit struct {
	*sema.Annotations
	pragmas []lex.Pragma
	unit    *ir.Unit
	facts   Facts
}

// NewPolicyEdit compares the preprocessed policy headers from before and after an edit. It gives nil for an edit that may bear on any code.
func NewPolicyEdit(before, after Input) *PolicyEdit {
	e := &PolicyEdit{before: readAlone(before), after: readAlone(after)}
	if e.before == nil || e.after == nil || !e.before.ReadsCodeAs(e.after.Annotations) || !e.after.Secrets.Covers(e.before.Secrets) {
		return nil
	}
	e.matchLines()
	removed := slices.DeleteFunc(slices.Clone(e.before.Lines), func(line *sema.Line) bool { return !e.removed[lineOf(line.Pos)] })
	added := slices.DeleteFunc(slices.Clone(e.after.Lines), func(line *sema.Line) bool { return !e.added[lineOf(line.Pos)] })
	for _, line := range slices.Concat(removed, added) {
		switch {
		case line.Kind == annot.RevealLength || line.Kind == annot.RevealEquality:
		case line.Target != nil && !line.Target.IsPattern() && isASCII(line.Target.Name): // a compiler may spell other letters as escapes
			e.targets = append(e.targets, line.Target.Name)
		default:
			return nil
		}
	}
	return e
}

// readAlone gives nil if there is an error, or no line, or two pragmas on one.
func readAlone(in Input) *loneUnit {
	program, lowered, err := lowerUnit(in)
	if err != nil {
		return nil
	}
	defer program.Close()
	lines := map[fileLine]bool{}
	for _, pragma := range program.File.Pragmas {
		lines[lineOf(pragma.Pos)] = true
	}
	if len(program.Errors) > 0 || len(program.Lines) == 0 || len(lines) < len(program.File.Pragmas) {
		return nil
	}
	return &loneUnit{program.Annotations, program.File.Pragmas, lowered.Unit, audit.Collect(program)}
}

func lineOf(pos Pos) fileLine { return fileLine{pos.File, pos.Line} }

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// matchLines pairs equal lines that keep their order. One that has passed others counts as removed and added.
func (e *PolicyEdit) matchLines() {
	e.moves, e.ranks = map[fileLine]int{}, map[fileLine]int{}
	e.removed, e.added = map[fileLine]bool{}, map[fileLine]bool{}
	rest := e.before.pragmas
	for rank, now := range e.after.pragmas {
		e.ranks[lineOf(now.Pos)] = rank
		i := slices.IndexFunc(rest, func(was lex.Pragma) bool { return was.Text == now.Text && was.Pos.File == now.Pos.File })
		if i < 0 {
			e.added[lineOf(now.Pos)] = true
			continue
		}
		e.moves[lineOf(rest[i].Pos)] = now.Pos.Line
		rest = rest[i+1:]
	}
	for _, was := range e.before.pragmas {
		if _, stays := e.moves[lineOf(was.Pos)]; !stays {
			e.removed[lineOf(was.Pos)] = true
		}
	}
}

// Targets lists the names that the edit speaks of. Apply cannot tell if one of them is a macro, so the caller must.
func (e *PolicyEdit) Targets() []string { return slices.Clone(e.targets) }
