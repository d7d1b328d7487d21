package harness

// This file keeps the settings of whoever runs the tests out of them.

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// locale makes the compilers' messages English, and lets them print UTF-8.
const locale = "C.UTF-8"

// setEnvironment prepares this process's environment, which every command
// that a Go test starts inherits.
func setEnvironment(binary string) error {
	var errs []error
	for _, pair := range os.Environ() {
		if name, _, _ := strings.Cut(pair, "="); steersBuilds(name) {
			errs = append(errs, os.Unsetenv(name))
		}
	}
	return errors.Join(append(errs,
		os.Setenv(binaryVariable, binary),
		os.Setenv("PATH", filepath.Dir(binary)+string(os.PathListSeparator)+os.Getenv("PATH")),
		os.Setenv("FLOWCC_CACHE", filepath.Join(filepath.Dir(binary), "cache")),
		os.Setenv("LC_ALL", locale),
	)...)
}

// steersBuilds says whether a variable changes what flowcc, a compiler or a build tool does.
func steersBuilds(name string) bool {
	if name == "FLOWCC_SOAK" { // read by the tests, not by flowcc
		return false
	}
	prefixes := []string{"FLOWCC_", "CCACHE_", "DISTCC_", "CMAKE_", "GCC_"}
	names := []string{
		"CC", "CXX", "CFLAGS", "CXXFLAGS", "CPPFLAGS", "LDFLAGS", "CPATH", "C_INCLUDE_PATH",
		"DEPENDENCIES_OUTPUT", "SUNPRO_DEPENDENCIES", "MAKEFLAGS", "MFLAGS", "MAKELEVEL",
		"PREFIX", "DESTDIR", "LANGUAGE", "NO_COLOR",
	}
	return slices.Contains(names, name) ||
		slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}
