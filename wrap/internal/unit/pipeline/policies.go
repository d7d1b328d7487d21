package pipeline

// This file finds the policy headers and packs that the user names.

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/headers"
	"flowcc/wrap/internal/system/files"
)

// Policies are policy headers and packs that are known to exist.
type Policies struct {
	// Headers are absolute paths.
	Headers []string
	Packs   []string
}

// LoadPolicies resolves names of packs and paths of policy headers, the latter
// from the working directory. The error for a missing one lists the packs.
func LoadPolicies(names []string) (Policies, error) {
	var policies Policies
	if len(names) == 0 {
		return policies, nil
	}
	packs := slices.Sorted(maps.Keys(headers.Packs()))
	for _, name := range names {
		if slices.Contains(packs, name) {
			policies.Packs = appendNew(policies.Packs, name)
			continue
		}
		path, err := findHeader(name)
		if err != nil {
			return Policies{}, fmt.Errorf("the policy '%s' is neither a pack nor a header that can be read (%w); the packs are: %s",
				name, err, strings.Join(packs, ", "))
		}
		policies.Headers = appendNew(policies.Headers, path)
	}
	return policies, nil
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func findHeader(name string) (string, error) {
	path := files.Absolute("", name)
	if err := checkHeader(path); err != nil {
		return "", fmt.Errorf("%s: %w", path, files.Cause(err))
	}
	return path, nil
}

func checkHeader(path string) error {
	// A pipe would serve only the first of the passes that read it.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && path != os.DevNull {
		return errors.New("not a regular file")
	}
	return files.CheckC(path)
}

// IsEmpty says whether there is no policy.
func (p Policies) IsEmpty() bool { return len(p.Headers) == 0 && len(p.Packs) == 0 }

// Equal says whether both name the same headers and packs.
func (p Policies) Equal(q Policies) bool {
	return slices.Equal(p.Headers, q.Headers) && slices.Equal(p.Packs, q.Packs)
}

// Options gives what flowcc adds to the preprocessing of a unit in dir.
func (p Policies) Options(dir string) []string {
	options := []string{definition}
	for _, header := range p.Headers {
		options = append(options, "-include", withoutQuote(header, dir))
	}
	return options
}

// withoutQuote spells a path from dir if it holds a quote: clang pastes the
// value of -include into an #include line as it is.
func withoutQuote(path, dir string) string {
	if !strings.Contains(path, `"`) {
		return path
	}
	dir, absErr := filepath.Abs(dir)
	from, fromErr := filepath.EvalSymlinks(dir)
	to, toErr := filepath.EvalSymlinks(filepath.Dir(path))
	relative, err := filepath.Rel(from, filepath.Join(to, filepath.Base(path)))
	if errors.Join(absErr, fromErr, toErr, err) != nil {
		return path
	}
	return relative
}

// PackLines gives the lines that switch the packs on in preprocessed text.
func (p Policies) PackLines() []byte {
	var lines []byte
	for _, pack := range p.Packs {
		lines = fmt.Appendf(lines, "#pragma flowcc use(%s)\n", pack)
	}
	return lines
}
