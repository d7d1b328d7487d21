package args

// This file tells what a command warns of.

import (
	"slices"
	"strings"
)

// WarnsOfPragmas says whether the options may switch that warning on.
func (c *Command) WarnsOfPragmas() bool {
	warns := false
	for _, opt := range c.options {
		word := opt.words[len(opt.words)-1]
		name := strings.TrimPrefix(strings.TrimPrefix(strings.TrimPrefix(word, "--warn-"), "-W"), "error=")
		switch {
		case opt.role != warning:
		case opt.words[0] == "-w" || opt.words[0] == "--no-warnings":
			return false
		case opt.words[0] == "-Wno-unknown-pragmas":
			warns = false
		case slices.Contains([]string{"all", "most", "everything", "pragmas", "unknown-pragmas", "CL4", "--all-warnings"}, name):
			warns = true
		}
	}
	return warns
}

// WarnsInSystemHeaders says whether the options may switch on the warnings there.
func (c *Command) WarnsInSystemHeaders() bool {
	return slices.ContainsFunc(c.Words, func(word string) bool { return strings.Contains(word, "system-header") })
}

// MayRefuseForMacros says whether a warning is made an error that the preprocessor gives, or that looks at macros.
// It errs towards yes, but for the few that distributions and projects often make errors.
func (c *Command) MayRefuseForMacros() bool {
	ofParser := []string{
		"implicit-function-declaration", "implicit-int", "format", "format-security", "return-type", "int-conversion",
		"incompatible-pointer-types", "pointer-arith", "vla",
	}
	return slices.ContainsFunc(c.pick(warning), func(word string) bool {
		_, name, isError := strings.Cut(word, "error")
		isOfWarnings := strings.HasPrefix(word, "-W") || strings.HasPrefix(word, "--warn-") || strings.Contains(word, "-pedantic")
		return isError && isOfWarnings && !strings.HasPrefix(word, "-Wno-") && !slices.Contains(ofParser, strings.TrimLeft(name, "=-"))
	})
}

// DatabaseEntry is the file to which clang's -MJ writes the command, or empty.
func (c *Command) DatabaseEntry() string {
	if values := c.values(namesEntry); len(values) > 0 {
		return values[len(values)-1]
	}
	return ""
}
