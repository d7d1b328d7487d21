package pipeline

// This file adds a source's project file to the policies that the user names.

import (
	"fmt"
	"slices"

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

func (u *unit) addProjectFile() (err error) {
	if u.policiesAlone {
		return nil
	}
	path := projectfile.PolicyOf(u.Dir, u.Source.Path).Path
	if path != "" {
		u.Log.Info().Str("file", path).Msg("use the project file")
	}
	u.Policies, err = u.Policies.WithProjectFile(path)
	return err
}
