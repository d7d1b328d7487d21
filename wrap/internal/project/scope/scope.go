// Package scope chooses the findings that a check reports: --only, --since and --exclude. It changes nothing of what is analysed.
package scope

// This file holds the findings against the chosen files.

import (
	"context"
	"fmt"
	"os"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/files"
)

// Options are those of the command line.
type Options struct {
	Only, Exclude []string
	// Since is a revision of git, or nil.
	Since *string
}

// Scope is what is reported. The zero Scope has every finding.
type Scope struct {
	// A finding must lead through each set of wanted, and must not stand in excluded.
	wanted   []paths
	excluded paths
	// ChangedPolicy names a file for whose sake --since counts all files, or is empty.
	ChangedPolicy string
}

// paths are the real paths of files and directories.
type paths []string

func (p paths) hold(place diag.Place) bool {
	return place.Path != "" && slices.ContainsFunc(p, func(path string) bool { return files.IsWithin(place.Path, path) })
}

// New resolves the options. policies are the headers that the user has named.
func New(ctx context.Context, options Options, policies []string) (Scope, error) {
	only, err := resolve("--only", options.Only)
	if err != nil {
		return Scope{}, err
	}
	for i, path := range only {
		// A misspelt name would let every finding pass.
		if _, err := os.Stat(path); err != nil {
			return Scope{}, fmt.Errorf("--only '%s': %w", options.Only[i], files.Cause(err))
		}
	}
	var s Scope
	if len(only) > 0 {
		s.wanted = append(s.wanted, only)
	}
	if s.excluded, err = resolve("--exclude", options.Exclude); err != nil || options.Since == nil {
		return s, err
	}
	changed, err := changesSince(ctx, *options.Since)
	if err != nil {
		return Scope{}, fmt.Errorf("--since '%s': %w", *options.Since, err)
	}
	if s.ChangedPolicy = changed.policy(policies); s.ChangedPolicy == "" {
		s.wanted = append(s.wanted, changed.files)
	}
	return s, nil
}

func resolve(option string, names []string) (paths, error) {
	var resolved paths
	for _, name := range names {
		if name == "" {
			return nil, fmt.Errorf("%s needs the name of a file or a directory", option)
		}
		resolved = append(resolved, realPath(name))
	}
	return resolved, nil
}

func realPath(name string) string { return files.Real(files.Absolute("", name)) }

// Has says whether a finding is reported. hasGivenUp says that the analysis of the program has ended early.
func (s Scope) Has(d diag.Diagnostic, hasGivenUp bool) bool {
	if s.excluded.hold(d.Place) {
		return hasGivenUp && d.Code == rewrite.CodeUnchecked
	}
	if d.Code == rewrite.CodeUnchecked || d.Code == rewrite.CodeAnnotation {
		return true // either can hide a leak in any file
	}
	return !slices.ContainsFunc(s.wanted, func(p paths) bool { return !leadsThrough(d, p) })
}

func leadsThrough(d diag.Diagnostic, p paths) bool {
	return p.hold(d.Place) ||
		slices.ContainsFunc(d.Notes, func(n diag.Note) bool { return n.Kind != rewrite.NoteFix && p.hold(n.Place) }) ||
		slices.ContainsFunc(d.Sinks, func(s diag.Sink) bool { return p.hold(s.Place) })
}
