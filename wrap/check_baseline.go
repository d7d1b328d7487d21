package wrap

// This file is what "flowcc check" does with the baseline.

import (
	"errors"
	"fmt"
	"strings"

	"flowcc/wrap/internal/config/baseline"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/results"
	"flowcc/wrap/internal/project"
)

// openBaseline reads the baselines of the sources, so that a broken one stops
// the check before it has shown every known finding as new.
func (c *checker) openBaseline() error {
	if c.noBaseline && c.writeBaseline {
		return errors.New("--write-baseline and --no-baseline exclude each other")
	}
	c.ledger = baseline.NewLedger(c.options.Policies)
	if c.noBaseline {
		return nil
	}
	for _, unit := range c.run.Units() {
		c.ledger.AddSource(unit.Path)
	}
	if c.writeBaseline {
		return nil
	}
	return c.ledger.Err()
}

// areKnown says of each finding whether the baseline covers it, or is about to.
func (c *checker) areKnown(diagnostics []diag.Diagnostic) []bool {
	known := make([]bool, len(diagnostics))
	switch {
	case c.writeBaseline:
		for i, d := range diagnostics {
			known[i] = c.ledger.Accept(d)
		}
	case !c.noBaseline:
		known = c.ledger.Cover(diagnostics)
	}
	return known
}

// extent is the whole project only if a database says what that is.
func (c *checker) extent() baseline.Extent {
	if c.run.IsWholeDatabase(c.selection) {
		return baseline.WholeProject
	}
	return baseline.SomeFiles
}

// closeBaseline writes the baseline, or counts what is gone from it.
func (c *checker) closeBaseline() error {
	if c.writeBaseline {
		return c.storeBaseline()
	}
	for _, path := range c.ledger.Foreign {
		c.warn(results.Warning{Message: projectfile.ForeignWarning(path)})
	}
	for _, path := range c.ledger.OfVersion1() {
		c.run.Say(diag.Remark, fmt.Sprintf("'%s' has entries that name no final sink, and so hide a new one; "+
			"'flowcc check --write-baseline' makes them stricter", c.run.Short(path)))
	}
	if c.ledger.InUse() {
		c.score = &results.Baseline{Known: c.known}
		// The findings of a file that could not be checked are not gone.
		if len(c.run.Problems) == 0 {
			c.score.Gone = c.ledger.Gone(c.extent())
		}
	}
	return c.ledger.Err()
}

func (c *checker) storeBaseline() error {
	c.score = &results.Baseline{Known: c.known}
	if len(c.run.Problems) > 0 {
		c.run.Say(diag.Error, "the baseline is not written, since it would lack the findings of what could not be checked")
		c.known, c.count, c.score = 0, c.count+c.known, nil
		return nil
	}
	err := c.ledger.Write(c.extent(), func(path string, count int) {
		c.run.Say(diag.Remark, fmt.Sprintf("wrote '%s' with %s", c.run.Short(path), project.Count(count, "finding")))
	})
	for _, crowd := range c.crowds {
		if len(crowd.Fix) == 0 {
			continue // no line of a policy stands in for the test of an untrusted number
		}
		c.warn(results.Warning{Place: crowd.Place, Message: fmt.Sprintf("%s of the baseline have their cause here; the policy would serve better, with: %s",
			project.Count(len(crowd.Members), "finding"), strings.Join(crowd.Fix, "  "))})
	}
	if err == nil && c.count > 0 {
		c.run.Say(diag.Remark, "a baseline holds no flow-unchecked and no flow-annotation, since either can hide any leak")
	}
	return err
}

// countWords gives the end of the closing line.
func (c *checker) countWords() string {
	words := project.Count(c.count, "finding") + c.causeWords()
	if c.score != nil {
		words = fmt.Sprintf("%s%s, %d known, %d gone", project.Count(c.count, "new finding"), c.causeWords(), c.score.Known, c.score.Gone)
	}
	if c.omitted > 0 {
		words += fmt.Sprintf(", %d left out", c.omitted)
	}
	return words
}

func (c *checker) causeWords() string {
	folded := 0
	for _, crowd := range c.crowds {
		folded += len(crowd.Members)
	}
	if folded == 0 || c.writeBaseline {
		return ""
	}
	return fmt.Sprintf(" (%d from %s; --all lists them)", folded, project.Count(len(c.crowds), "cause"))
}
