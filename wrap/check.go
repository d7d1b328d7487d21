package wrap

// This file is "flowcc check": it checks a project and compiles nothing.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"flowcc/rewrite"
	"flowcc/wrap/internal/config/baseline"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/audit"
	"flowcc/wrap/internal/output/page"
	"flowcc/wrap/internal/output/results"
	"flowcc/wrap/internal/project"
	"flowcc/wrap/internal/project/crossfile"
	"flowcc/wrap/internal/project/scope"
	"flowcc/wrap/internal/unit/pipeline"
)

// Check runs "flowcc check" with the arguments after that word. It returns 0 for
// a clean result, 1 for new findings or a warning under --strict, and
// 2 if anything could not be checked.
func Check(ctx context.Context, argv []string, settings Settings, stdout, stderr io.Writer) int {
	c := checker{
		projectCommand: newProjectCommand("check", settings, stdout, stderr, formatText, formatJSON, formatSARIF, formatHTML),
		reported:       diag.Told{},
		inventory:      audit.NewInventory(),
	}
	c.flags.BoolVar(&c.strict, "strict", false, "exit with 1 if there is a warning")
	c.flags.BoolVar(&c.all, "all", false, "show every finding, and not one error for each cause")
	c.flags.BoolVar(&c.writeBaseline, "write-baseline", false, "accept the findings, so that only new ones fail")
	c.flags.BoolVar(&c.noBaseline, "no-baseline", false, "show the findings that the baseline covers too")
	c.flags.StringArrayVar(&c.chosen.Only, "only", nil, "report only the findings whose place or path is in `PATH`; may be repeated")
	c.flags.Func("since", "the same, for the files that differ from the git revision `REV`", func(revision string) error {
		c.chosen.Since = &revision
		return nil
	})
	c.flags.StringArrayVar(&c.chosen.Exclude, "exclude", nil, "do not report the findings that stand in `PATH`; may be repeated")
	return c.execute(ctx, argv, func() (bool, error) {
		err := c.check(ctx)
		return c.count > 0 || c.strict && len(c.document().Warnings) > 0, err
	})
}

// checker holds the state of one check.
type checker struct {
	*projectCommand
	style                                  diag.Style
	all, strict, writeBaseline, noBaseline bool

	chosen scope.Options
	scope  scope.Scope

	// annotated and unannotated are the units that wait to be compared.
	annotated   []crossfile.Unit
	unannotated []project.Unit

	// ofMembers are the errors in the annotations of each unit that has the option program.
	ofMembers [][]diag.Diagnostic

	// part has the names of the units, for when the database has more.
	part project.Part

	reported diag.Told
	// count is the number of new findings, known that of the baseline's, and omitted that of the new ones outside the scope.
	count, known, omitted int
	// crowds are the causes of the new findings, or of those that are written to the baseline.
	crowds []diag.Crowd
	// held are the findings for a format that is written at the end.
	held []results.Finding

	ledger *baseline.Ledger
	// score is nil if there is no baseline.
	score *results.Baseline
	// inventory holds the targets of the policies, and for a page the labels.
	inventory *audit.Inventory
}

func (c *checker) check(ctx context.Context) error {
	c.style = diag.StyleOf(c.selection.Args, c.stdout)
	if err := c.openBaseline(); err != nil {
		return err
	}
	if err := c.openScope(ctx); err != nil {
		return err
	}
	if err := c.run.Check(ctx, c.visit); err != nil {
		return err
	}
	if err := c.checkProgram(ctx); err != nil {
		return err
	}
	if err := c.compare(ctx); err != nil {
		return err
	}
	if err := c.warnOfTargets(ctx); err != nil {
		return err
	}
	if err := c.warnOfPart(ctx); err != nil {
		return err
	}
	if err := c.closeBaseline(); err != nil {
		return err
	}
	if err := c.writeHeld(); err != nil {
		return projectOutputError(err)
	}
	c.run.Close(c.countWords())
	return nil
}

func (c *checker) openScope(ctx context.Context) (err error) {
	if c.writeBaseline && (c.chosen.Only != nil || c.chosen.Since != nil || c.chosen.Exclude != nil) {
		return errors.New("--write-baseline accepts all findings, and takes no --only, --since or --exclude")
	}
	c.scope, err = scope.New(ctx, c.chosen, c.options.Policies)
	if policy := c.scope.ChangedPolicy; policy != "" {
		c.run.Say(diag.Remark, fmt.Sprintf("'%s' has changed since '%s', so all files count as changed", c.run.Short(policy), *c.chosen.Since))
	}
	return err
}

func (c *checker) visit(report project.Report) func() error {
	diagnostics := report.Places.Diagnostics(report.Findings)
	facts := c.place(report.Facts, report.Places.Resolver())
	return func() error {
		c.inventory.Add(facts)
		c.part.Add(report.Facts)
		if report.Outcome == pipeline.Checked {
			c.annotated = append(c.annotated, checkExternals(report))
		} else {
			c.unannotated = append(c.unannotated, report.Unit)
		}
		if report.Record != nil {
			c.ofMembers = append(c.ofMembers, diagnostics)
			return nil
		}
		return c.report(diagnostics)
	}
}

// place resolves those facts that the output needs.
func (c *checker) place(facts rewrite.Facts, resolve func(rewrite.Pos) diag.Place) audit.Facts {
	wanted := rewrite.Facts{Targets: facts.Targets}
	if c.format == formatHTML {
		wanted.Mentions = facts.Mentions
	}
	return audit.Place(wanted, resolve)
}

func (c *checker) checkProgram(ctx context.Context) error {
	result, err := c.run.CheckProgram(ctx)
	if err != nil {
		return err
	}
	c.inventory.Add(c.place(result.Facts, result.Resolver()))
	c.warnOfUndecided(result.Facts, result.Resolver())
	return c.report(result.Diagnostics(c.ofMembers...))
}

// warnOfUndecided warns of each use of an untrusted number that the search gave up on.
func (c *checker) warnOfUndecided(facts rewrite.Facts, resolve func(rewrite.Pos) diag.Place) {
	told := map[diag.Spot]bool{} // a header's function is in many units
	for _, u := range facts.Undecided {
		if !u.GaveUp {
			continue
		}
		if item := audit.Undecided(u, resolve); !told[item.Place.Spot()] {
			told[item.Place.Spot()] = true
			c.warn(results.Warning{Place: item.Place, Message: item.Message(), Tag: item.Kind.String()})
		}
	}
}

func (c *checker) warnOfPart(ctx context.Context) error {
	warning, err := c.run.WarningOfPart(ctx, &c.part)
	if warning != "" {
		c.warn(results.Warning{Message: warning})
	}
	return err
}

func checkExternals(report project.Report) crossfile.Unit {
	return crossfile.Unit{
		Name: report.Unit.Name, Path: report.Unit.Path, Externals: report.Facts.Externals,
		InProgram: report.Record != nil, Resolver: report.Places.Resolver,
	}
}

// compare holds the units against each other. Those without an annotation have
// not been parsed, and are now only if there is a label that they could miss.
func (c *checker) compare(ctx context.Context) error {
	index := crossfile.NewIndex(c.annotated)
	if index.IsEmpty() {
		return nil
	}
	for _, unit := range c.annotated {
		if err := cmp.Or(context.Cause(ctx), c.report(index.Compare(unit))); err != nil {
			return err
		}
	}
	return c.run.Survey(ctx, c.unannotated, func(report project.Report) func() error {
		diagnostics := index.Compare(checkExternals(report))
		return func() error { return c.report(diagnostics) }
	})
}

// report passes on those findings of a unit that no earlier unit had.
func (c *checker) report(diagnostics []diag.Diagnostic) error {
	var fresh []diag.Diagnostic
	diagnostics = c.reported.Add(diagnostics)
	hasGivenUp := len(diagnostics) > 0 && c.run.HasGivenUp()
	for i, known := range c.areKnown(diagnostics) {
		f := results.Finding{Diagnostic: diagnostics[i], Known: known, Omitted: !c.scope.Has(diagnostics[i], hasGivenUp)}
		switch {
		case f.IsNew():
			fresh = append(fresh, f.Diagnostic)
		case !f.Omitted:
			c.known++
		case !f.Known:
			c.omitted++
		}
		if c.format != formatText {
			c.held = append(c.held, f)
		}
	}
	c.count += len(fresh)
	if c.writeBaseline {
		c.crowds = append(c.crowds, diag.Crowds(diagnostics)...)
	} else if !c.all {
		c.crowds, fresh = append(c.crowds, diag.Crowds(fresh)...), diag.Fold(fresh)
	}
	if c.format == formatText {
		return projectOutputError(diag.WriteText(c.stdout, fresh, c.style))
	}
	return nil
}

func (c *checker) writeHeld() error {
	document := c.document()
	document.Baseline, document.Unfolded, document.Omitted = c.score, c.all, c.omitted
	switch c.format {
	case formatJSON:
		return results.WriteCheckJSON(c.stdout, document, c.held)
	case formatHTML:
		return page.WriteCheck(c.stdout, document, c.held, c.inventory.Labels())
	case formatSARIF:
		warning, err := results.WriteCheckSARIF(c.stdout, document, c.held)
		if warning != "" {
			c.warn(results.Warning{Message: warning})
		}
		return err
	}
	return nil
}
