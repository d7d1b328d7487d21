package project

// This file checks the units that have the option program together.

import (
	"context"
	"fmt"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/project/program"
	"flowcc/wrap/internal/unit/pipeline"
)

// CheckProgram follows Check. Its result is empty if no unit has the option, or
// if the program cannot be checked, which goes to Problems.
func (r *Run) CheckProgram(ctx context.Context) (program.Result, error) {
	return r.together(ctx, func(units []program.Unit) (program.Result, error) {
		return program.Check(ctx, units, nil, r.settings())
	})
}

// AuditProgram is CheckProgram with the facts that only an audit lists.
func (r *Run) AuditProgram(ctx context.Context) (program.Result, error) {
	return r.together(ctx, func(units []program.Unit) (program.Result, error) {
		return program.Audit(ctx, units, r.settings())
	})
}

func (r *Run) settings() program.Settings {
	return program.Settings{Cache: r.options.Cache, Log: r.options.Log, Jobs: r.options.Jobs}
}

func (r *Run) together(ctx context.Context, analyse func([]program.Unit) (program.Result, error)) (program.Result, error) {
	members := r.members
	r.members = nil
	if len(members) == 0 {
		return program.Result{}, nil
	}
	// The analysis has its own heap to pace the collector by.
	r.ballast, r.shared = nil, &pipeline.Shared{}
	var units []program.Unit
	for _, m := range members {
		units = append(units, program.Unit{Path: m.Unit.Path, Key: m.Record.IR, IR: m.IR, Command: m.command, Resolver: m.Places.ResolverWith})
	}
	result, err := analyse(units)
	if err != nil {
		if ctx.Err() == nil {
			r.fail(Problem{Cause: fmt.Sprintf("cannot check the program: %v", err)})
		}
		return program.Result{}, context.Cause(ctx)
	}
	r.noteLabels(result.Facts, result.Findings)
	r.coverage.Add(result.Facts.Coverage)
	// Invalid C may be the cause of a finding in it. The compiler's words have been told instead.
	for _, m := range members {
		if m.Outcome == pipeline.Invalid {
			result.Findings = slices.DeleteFunc(result.Findings, func(f rewrite.Finding) bool { return result.SourceOf(f) == m.Unit.Path })
		}
	}
	return result, nil
}
