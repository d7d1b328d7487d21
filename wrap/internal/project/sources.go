package project

// This file gives commands the units themselves: their list, and their preprocessed text.

import (
	"context"
	"path/filepath"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/unit/pipeline"
)

// Units lists the units of the run. Do not change it.
func (r *Run) Units() []Unit { return r.units }

// Short gives a real path as the user would write it.
func (r *Run) Short(path string) string { return r.names.Short(path) }

// IsWholeDatabase says whether s, which the run was opened with, selects a
// database and leaves none of it out.
func (r *Run) IsWholeDatabase(s Selection) bool {
	namesSource := slices.ContainsFunc(s.Files, func(file string) bool { return filepath.Ext(file) != ".json" })
	return !namesSource && !slices.ContainsFunc(r.units, func(u Unit) bool { return u.Database == "" })
}

// projectFileOf looks for a unit's project file.
func (r *Run) projectFileOf(u Unit) projectfile.Found {
	return r.shared.ProjectFiles.PolicyOf(u.dir, u.source.Path)
}

// findProjectFile gives the project file of the first unit that has one.
func (r *Run) findProjectFile() string {
	for _, u := range slices.Concat(r.units, r.leftOut) {
		if path := r.projectFileOf(u).Path; path != "" {
			return path
		}
	}
	return ""
}

// projectFileFor gives the project file for a unit that finds none, as one that is generated outside the tree does.
func (r *Run) projectFileFor(u Unit) string {
	if path := r.projectFile(); path != "" && u.Path != "" && projectfile.MayServe(path, u.Path) {
		return path
	}
	return ""
}

// ForeignPolicies lists the project files that are passed over, since another user owns them.
func (r *Run) ForeignPolicies() []string {
	var paths []string
	for _, u := range r.units {
		for _, path := range r.projectFileOf(u).Foreign {
			if !slices.Contains(paths, path) && !r.policies.Has(path) {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// Source is a unit that has been preprocessed.
type Source struct {
	// Path is the unit's.
	Path  string
	Input rewrite.Input
	// Places resolves the unit's positions. It stays small.
	Places Places
}

// Read preprocesses each unit, and checks none. visit is called as a Visitor is.
// A unit that cannot be read becomes a problem.
func (r *Run) Read(ctx context.Context, activity string, visit func(Source) (deliver func() error)) error {
	return r.readAll(ctx, activity, r.units, func(_ Unit, source Source) func() error { return visit(source) })
}

// Gather follows Check. It joins the words that answer a question about each unit's text, and
// preprocesses only those for which the cache has no answer. The answer may not depend on the policy.
func (r *Run) Gather(ctx context.Context, activity string, question []string, answer func(rewrite.Input) []string) ([]string, error) {
	keyOf := func(u Unit) (key cache.Key, isKnown bool) {
		sources := r.sources[u.id()]
		return cache.KeyOf([][]byte{sources[:], cache.Encode(question)}), sources != cache.Key{}
	}
	var all []string
	var unanswered []Unit
	for _, u := range r.units {
		key, _ := keyOf(u)
		words, found := cache.Load[[]string](r.options.Cache, cache.Unit, key)
		all = append(all, words...)
		if !found {
			unanswered = append(unanswered, u)
		}
	}
	err := r.readAll(ctx, activity, unanswered, func(u Unit, source Source) func() error {
		words := answer(source.Input)
		if key, isKnown := keyOf(u); isKnown {
			cache.Save(r.options.Cache, cache.Unit, key, words)
		}
		return func() error {
			all = append(all, words...)
			return nil
		}
	})
	return all, err
}

func (r *Run) readAll(ctx context.Context, activity string, units []Unit, visit func(Unit, Source) (deliver func() error)) error {
	r.progress.start(activity, len(units))
	defer r.progress.erase()
	return inOrder(ctx, len(units), r.options.Jobs, func(ctx context.Context, i int) func() error {
		deliver := func() error { return nil }
		report := r.read(ctx, units[i], func(source Source) { deliver = visit(units[i], source) })
		return func() error {
			r.progress.erase()
			defer r.progress.draw()
			if problem, failed := report.problem(); failed {
				r.fail(problem)
			}
			return deliver()
		}
	}, r.progress.step)
}

func (r *Run) read(ctx context.Context, u Unit, use func(Source)) Report {
	report := Report{Unit: u}
	report.Err = u.stale()
	if report.Err != nil {
		return report
	}
	cc, err := u.findCompiler(r.options.CC)
	report.Err = err
	if err != nil {
		return report
	}
	request := pipeline.Request{
		Compiler: cc, Command: u.command, Source: u.source, Dir: u.dir, Stdin: u.stdin, Policies: r.policies, Log: r.options.Log,
		ProjectFile: r.projectFileFor(u),
	}
	report.Result = pipeline.Read(ctx, request, func(input rewrite.Input) {
		unit := diag.Unit{Dir: u.dir, Args: u.command.After(cc.Options).Words, Text: input.Text, Stdin: u.stdin}
		use(Source{Path: u.Path, Input: input, Places: Places{unit: unit.Outline(), names: r.names}})
	})
	return report
}
