package compiler

// This file tells one compiler from another, for the cache.

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/files"
)

// Identity lists what decides the compiler's answers, besides its arguments and
// the files that they lead to. Launchers are no part of it.
func (c *Compiler) Identity() []string {
	identity := slices.Concat([]string{c.Path, FileIdentity(c.direct.real)}, c.direct.Argv[1:])
	_, certain := c.IsClang()
	var variables []string
	for _, pair := range os.Environ() {
		// A script may read any variable.
		if name, _, _ := strings.Cut(pair, "="); steersDriver(name) || !certain && !changesEachCall(name) {
			variables = append(variables, pair)
		}
	}
	slices.Sort(variables)
	if !certain {
		identity = append(identity, c.namedDrivers()...)
	}
	return append(identity, variables...)
}

// FileIdentity knows a program by its size and time, as ccache does.
func FileIdentity(path string) string {
	info, err := os.Stat(path)
	if err != nil {
		return path
	}
	return fmt.Sprintf("%s %d %d", path, info.Size(), info.ModTime().UnixNano())
}

// steersDriver says whether gcc or clang reads a variable on the way to
// preprocessing. The locale is not among them, since flowcc's passes set it.
func steersDriver(name string) bool {
	return slices.Contains([]string{
		"CPATH", "C_INCLUDE_PATH", "GCC_EXEC_PREFIX", "GCC_ROOT", "COMPILER_PATH", "SOURCE_DATE_EPOCH",
		"CCC_OVERRIDE_OPTIONS", "CLANG_NO_DEFAULT_CONFIG", "SDKROOT", "INCLUDE",
	}, name) || strings.HasSuffix(name, "_DEPLOYMENT_TARGET")
}

// changesEachCall says whether a variable belongs to the shell, to make or to flowcc.
func changesEachCall(name string) bool {
	return slices.Contains([]string{"_", "PWD", "OLDPWD", "SHLVL", "CC", "MFLAGS"}, name) ||
		strings.HasPrefix(name, "MAKE") || strings.HasPrefix(name, "FLOWCC_")
}

// namedDrivers identifies the compilers that a script may run.
func (c *Compiler) namedDrivers() []string {
	const largestScript = 1 << 16
	script, _, _ := files.ReadRegular(c.direct.real, largestScript)
	if !strings.HasPrefix(string(script), "#!") {
		script = nil
	}
	var drivers []string
	words := strings.FieldsFunc(string(script), func(r rune) bool { return strings.ContainsRune(" \t\r\n\"'=;:{}()", r) })
	for _, word := range slices.Concat(c.direct.Argv[1:], words) {
		word = strings.TrimPrefix(word, "-")
		if IsDriver(word) {
			for path := range candidates(word, "") {
				drivers = append(drivers, FileIdentity(path))
			}
		}
	}
	return drivers
}

// Words gives words from which Find finds the compiler again, from any directory.
func (c *Compiler) Words() []string { return slices.Concat([]string{c.Path}, c.direct.Argv[1:]) }
