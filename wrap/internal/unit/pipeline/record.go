package pipeline

// This file holds what a unit leaves for the check of the whole program.

import (
	"context"
	"errors"
	"os"
	"regexp"
	"slices"

	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/unit/inputs"
)

// Record describes the IR of a unit that has the option program.
type Record struct {
	// IR is the key of the IR in the cache, and its digest.
	IR cache.Key
	// Flowcc, Policies and Inputs are what it was made by and from.
	Flowcc   cache.Key
	Policies Policies
	Inputs   inputs.Trace
	// Outline resolves the unit's places.
	Outline []byte
}

func (u *unit) recordOf(e entry) *Record {
	if !u.ForLink {
		return &Record{IR: e.IR}
	}
	self, _ := cache.Self()
	trace := inputs.NewTrace(u.realDir(), u.memo.start, e.Inputs.Files, e.Code)
	return &Record{IR: e.IR, Flowcc: self, Policies: u.Policies, Inputs: trace, Outline: e.Outline}
}

// Follows says whether this flowcc made the record, under these policies as they are now.
func (r *Record) Follows(policies Policies) bool {
	self, known := cache.Self()
	return known && r.Flowcc == self && r.Policies.Equal(policies) && r.Inputs.PolicyUnchanged()
}

// Confirm is for a checked unit in which the whole program has a finding. It
// gives an Invalid result if the compiler refuses the source, since its words
// then come first, and otherwise a Checked one.
func Confirm(ctx context.Context, req Request, pragmas bool) Result {
	u := newUnit(ctx, req)
	if errors.Join(u.respell(), u.addProjectFile()) == nil && u.recall() && u.valid {
		return Result{Outcome: Checked}
	}
	u.result.Pragmas = pragmas
	switch invalid, err := u.validate(); {
	case invalid:
		return Result{Outcome: Invalid, Diagnostics: u.result.Diagnostics, Status: u.result.Status}
	case err == nil && u.memo.recalled:
		u.memo.entry.Valid = true
		cache.Save(u.Cache, cache.Unit, u.memo.key, u.memo.entry)
	}
	return Result{Outcome: Checked}
}

// SwitchesProgramOn says whether a request's policies give every unit the option
// program. It needs no Command and no Source.
func SwitchesProgramOn(ctx context.Context, req Request) bool {
	if req.Policies.IsEmpty() {
		return false
	}
	req.Command = args.Parse([]string{"-x", "c", os.DevNull}, "")
	req.Source, req.Deferred = req.Command.Sources[0], true
	u := newUnit(ctx, req)
	u.policiesAlone = true
	if result := u.run(); result.Outcome == Checked || result.Outcome == Unannotated {
		return result.Record != nil
	}
	// A policy may need the -I or -D of a compile, which a link does not have.
	option := regexp.MustCompile(`(?i)(enable_all|use)\s*\([^)]*\b(program|network|input)\b`)
	return option.Match(req.Policies.PackLines()) || slices.ContainsFunc(req.Policies.Headers, func(header string) bool {
		text, _ := os.ReadFile(header)
		return option.Match(text)
	})
}
