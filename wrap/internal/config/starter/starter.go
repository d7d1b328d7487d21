// Package starter words what "flowcc init" gives a new user: the first project
// file, and the way to a compilation database.
package starter

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

const opening = `/* This project's policy. flowcc finds this file by itself, and no source needs to include it.
   'flowcc init' guessed the secrets: take out a line that is wrong, and add those that it missed. */

/* Follow secrets through all functions and files. */
#pragma flowcc enable_all(program)

/* Refuse a secret that leaks before it has its label, a comparison that stops at the first
   difference, a wipe that is missing on one path, and a verification whose failure passes. */
#pragma flowcc enable_all(origin, compare, wipe, verify)
`

const noSecrets = `
/* No secret stood out. Label each of yours with a line like one of these. */
/* #pragma flowcc for(struct account.pin) requires Pin:secrecy */
/* #pragma flowcc for(master_key) requires Key:secrecy */
/* #pragma flowcc for(read_token) return Token:secrecy */
`

// Policy gives the text of a project file. placeOf gives "file:line" for a
// secret, or nothing. The comments are C89's, as the project's compiles may be.
func Policy(proposal rewrite.Proposal, placeOf func(rewrite.Secret) string) []byte {
	text := []byte(opening)
	if len(proposal.Packs) > 0 {
		text = append(text, "\n/* The libraries whose headers the project uses. */\n"...)
	}
	for _, pack := range proposal.Packs {
		text = fmt.Appendf(text, "#pragma flowcc use(%s)\n", pack)
	}
	if len(proposal.Allocators) > 0 {
		text = append(text, "\n/* The allocators. Each call gives a new object. */\n"...)
	}
	for _, a := range proposal.Allocators {
		text = fmt.Appendf(text, "#pragma flowcc %s %s\n", a.Directive, comment(a.Reason, placeOf(a)))
	}
	sure, doubtful := Split(proposal)
	if len(sure) == 0 {
		text = append(text, noSecrets...)
	} else {
		text = append(text, "\n/* The secrets. */\n"...)
	}
	for _, s := range sure {
		text = fmt.Appendf(text, "#pragma flowcc %s %s\n", s.Directive, comment(s.Reason, placeOf(s)))
	}
	if len(doubtful) > 0 {
		text = append(text, "\n/* These may be secrets. Switch on those that are. */\n"...)
	}
	for _, s := range doubtful {
		text = fmt.Appendf(text, "/* #pragma flowcc %s */ %s\n", s.Directive, comment(s.Reason, placeOf(s)))
	}
	return text
}

// IsTest says whether a path within the project is of a test, a benchmark or an
// example. Their keys are mostly made up, and their calls hide a library's entries.
func IsTest(path string) bool {
	return regexp.MustCompile(`(?i)(^|[/_-])((perf|unit|self)?test(s|ing|suite)?|bench(marks?)?|examples?|fuzz(ers?|ing)?)[/_.-]`).MatchString(path)
}

// Split parts the lines that are switched on from those that are commented out.
func Split(proposal rewrite.Proposal) (sure, doubtful []rewrite.Secret) {
	for _, s := range proposal.Secrets {
		if s.Doubtful {
			doubtful = append(doubtful, s)
		} else {
			sure = append(sure, s)
		}
	}
	return sure, doubtful
}

// comment keeps a file's name from ending the comment, or from starting another.
func comment(reason, place string) string {
	if place != "" {
		reason += "; " + place
	}
	return "/* " + strings.ReplaceAll(diag.Escape(reason), "*", "<U+002A>") + " */"
}

// DatabaseAdvice says how to get a compilation database, for the build system
// of the working directory if that shows.
func DatabaseAdvice() string {
	const (
		cmake     = "cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON"
		meson     = "meson setup build"
		bear      = "bear -- make -B"
		configure = "./configure && bear -- make"
	)
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { _, err := os.Stat(name); return err == nil })
	}
	var command string
	switch {
	case has("CMakeLists.txt"):
		command = cmake
	case has("meson.build"):
		command = meson
	case has("config.status"):
		// With -B, make would run configure again, and Bear would record its probes.
		command = "make clean && bear -- make"
	case has("Makefile", "GNUmakefile", "makefile"):
		command = bear
	case has("configure"):
		command = configure
	case has("configure.ac"):
		command = "autoreconf -i && " + configure
	default:
		return fmt.Sprintf("to get a database, run '%s', '%s' or '%s'; or name the files: flowcc init *.c -- -Iinclude", cmake, meson, bear)
	}
	return fmt.Sprintf("to get a database, run '%s', and then 'flowcc init' again", command)
}
