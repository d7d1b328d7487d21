package codegen

// This file tells from a compiler's macros and options what code it makes.

import (
	"slices"
	"strings"

	"flowcc/rewrite"
)

// describe gives a build without its assembly, from what -dM prints.
func describe(definitions string, options []string) rewrite.Build {
	macros := map[string]string{}
	for line := range strings.Lines(definitions) {
		name, value, _ := strings.Cut(strings.TrimPrefix(line, "#define "), " ")
		macros[name] = strings.TrimSpace(value)
	}
	build := rewrite.Build{Compiler: nameOf(macros) + " " + levelOf(options), IsOptimised: macros["__OPTIMIZE__"] != ""}
	for _, architecture := range []string{"__x86_64__", "__aarch64__"} {
		if macros[architecture] != "" && macros["__LP64__"] != "" && macros["__ELF__"] != "" {
			build.Architecture = architecture
		}
	}
	switch {
	case build.Architecture == "":
		build.Problem = "the target is not x86-64 or AArch64 with ELF and 64-bit pointers"
	case strings.HasPrefix(lastOf(options, "-flto", "-fno-lto"), "-flto"):
		build.Problem = "under -flto the code is made at the link"
	}
	return build
}

func nameOf(macros map[string]string) string {
	if major := macros["__clang_major__"]; major != "" {
		return "clang " + major
	}
	return strings.TrimSpace("gcc " + macros["__GNUC__"])
}

func levelOf(options []string) string {
	for _, option := range slices.Backward(options) {
		if strings.HasPrefix(option, "-O") || strings.HasPrefix(option, "--optimize") {
			return option
		}
	}
	return "-O0"
}

// lastOf gives the last option that is one of some names, with or without a value.
func lastOf(options []string, names ...string) string {
	for _, option := range slices.Backward(options) {
		if name, _, _ := strings.Cut(option, "="); slices.Contains(names, name) {
			return option
		}
	}
	return ""
}
