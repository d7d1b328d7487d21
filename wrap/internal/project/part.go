package project

// This file finds what a check of some of a database's entries lacks of the program.

import (
	"context"
	"fmt"

	"flowcc/rewrite"
)

// Part is the names that some units of a program have. Its zero value has none.
type Part struct {
	// defined says of each external name that they use or define whether they define it.
	defined  map[string]bool
	labelled map[string]bool
}

// Add adds the names of a unit.
func (p *Part) Add(facts rewrite.Facts) {
	if p.defined == nil {
		p.defined, p.labelled = map[string]bool{}, map[string]bool{}
	}
	for _, e := range facts.Externals {
		p.defined[e.Name] = p.defined[e.Name] || e.Defined
	}
	for _, m := range facts.Mentions {
		p.labelled[m.Subject] = true
	}
}

// lacks words the first thing that a unit has and the part needs, or gives nothing.
func (p *Part) lacks(facts rewrite.Facts) string {
	for _, m := range facts.Mentions {
		if m.Role == rewrite.RoleStarts && !p.labelled[m.Subject] {
			return fmt.Sprintf("has the labelled '%s'", m.Subject)
		}
	}
	for _, e := range facts.Externals {
		if defined, used := p.defined[e.Name]; e.Defined && used && !defined {
			return fmt.Sprintf("defines '%s'", e.Name)
		}
	}
	return ""
}

// WarningOfPart reads the entries that the run leaves out, until one has what the part needs.
// It gives nothing if none has, or if the part is no program's.
func (r *Run) WarningOfPart(ctx context.Context, part *Part) (warning string, err error) {
	if !r.coverage.hasProgram {
		return "", nil
	}
	reading, stop := context.WithCancel(ctx)
	defer stop()
	r.progress.start("comparing", len(r.leftOut))
	defer r.progress.erase()
	// The only error is the end of a context.
	_ = inOrder(reading, len(r.leftOut), r.options.Jobs, func(ctx context.Context, i int) func() error {
		report := r.analyse(ctx, r.leftOut[i], true)
		lacking := ""
		if report.Record != nil {
			lacking = part.lacks(report.Facts)
		} else if _, failed := report.problem(); failed {
			lacking = "cannot be read"
		}
		return func() error {
			if lacking != "" {
				warning = fmt.Sprintf("this is only a part of the program, so it may hide a leak or show a false one: '%s' is left out, and %s; "+
					"check the whole database", report.Unit.Name, lacking)
				stop()
			}
			return nil
		}
	}, r.progress.step)
	return warning, context.Cause(ctx)
}
