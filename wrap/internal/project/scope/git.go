package scope

// This file asks git which files differ from a revision.

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/system/process"
)

// annotation matches a line of a header that may change the findings of any file.
const annotation = `pragma[ ("]*flowcc|FLOWCC_|:[ (]*(secrecy|integrity|untrusted)`

// changes are the files that differ from a revision, and the headers among them in which an annotation does.
type changes struct{ files, headers paths }

func changesSince(ctx context.Context, revision string) (changes, error) {
	top, err := git(ctx, "", "rev-parse", "--show-toplevel")
	if err != nil {
		return changes{}, err
	}
	top = strings.TrimSuffix(top, "\n")
	commit, err := git(ctx, top, "rev-parse", "--verify", "--quiet", "--end-of-options", revision+"^{commit}")
	if err != nil {
		return changes{}, errors.New("git knows no such commit; a shallow clone may have to fetch it first")
	}
	diff := []string{"diff", "--name-only", "-z", "--no-renames", "--no-ext-diff", "--no-textconv", strings.TrimSpace(commit)}
	edited, editedErr := listed(ctx, top, slices.Concat(diff, []string{"--"})...)
	headers, headersErr := listed(ctx, top, slices.Concat(diff, []string{"-G", annotation, "--", "*.h"})...)
	untracked, untrackedErr := listed(ctx, top, "ls-files", "-z", "--others", "--exclude-standard")
	return changes{slices.Concat(edited, untracked), headers}, errors.Join(editedErr, headersErr, untrackedErr)
}

// policy gives a changed file that is part of the policy, or "".
func (c changes) policy(named []string) string {
	for _, path := range c.files {
		name := filepath.Base(path)
		isNamed := slices.ContainsFunc(named, func(header string) bool { return realPath(header) == path })
		if isNamed || name == projectfile.Policy || name == projectfile.Baseline || slices.Contains(c.headers, path) {
			return path
		}
	}
	return ""
}

// listed gives the files that a command prints, from the top of a work tree.
func listed(ctx context.Context, top string, args ...string) (paths, error) {
	out, err := git(ctx, top, args...)
	var all paths
	for name := range strings.SplitSeq(out, "\x00") {
		if name != "" {
			all = append(all, files.Real(filepath.Join(top, name)))
		}
	}
	return all, err
}

func git(ctx context.Context, dir string, args ...string) (string, error) {
	path, err := exec.LookPath("git")
	if err != nil {
		return "", errors.New("it needs git, which is not on the PATH")
	}
	var out, complaint strings.Builder
	program := process.Program{Path: path, Argv: append([]string{"git", "--no-optional-locks"}, args...)}
	status, err := program.Run(ctx, process.Child{Dir: dir, Stdout: &out, Stderr: &complaint})
	if err == nil && status != 0 {
		firstLine, _, _ := strings.Cut(complaint.String(), "\n")
		err = fmt.Errorf("git says: %s", firstLine)
	}
	return out.String(), err
}
