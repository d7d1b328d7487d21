package wrap

// This file checks the whole program before the linker runs.

import (
	"fmt"
	"os"
	"slices"
	"time"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/project"
	"flowcc/wrap/internal/project/program"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/unit/origin"
	"flowcc/wrap/internal/unit/pipeline"
)

// link is the state of one link's check.
type link struct {
	*call
	plan   *linker.Plan
	finder *origin.Finder
	names  project.Names
	// own are the C sources that the command itself compiles, and that have the option program. plain are its others.
	own, plain []verdict
	// members are the units of the program, and unchecked is what should be among them.
	members   []member
	unchecked []gap
	// modules are the output and then the shared libraries, and outside is the outside code in any of them.
	modules []rewrite.Module
	outside []outsider
	// symbols remembers what symbolsOf has found.
	symbols map[args.LinkInput]listing
	// product describes the output, and told is what the user saw when the inputs were made.
	product origin.Product
	told    map[origin.Told]bool
	// warned are the files that the link has warned of.
	warned []string
	// asksProgram says of sets of policies whether they switch the option on.
	asksProgram map[string]bool
}

// link checks the program of a command that links, and says whether it is refused.
func (c *call) link(verdicts []verdict) (refused bool, err error) {
	l := &link{
		call: c, plan: linker.Find(c.command.Link(), c.settings.Outside, c.askSearchPath), finder: origin.NewFinder(c.cache),
		own:     slices.DeleteFunc(slices.Clone(verdicts), func(v verdict) bool { return v.Record == nil }),
		plain:   slices.DeleteFunc(slices.Clone(verdicts), func(v verdict) bool { return v.Record != nil }),
		symbols: map[args.LinkInput]listing{}, told: map[origin.Told]bool{}, asksProgram: map[string]bool{},
	}
	policyErr := c.loadPolicies()
	if !l.mayHoldProgram() {
		l.notePlainOutput()
		return false, nil
	}
	if policyErr != nil {
		return true, policyErr
	}
	l.names, err = project.NewNames()
	if err != nil {
		return true, err
	}
	start := time.Now()
	l.gather()
	c.settings.Log.Debug().Dur("took", time.Since(start)).Msg("find the records")
	// What a partial link leaves undefined may well be in the program, so the last link decides.
	if !l.plan.Link.Partial {
		refused = l.check() && c.settings.Mode == ModeError
	}
	if refused {
		l.removeOutput()
	} else {
		l.recordOutput()
	}
	return refused, c.ctx.Err()
}

// askSearchPath has the driver print the linker's command.
func (c *call) askSearchPath() ([]string, bool) {
	out, err := c.compiler.Run(c.ctx, compiler.Pass{Name: "ask for the linker's search path", Args: c.command.With("-###"), Log: c.settings.Log})
	if err != nil || out.Status != 0 {
		return nil, false
	}
	return args.DirectoriesInDryRun(out.Stderr)
}

// check reports the program's new findings or its failure, and says whether it had any.
func (l *link) check() bool {
	if len(l.unchecked) > 0 {
		// With a part missing, each call into it would give a false finding.
		l.report.diagnostics(l.describeGaps(), l.settings.Mode)
		return true
	}
	if len(l.members) == 0 {
		return false
	}
	var units []program.Unit
	var ofUnits [][]diag.Diagnostic
	for _, m := range l.members {
		places := l.names.Places(diag.Unit{Dir: m.Dir, Args: m.Args, Text: m.Record.Outline, Stdin: m.Stdin})
		units = append(units, program.Unit{Path: m.Path(), Key: m.Record.IR, IR: m.ir, Module: m.module, Command: m.command(), Resolver: places.ResolverWith})
		ofUnits = append(ofUnits, places.Diagnostics(m.findings))
	}
	result, err := program.Check(l.ctx, units, l.modules, program.Settings{Cache: l.cache, Log: l.settings.Log})
	if err != nil {
		l.report.message("flowcc", severityIn(l.settings.Mode), fmt.Sprintf("cannot check the program: %v", err))
		return true
	}
	l.logCoverage(result.Facts.Coverage)
	if l.settings.Mode == ModeError && l.refusesInvalid(result) {
		return true
	}
	fresh := l.newAmong(result.Diagnostics(ofUnits...))
	for _, d := range fresh {
		l.product.Told = append(l.product.Told, origin.ToldOf(d))
	}
	if l.settings.Mode == ModeWarn {
		fresh = slices.DeleteFunc(fresh, func(d diag.Diagnostic) bool { return l.told[origin.ToldOf(d)] })
	}
	l.report.diagnostics(diag.Fold(fresh), l.settings.Mode)
	return len(fresh) > 0
}

func (l *link) logCoverage(covered rewrite.Coverage) {
	event := l.settings.Log.Info()
	if !event.Enabled() {
		return
	}
	var sources, outside []string
	for _, m := range l.members {
		sources = append(sources, l.names.Short(m.Path()))
	}
	for _, o := range l.outside {
		outside = append(outside, o.Name)
	}
	distinct := func(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }
	event.Strs("files", distinct(sources)).Int("functions", covered.Functions).Strs("outside", distinct(outside)).
		Strs("system", distinct(l.plan.System)).Strs("limits", project.LimitNames(covered.Limits)).Msg("checked the program")
}

// refusesInvalid gives the compiler's words for each of the command's own sources
// that has a finding and is not C, and says whether there is one.
func (l *link) refusesInvalid(result program.Result) (invalid bool) {
	for _, v := range l.own {
		path := l.unitOf(v).Path()
		if !slices.ContainsFunc(result.Findings, func(f rewrite.Finding) bool { return result.SourceOf(f) == path }) {
			continue
		}
		if confirmed := pipeline.Confirm(l.ctx, l.request(v.source), v.Pragmas); confirmed.Outcome == pipeline.Invalid {
			l.report.compilerWords(confirmed.Diagnostics)
			invalid = true
		}
	}
	return invalid
}

// removeOutput removes the program of an earlier link, which would look like this one's.
func (l *link) removeOutput() {
	var inputs []string
	for _, input := range l.plan.Inputs {
		inputs = append(inputs, input.Name)
	}
	l.remove(l.command.LinkOutput(), inputs)
}

// isInputToLater says whether a later link may take the output in.
func (l *link) isInputToLater() bool { return l.plan.Link.Shared || l.plan.Link.Partial }

func (l *link) recordOutput() {
	switch {
	case !l.isInputToLater():
	case len(l.members) == 0 && len(l.unchecked) == 0:
		l.notePlainOutput()
	default:
		l.afterwards = func(status int) {
			if status == 0 {
				origin.Save(l.cache, l.command.LinkOutput(), l.product)
			}
		}
	}
}

func (l *link) notePlainOutput() {
	if dir, err := os.Getwd(); err == nil && l.isInputToLater() {
		output := files.Join(dir, l.command.LinkOutput())
		origin.NotePlain(l.cache, output, origin.Plain{Output: output})
	}
}
