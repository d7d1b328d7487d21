package pipeline

// This file adds a source's project file to the policies that the user names.

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"flowcc/headers"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/system/files"
)

// ForSource gives p with the project file of a source whose compiler runs in dir.
func (p Policies) ForSource(dir, source string) (Policies, error) {
	return p.WithProjectFile(projectfile.PolicyOf(dir, source).Path)
}

// WithProjectFile gives p with the header at path, unless path is empty or p has it.
func (p Policies) WithProjectFile(path string) (Policies, error) {
	if path == "" || p.Has(path) {
		return p, nil
	}
	_, err := findHeader(path)
	if err == nil {
		err = projectfile.Proofread(path)
	}
	if err != nil {
		return p, fmt.Errorf("cannot read the project file %w", err)
	}
	p.Headers = append(slices.Clip(p.Headers), path)
	return p, nil
}

// Has says whether the file at path is one of the headers, by whatever name.
func (p Policies) Has(path string) bool {
	return slices.ContainsFunc(p.Headers, func(header string) bool { return files.Real(header) == files.Real(path) })
}

// ProjectFileOf finds the project file of a request's source. One that lies outside the tree, as a
// unity or generated source does in a build directory, gets that of the tree's files that it includes.
func ProjectFileOf(req Request) string {
	req.Shared = cmp.Or(req.Shared, &Shared{})
	return (&unit{Request: req}).projectFile()
}

func (u *unit) projectFile() string {
	if path := u.Shared.ProjectFiles.PolicyOf(u.Dir, u.Source.Path).Path; path != "" {
		return path
	}
	return cmp.Or(u.projectFileOfIncludes(u.Source.Path, u.sourceText(), map[string]bool{}), u.ProjectFile)
}

// projectFileOfIncludes looks at what a source includes by name, and through the sources among that.
func (u *unit) projectFileOfIncludes(source string, text []byte, seen map[string]bool) string {
	names, _ := headers.IncludedNames(text)
	search := u.Command.Search()
	dirs := slices.Concat([]string{filepath.Dir(source)}, search.Directories, directoriesOfEnvironment())
	for _, name := range slices.Concat(search.Headers, names) {
		path, found := u.findIn(dirs, name)
		isSource := filepath.Ext(name) == ".c"
		// One search serves all the headers of a directory.
		place := filepath.Dir(path)
		if isSource {
			place = files.Real(path)
		}
		if !found || seen[place] {
			continue
		}
		seen[place] = true
		policy := u.Shared.ProjectFiles.Find(projectfile.Policy, filepath.Dir(files.Real(path))).Path
		if policy == "" && isSource {
			included, _, _ := files.ReadRegular(path, maxText)
			policy = u.projectFileOfIncludes(path, included, seen)
		}
		if policy != "" && (isSource || projectfile.MayServe(policy, files.Absolute(u.Dir, u.Source.Path))) {
			return policy
		}
	}
	return ""
}

func (u *unit) findIn(dirs []string, name string) (path string, found bool) {
	for _, dir := range dirs {
		path := files.Absolute(u.Dir, files.Join(dir, name))
		if _, err := os.Stat(path); err == nil {
			return path, true
		}
	}
	return "", false
}

func (u *unit) addProjectFile() (err error) {
	if u.policiesAlone {
		return nil
	}
	path := u.projectFile()
	if path != "" {
		u.Log.Info().Str("file", path).Msg("use the project file")
	}
	u.Policies, err = u.Policies.WithProjectFile(path)
	return err
}
