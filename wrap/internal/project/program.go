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
	members := r.members
	r.members = nil
	if len(members) == 0 {
		return program.Result{}, nil
	}
	// The analysis has its own heap to pace the collector by.
	r.ballast = nil
	var units []program.Unit
	for _, m := range members {
		units = append(units, program.Unit{Path: m.Unit.Path, Key: m.Record.IR, IR: m.IR, Resolver: m.Places.Resolver})
	}
	result, err := program.Check(ctx, units, r.options.Cache, r.options.Log)
	if err != nil {
		if ctx.Err() == nil {
			r.fail(Problem{Cause: fmt.Sprintf("cannot check the program: %v", err)})
		}
		return program.Result{}, context.Cause(ctx)
	}
	r.noteLabels(result.Facts, result.Findings)
	return result, r.confirm(ctx, members, &result)
}

// confirm drops the findings that stand in a source which the compiler refuses,
// since invalid C may be their cause. The compiler's words are told instead.
func (r *Run) confirm(ctx context.Context, members []Report, result *program.Result) error {
	faulty := map[string]bool{}
	for _, f := range result.Findings {
		faulty[result.SourceOf(f)] = true
	}
	members = slices.DeleteFunc(members, func(m Report) bool { return !faulty[m.Unit.Path] })
	return inOrder(ctx, len(members), r.options.Jobs, func(ctx context.Context, i int) func() error {
		report := members[i]
		report.Result = pipeline.Confirm(ctx, report.request, report.Pragmas)
		return func() error {
			if problem, failed := report.problem(); failed {
				r.fail(problem)
				result.Findings = slices.DeleteFunc(result.Findings, func(f rewrite.Finding) bool { return result.SourceOf(f) == report.Unit.Path })
			}
			return nil
		}
	}, func() {})
}
