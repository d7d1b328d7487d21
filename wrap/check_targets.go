package wrap

// This file warns of the lines of a policy that have no effect.

import (
	"context"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/output/audit"
	"flowcc/wrap/internal/output/results"
	"flowcc/wrap/internal/project"
	"flowcc/wrap/internal/project/spelling"
)

// warnOfTargets tells of each for(...) line whose target no file has.
func (c *checker) warnOfTargets(ctx context.Context) error {
	// The target may be in a file that could not be checked, or in one of the database that was not asked for.
	if len(c.run.Problems) > 0 || c.isPart() && !c.strict {
		return nil
	}
	unmatched := slices.DeleteFunc(c.inventory.Items(), func(item audit.Item) bool { return item.Kind != audit.UnmatchedTarget })
	if len(unmatched) == 0 {
		return nil
	}
	names, err := c.namesNear(ctx, unmatched)
	if err != nil {
		return err
	}
	for _, item := range unmatched {
		item.Suggestion = spelling.NearestTarget(item.Subject, names)
		c.warn(results.Warning{Message: item.Message(), Place: item.Place, Tag: item.Kind.String()})
	}
	return nil
}

// isPart says whether the run leaves out some files of a database.
func (c *projectCommand) isPart() bool {
	return slices.ContainsFunc(c.run.Units(), func(u project.Unit) bool { return u.Database != "" }) && !c.run.IsWholeDatabase(c.selection)
}

// namesNear reads the files once more, since a check parses only what a label touches.
func (c *checker) namesNear(ctx context.Context, unmatched []audit.Item) (map[string]bool, error) {
	var targets []string
	for _, item := range unmatched {
		targets = append(targets, item.Subject)
	}
	names, err := c.run.Gather(ctx, "comparing names", targets, func(input rewrite.Input) []string {
		return spelling.Candidates(targets, setOf(rewrite.TargetNames(input)))
	})
	return setOf(names), err
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}
