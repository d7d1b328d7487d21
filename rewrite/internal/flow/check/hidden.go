package check

// This file finds the final sinks that each release without to(...) keeps from being reported.
// It follows the labels as if there were no such release, and then puts back all but one at a time.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// Hiding is a line that releases to all sinks, and those that would refuse without it.
type Hiding struct {
	Line  *ir.Annotation
	Sinks []violation.FinalSink
}

// Hidden lists the releases that hide some sink. It costs as much as the checks would with no release.
func (o Outcome) Hidden() []Hiding {
	if o.checker == nil || !o.checker.Whole {
		return nil
	}
	released := o.checker.g
	lines := unlimitedLines(released)
	if lines == nil {
		return nil
	}
	c := newChecker(o.checker.Plan, o.checker.typed, withoutReleases(released), nil)
	if !c.followSecrets(summary.Solve) {
		return nil
	}
	c.secrecy()
	c.timing()
	c.judgeEach(c.streamSinks())
	var hidden []Hiding
	// The last scenario has all the releases.
	for some := range slices.Chunk(lines, summary.MostScenarios-1) {
		for i, reaches := range c.hiddenBy(some, released) {
			if reaches != nil {
				hidden = append(hidden, Hiding{some[i], c.finalSinks(reaches)})
			}
		}
	}
	return hidden
}

func isUnlimited(line *ir.Annotation) bool {
	return line.Kind == annot.Declassify && line.Sinks.Empty()
}

func unlimitedLines(g *graph.Graph) []*ir.Annotation {
	var lines []*ir.Annotation
	for _, f := range g.Filters {
		for i := 0; f.Release != nil && i < len(f.Release.By); i++ {
			if line := f.Release.By[i]; isUnlimited(line) && !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// withoutReleases gives a graph that has the same edges, and only the releases with to(...).
func withoutReleases(g *graph.Graph) *graph.Graph {
	open := *g
	open.Filters = slices.Clone(g.Filters)
	for i, f := range g.Filters {
		if f.Release != nil {
			open.Filters[i] = graph.Filter{Release: &ir.Release{Limited: slices.DeleteFunc(slices.Clone(f.Release.Limited), isUnlimited)}}
		}
	}
	return &open
}

// hiddenBy gives the refusals that come back with each of some lines taken away.
func (c *checker) hiddenBy(lines []*ir.Annotation, released *graph.Graph) [][]reach {
	hidden := make([][]reach, len(lines))
	alive := map[summary.Label][]summary.Scenarios{}
	for _, r := range c.refusals {
		if alive[r.label] == nil {
			alive[r.label] = c.errors.newSpread(c.withReleases(lines, released, c.Name(r.label))).fromSinks()
		}
		var left summary.Scenarios
		for _, id := range r.stops {
			left |= alive[r.label][id]
		}
		isRefusedAnyway := left&(1<<(summary.MostScenarios-1)) != 0
		for i := range lines {
			if left&(1<<i) != 0 && !isRefusedAnyway {
				hidden[i] = append(hidden[i], reach{r, summary.AllScenarios})
			}
		}
	}
	return hidden
}

// withReleases lets all the releases of a name hold, but for line i in scenario i.
func (c *checker) withReleases(lines []*ir.Annotation, released *graph.Graph, name string) *summary.Survivors {
	atOnce, ifStored := make([]summary.Scenarios, len(released.Filters)), make([]summary.Scenarios, len(released.Filters))
	for i, f := range released.Filters {
		for j := 0; f.Release != nil && j < len(f.Release.By); j++ {
			line, holds := f.Release.By[j], summary.AllScenarios
			if at := slices.Index(lines, line); at >= 0 {
				holds &^= 1 << at
			}
			switch {
			case !isUnlimited(line) || !line.Any && !line.Names.Has(name):
			case line.IfStored:
				ifStored[i] |= holds
			default:
				atOnce[i] |= holds
			}
		}
	}
	stores := c.cutStores(func(step int32) summary.Scenarios { return ifStored[c.g.Steps[step].Filter] })
	return c.WhatIf(summary.Cuts{Source: stores.Source, Arc: func(arc int32) (closed, unstored summary.Scenarios) {
		closed, unstored = stores.Arc(arc)
		return closed | atOnce[c.g.Edge(arc).Filter], unstored
	}})
}

// cutStores cuts the arcs on which if_stored would act, in the scenarios that each step is released in.
func (c *checker) cutStores(ofStep func(step int32) summary.Scenarios) summary.Cuts {
	return summary.Cuts{
		Arc: func(arc int32) (closed, unstored summary.Scenarios) {
			e := c.g.Edge(arc)
			switch released := ofStep(e.Step); {
			case released == 0 || !c.g.Stores(e):
				return 0, 0
			case c.waitsForStore(arc):
				return 0, released
			default:
				return released, 0
			}
		},
		Source: func(s *graph.Source) summary.Scenarios { return ofStep(s.Step) },
	}
}
