package wrap

// This file is "flowcc audit": it lists what a project takes on trust.

import (
	"context"
	"fmt"
	"io"

	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/audit"
	"flowcc/wrap/internal/output/page"
	"flowcc/wrap/internal/output/results"
	"flowcc/wrap/internal/project"
)

// Audit runs "flowcc audit" with the arguments after that word. It returns 2 if
// anything could not be read, 1 for a warning under --strict, and otherwise 0.
func Audit(ctx context.Context, argv []string, settings Settings, stdout, stderr io.Writer) int {
	a := auditor{
		projectCommand: newProjectCommand("audit", settings, stdout, stderr, formatText, formatJSON, formatSARIF, formatHTML, formatDot),
		inventory:      audit.NewInventory(),
	}
	strict := a.flags.Bool("strict", false, "exit with 1 if there is a warning")
	return a.execute(ctx, argv, func() (bool, error) {
		warnings, err := a.audit(ctx)
		return *strict && warnings > 0, err
	})
}

// auditor holds the state of one audit.
type auditor struct {
	*projectCommand
	inventory *audit.Inventory
	// refused says that some unit has findings.
	refused bool
}

func (a *auditor) audit(ctx context.Context) (warnings int, err error) {
	if err := a.run.Check(ctx, a.visit); err != nil {
		return 0, err
	}
	result, err := a.run.AuditProgram(ctx)
	if err != nil {
		return 0, err
	}
	a.inventory.Add(audit.Place(result.Facts, result.Resolver()))
	a.refused = a.refused || len(result.Findings) > 0
	a.inventory.Incomplete = len(a.run.Problems) > 0 || a.isPart()
	for _, o := range a.run.Coverage().Outside {
		a.inventory.AddOutside(diag.Place{File: o.Name, Path: o.Path}, o.Reason.Words())
	}
	items := a.inventory.Items()
	if err := a.write(items); err != nil {
		return 0, projectOutputError(err)
	}
	believed := 0
	for _, item := range items {
		if item.Kind.Severity() == diag.Warning {
			warnings++
		} else if item.Kind.IsBelieved() {
			believed++
		}
	}
	if a.refused {
		a.run.Say(diag.Remark, "there are also errors, which 'flowcc check' shows")
	}
	a.run.Close(fmt.Sprintf("%d taken on trust, %s", believed, project.Count(warnings, "warning")))
	return warnings, nil
}

func (a *auditor) visit(report project.Report) func() error {
	facts := audit.Place(report.Facts, report.Places.Resolver())
	return func() error {
		a.inventory.Add(facts)
		a.refused = a.refused || len(report.Findings) > 0
		return nil
	}
}

func (a *auditor) write(items []audit.Item) error {
	switch a.format {
	case formatJSON:
		return results.WriteAuditJSON(a.stdout, a.document(), items)
	case formatSARIF:
		return results.WriteAuditSARIF(a.stdout, a.document(), items)
	case formatHTML:
		run := a.document()
		run.HasErrors = a.refused
		return page.WriteAudit(a.stdout, run, items, a.inventory.Labels())
	case formatDot:
		return a.inventory.WriteDot(a.stdout)
	}
	return audit.WriteText(a.stdout, items, diag.StyleOf(a.selection.Args, a.stdout))
}
