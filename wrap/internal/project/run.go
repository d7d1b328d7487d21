package project

// This file runs a command over all its units, and tells the user how it went.

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync"

	"github.com/rs/zerolog"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/process"
	"flowcc/wrap/internal/unit/pipeline"
)

// Options say how to check.
type Options struct {
	// CC is the compiler for commands that name none.
	CC []string
	// Policies are policy headers and names of packs.
	Policies []string
	Jobs     int
	Keep     bool
	Cache    *cache.Cache
	Log      zerolog.Logger
}

// Run is one command's work on a project.
type Run struct {
	// Problems grows as units fail. Each is also told on standard error.
	Problems []Problem

	options  Options
	policies pipeline.Policies
	shared   *pipeline.Shared
	names    Names
	units    []Unit
	// leftOut are the database's other units.
	leftOut []Unit
	// projectFile gives that of the run as a whole, or nothing.
	projectFile func() string
	skipped     int
	coverage    coverage
	tally       tally
	// members are the units that have the option program, until they are checked together.
	members []Report
	// sources has the Sources of each unit's result.
	sources map[unitID]cache.Key
	// labelled says that some unit has more in it than the packs.
	labelled bool
	stderr   io.Writer
	progress *progress
	// ballast spaces out garbage collections. Little stays alive from one unit
	// to the next, so they would come every few files and take a worker's core.
	// The bytes are never touched, and so take no memory.
	ballast []byte
}

const (
	// lightBallast keeps one job below the memory of one compiler. Its collections
	// take no core from another job.
	lightBallast = 4 << 20
	heavyBallast = 64 << 20
	// manyUnits is how many it takes for the heavy ballast to pay.
	manyUnits = 8
)

func ballastSize(units, jobs int) int {
	switch {
	case jobs == 1 && units > 1:
		return lightBallast
	case units >= manyUnits:
		return heavyBallast
	}
	return 0
}

// Open finds the units of a selection. What is wrong with it goes to Problems.
func Open(ctx context.Context, s Selection, options Options, stderr io.Writer) (*Run, error) {
	names, err := NewNames()
	if err != nil {
		return nil, err
	}
	r := &Run{
		options: options, shared: &pipeline.Shared{}, names: names, tally: tally{}, sources: map[unitID]cache.Key{},
		stderr: stderr, progress: newProgress(stderr),
	}
	policies, missing := pipeline.LoadPolicies(options.Policies)
	p := &plan{}
	r.policies = policies
	if missing != nil {
		p.fail(Unit{}, missing)
	} else {
		p, err = process.Await(ctx, func() (*plan, error) { return newPlan(s, names), nil })
	}
	if err != nil {
		return nil, err
	}
	r.units, r.leftOut, r.skipped, r.coverage.notC = p.units, p.leftOut, p.skipped, p.notC
	r.projectFile = sync.OnceValue(r.findProjectFile)
	if size := ballastSize(len(r.units), options.Jobs); size > 0 {
		// The generous pace before the first collection would make 400 MB of it.
		runtime.GC()
		r.ballast = make([]byte, size)
	}
	for _, problem := range p.problems {
		r.fail(problem)
	}
	return r, nil
}

// Root is the directory that the project's paths start from.
func (r *Run) Root() string { return r.names.Root() }

// Visitor does the work on a unit that did not fail, on any goroutine. What it
// returns is called in the order of the units, one at a time, and may print.
type Visitor func(Report) (deliver func() error)

// Check checks every unit. Only an annotated one has facts. The flows of those
// that have the option program are left to CheckProgram.
func (r *Run) Check(ctx context.Context, visit Visitor) error {
	return r.each(ctx, "checking", r.units, false, visit)
}

// Survey gathers the facts of units that have no annotation.
func (r *Run) Survey(ctx context.Context, units []Unit, visit Visitor) error {
	return r.each(ctx, "comparing", units, true, visit)
}

func (r *Run) each(ctx context.Context, activity string, units []Unit, allFacts bool, visit Visitor) error {
	r.progress.start(activity, len(units))
	defer r.progress.erase()
	return inOrder(ctx, len(units), r.options.Jobs, func(ctx context.Context, i int) func() error {
		report := r.analyse(ctx, units[i], allFacts)
		deliver := func() error { return nil }
		if _, failed := report.problem(); !failed && !report.foreign {
			deliver = visit(report)
		}
		return func() error {
			r.progress.erase()
			defer r.progress.draw()
			r.count(report)
			r.sources[report.Unit.id()] = report.Sources
			return deliver()
		}
	}, r.progress.step)
}

func (r *Run) count(report Report) {
	if report.Kept != "" {
		r.Say(diag.Remark, fmt.Sprintf("the translation of '%s' is kept in %s", report.Unit.Name, report.Kept))
	}
	r.noteLabels(report.Facts, report.Findings)
	r.coverage.add(report)
	// An invalid source stays in the program, or each call into it would give a false finding.
	if report.Record != nil {
		report.Facts = rewrite.Facts{}
		r.members = append(r.members, report)
	}
	switch problem, failed := report.problem(); {
	case failed:
		r.fail(problem)
	case report.foreign:
		r.skipped++
	case report.Outcome == pipeline.Checked:
		r.tally.addUnit(report.Unit, checked)
	default:
		r.tally.addUnit(report.Unit, unannotated)
	}
}

func (r *Run) noteLabels(facts rewrite.Facts, findings []rewrite.Finding) {
	r.labelled = r.labelled || facts.Sources || len(facts.Mentions)+len(facts.Trust)+len(facts.Targets)+len(findings) > 0
}

func (r *Run) fail(problem Problem) {
	r.Problems = append(r.Problems, problem)
	r.tally.addProblem(problem)
	for line := range strings.Lines(problem.CompilerOutput) {
		r.print(strings.TrimRight(line, "\r\n"))
	}
	r.Say(diag.Error, problem.Error())
}

// Say tells the user something that has no place in a source.
func (r *Run) Say(severity diag.Severity, text string) {
	r.print(fmt.Sprintf("flowcc: %s: %s", severity, text))
}

func (r *Run) print(line string) {
	// If standard error is closed, there is nowhere left to say so.
	_, _ = fmt.Fprintln(r.stderr, diag.Escape(line))
}

// Summary counts the files so far.
func (r *Run) Summary() Summary { return r.tally.summary(r.skipped) }

// Warning says why a result with no finding would mean little, or is empty.
func (r *Run) Warning() string {
	const advice = "; check that the annotated headers are included, or give a policy with --policy"
	switch s := r.Summary(); {
	case s.Checked == 0 && (s.Unannotated > 0 || len(r.Problems) == 0):
		return "found no annotation in any file, so no flow was checked" + advice
	case s.Checked > 0 && !r.labelled:
		return "found no annotation that labels anything of the project's own" + advice
	}
	return ""
}

// Close prints the closing line, which ends with the command's own count.
func (r *Run) Close(count string) {
	if warning := r.Warning(); warning != "" {
		r.Say(diag.Warning, warning)
	}
	r.print(fmt.Sprintf("flowcc: %s; %s; %s", r.Summary(), count, r.Coverage()))
}
