package args

// This file picks the user's options for each of flowcc's own passes. None of
// these lists makes the compiler write a file.

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Search is what a command line says about the text that a source can reach.
type Search struct {
	// Directories are searched for headers, and Headers are read before the source.
	Directories, Headers []string
	// Macros are the values of -D.
	Macros []string
	// Moved says that the system directories may not be the compiler's usual ones.
	Moved bool
	// Hidden names an option whose text cannot be found by reading files.
	Hidden string
}

// Search gathers what the include scan needs.
func (c *Command) Search() Search {
	search := Search{
		Directories: c.values(addsDirectory),
		Headers:     c.values(addsHeader),
		Macros:      c.values(definesMacro),
		Moved:       c.has(movesSearch),
	}
	for _, dir := range search.Directories {
		// These stand for the system root.
		search.Moved = search.Moved || strings.HasPrefix(dir, "=") || strings.HasPrefix(dir, "$SYSROOT")
	}
	for _, opt := range c.options {
		if opt.effect == hidesText || opt.effect == addsPrecompiled && !c.repeatsHeader(opt) {
			search.Hidden = strings.Join(opt.words, " ")
		}
	}
	if c.UsesModules() {
		search.Hidden = "-fmodules"
	}
	return search
}

// repeatsHeader says whether a precompiled header is also given as text, as
// CMake does. clang's -E would read that text twice, and a project that has not
// been built lacks the precompiled form.
func (c *Command) repeatsHeader(opt option) bool {
	return opt.effect == addsPrecompiled && slices.ContainsFunc(c.values(addsHeader), func(header string) bool {
		return opt.value == header+".pch" || opt.value == header+".gch"
	})
}

// WithFirstHeader gives the command with its first -include changed to those of paths.
func (c *Command) WithFirstHeader(paths ...string) *Command {
	changed := *c
	changed.options = nil
	for _, opt := range c.options {
		switch {
		case c.repeatsHeader(opt):
		case opt.effect == addsHeader && paths != nil:
			for _, path := range paths {
				changed.options = append(changed.options, readOption([]string{"-include", path}))
			}
			paths = nil
		default:
			changed.options = append(changed.options, opt)
		}
	}
	return &changed
}

// Precompiled lists the values of clang's -include-pch.
func (c *Command) Precompiled() []string { return c.values(addsPrecompiled) }

// ModuleOptions gives the options about clang's modules, which no pass gets unasked.
func (c *Command) ModuleOptions() []string {
	var words []string
	for _, opt := range c.options {
		if opt.effect == aboutModules {
			words = append(words, opt.words...)
		}
	}
	return words
}

// UsesModules says whether clang's modules are switched on.
func (c *Command) UsesModules() bool {
	words := c.ModuleOptions()
	slices.Reverse(words)
	at := slices.IndexFunc(words, func(word string) bool { return word == "-fmodules" || word == "-fno-modules" })
	return at >= 0 && words[at] == "-fmodules"
}

// pick spells the options of role least and above, but for those that omit names.
func (c *Command) pick(least role, omit ...effect) []string {
	var words []string
	for _, opt := range c.options {
		if opt.role >= least && !opt.incomplete && !slices.Contains(omit, opt.effect) && !c.repeatsHeader(opt) {
			words = append(words, opt.words...)
		}
	}
	return words
}

// ToProbe gives the options that decide the compiler's search path.
func (c *Command) ToProbe() []string {
	return c.pick(preprocessing, addsHeader, addsPrecompiled)
}

// ToPreprocess gives the options that decide what source expands to, then
// extra, then the source.
func (c *Command) ToPreprocess(source Source, clang bool, extra ...string) []string {
	words := c.pick(preprocessing)
	if source.Language == Preprocessed {
		// gcc takes such a file as it is. clang preprocesses it once more, but
		// without the user's -D and -include.
		words = c.pick(dialect)
		if !clang {
			words = append(words, c.preprocessedOptions()...)
		}
	}
	return slices.Concat(words, extra, []string{"-x", "c", source.operand()})
}

// preprocessedOptions tells gcc how far the source has been preprocessed.
func (c *Command) preprocessedOptions() []string {
	if c.has(keepsMacros) {
		return []string{"-fpreprocessed", "-fdirectives-only"}
	}
	return []string{"-fpreprocessed"}
}

// ToValidate gives the options that decide whether source is valid, then
// extra, then the source.
func (c *Command) ToValidate(source Source, clang bool, extra ...string) []string {
	words := c.pick(warning)
	if source.Language == Preprocessed && !clang {
		words = append(words, c.preprocessedOptions()...)
	}
	return slices.Concat(words, extra, []string{"-x", string(source.Language), source.operand()})
}

// ToValidateText is ToValidate for gcc's preprocessed text of a source, on standard input.
func (c *Command) ToValidateText(extra ...string) []string {
	return slices.Concat(c.pick(warning), extra, []string{"-x", string(Preprocessed), "-"})
}

// Alone gives arguments under which source is checked as it is under the whole command.
func (c *Command) Alone(source Source) []string {
	if c.cl {
		return c.Words
	}
	return slices.Concat(c.pick(warning), []string{"-x", string(source.Language), source.operand()})
}

// OfEnvironment gives options that mean what CPATH and C_INCLUDE_PATH do, if they come after the command's own.
func (c *Command) OfEnvironment() []string {
	var words []string
	for _, variable := range []struct{ name, option string }{{"CPATH", "-I"}, {"C_INCLUDE_PATH", "-isystem"}} {
		for _, dir := range filepath.SplitList(os.Getenv(variable.name)) {
			words = append(words, variable.option, cmp.Or(dir, "."))
		}
	}
	if c.cl {
		return nil
	}
	return words
}

// ToJudge gives the options that the translation needs.
func (c *Command) ToJudge() []string { return c.pick(dialect) }

// ToGenerate gives the options that decide which code is made of preprocessed text.
func (c *Command) ToGenerate() []string {
	words := c.pick(dialect)
	for _, opt := range c.options {
		if opt.effect == steersBackEnd && !opt.incomplete {
			words = append(words, opt.words...)
		}
	}
	return words
}

// MayRetarget says whether an option may change the sizes of C's types.
func (c *Command) MayRetarget() bool {
	return slices.ContainsFunc(c.ToJudge(), func(word string) bool {
		return slices.ContainsFunc([]string{"-m16", "-m32", "-mx32", "-mabi", "-miamcu", "-target", "--target", "-arch", "-X", "--config", "-specs", "--specs", "-B"},
			func(prefix string) bool { return strings.HasPrefix(word, prefix) })
	})
}
