package explain

// This file words a secret that stays in memory, and a verification whose failure passes.

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// The weaknesses, by their numbers in the CWE.
const (
	compilerRemovesClearing = 14
	uncheckedAnswer         = 252
	wronglyCheckedAnswer    = 253
)

func (r refusal) findingHere() report.Finding {
	return report.Finding{Code: r.Code, Pos: r.Pos(r.Body.Pos(r.At())), Function: r.Body.Name(), Labels: r.Names.Names(), Sink: r.sinkName()}
}

func (r refusal) wipeFinding() report.Finding {
	f, name := r.findingHere(), quoted(r.Unwiped.Name, "a buffer")
	secret := name + " (" + secrecyText(r.Names) + ")"
	var elsewhere, advice string
	switch r.Unwiped.Lapse {
	case violation.LeftOnExit:
		f.Sink, f.Message = r.Unwiped.Name, "secret "+secret+" is not wiped on this way out of '"+r.Body.Name()+"', though it is on another"
		elsewhere, advice = "it is wiped here", "wipe "+name+" before this, or leave by a 'goto' to the wipe"
	case violation.FreedBare:
		f.Message = "secret " + secret + " is freed with no wipe, though it is wiped before another free"
		elsewhere, advice = "it is wiped and freed here", "wipe "+name+" before this too, as with explicit_bzero"
	case violation.Droppable:
		f.CWE, f.Message = compilerRemovesClearing, "the compiler may drop this wipe of secret "+secret+" by "+r.function()+", since nothing reads it afterwards"
		advice = "wipe it with a function that the compiler keeps: explicit_bzero, memset_explicit, OPENSSL_cleanse or sodium_memzero"
	}
	if r.Unwiped.Wiped != (ir.Pos{}) {
		f.Notes = []report.Note{{Kind: report.Hop, Pos: r.Pos(r.Unwiped.Wiped), Message: elsewhere}}
	}
	f.Notes = slices.Concat(f.Notes, r.trail(r.Trail), r.accept(advice+"; or accept it"))
	return f
}

func (r refusal) answerFinding() report.Finding {
	f, fault := r.findingHere(), r.Unverified
	f.CWE = wronglyCheckedAnswer
	f.Message = "the answer of " + r.function() + " is tested so that " + strconv.FormatInt(fault.Answer, 10) + ", which is no success, goes the same way as one"
	if fault.Dropped {
		f.CWE, f.Message = uncheckedAnswer, "the answer of "+r.function()+" is dropped, so a failed verification passes"
	}
	success := fault.By.When.Relation.String() + " " + strconv.FormatInt(fault.By.When.Value, 10)
	f.Notes = append([]report.Note{{Kind: report.Origin, Pos: posOf(fault.By), Message: "it is declared to be a verification here"}},
		r.accept("go on only if the answer is "+success+"; or accept it")...)
	return f
}
