package compiler

// This file tells launchers, compilers and input files apart by their names.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/toolchain/args"
)

// flowccName is the name that flowcc is installed under.
const flowccName = "flowcc"

// isLauncher says whether a program takes a compiler's command line and runs it.
func isLauncher(path string) bool {
	switch filepath.Base(path) {
	case "ccache", "sccache", "buildcache", "distcc", "icecc", "icerun":
		return true
	}
	return isFlowcc(path)
}

func isFlowcc(path string) bool { return filepath.Base(path) == flowccName }

// driverName strips the target and the version: arm-none-eabi-gcc-12.2 is gcc.
func driverName(path string) string {
	name := strings.TrimRight(filepath.Base(path), "0123456789.-")
	name = strings.TrimSuffix(strings.TrimSuffix(name, "-posix"), "-win32")
	return name[strings.LastIndexByte(name, '-')+1:]
}

// IsDriver says whether a program is named like a C or C++ compiler.
func IsDriver(path string) bool {
	name, base := driverName(path), filepath.Base(path)
	if filepath.Ext(name) != "" || strings.Contains(base, flowccName) {
		return false
	}
	return strings.HasSuffix(name, "cc") || strings.HasSuffix(name, "clang") || strings.HasSuffix(name, "++") ||
		base == "c89" || base == "c99" || isCL(path)
}

func isCL(path string) bool {
	return strings.HasSuffix(strings.TrimRight(filepath.Base(path), "0123456789.-"), "clang-cl")
}

// Parse reads the arguments of the compiler that the words in cc name.
func Parse(cc, argv []string, dir string) *args.Command {
	if slices.ContainsFunc(cc, isCL) {
		return args.ParseCL(argv, dir)
	}
	return args.Parse(argv, dir)
}

// isOperand says whether a word can only be an option or an input file.
func isOperand(word string) bool {
	if word == "" || word[0] == '-' || word[0] == '@' || strings.Contains(filepath.Base(word), ".so.") {
		return true
	}
	const suffixes = ".c .h .i .o .a .so .lo .obj .lib .dylib .s .S .sx .cc .cp .cpp .cxx .c++ .C .ii .hh .hpp .m .mm .bc .ll .ld"
	return slices.Contains(strings.Fields(suffixes), filepath.Ext(word))
}

// Split parts a whole command line, as a compilation database has it, into the
// words that name the compiler and the compiler's arguments. Launchers (ccache,
// distcc, flowcc, ...) are left out. cc is empty if only launchers are named,
// as in "flowcc -c a.c".
func Split(argv []string) (cc, rest []string) {
	_, cc, rest = split(argv)
	return cc, rest
}

func split(argv []string) (launchers, cc, rest []string) {
	start := 0
	for start < len(argv) && isLauncher(argv[start]) {
		start++
	}
	if start == len(argv) || isOperand(argv[start]) {
		return argv[:start], nil, argv[start:]
	}
	end := start + programWords(argv[start:])
	return argv[:start], argv[start:end], argv[end:]
}

// programWords counts the words that name the compiler: one for "gcc", more
// for "zig cc" or "nice -n 5 gcc".
func programWords(words []string) int {
	if IsDriver(words[0]) {
		return 1
	}
	runsOthers := slices.Contains([]string{"env", "nice", "time", "timeout", "xcrun"}, filepath.Base(words[0]))
	for i, word := range words {
		switch {
		case !isOperand(word) && !strings.Contains(word, "=") && IsDriver(word) && !isLauncher(word):
			return i + 1
		case isOperand(word) && !runsOthers:
			return max(i, 1)
		}
	}
	if runsOthers {
		return 1
	}
	return len(words)
}

// Named splits off the compiler that flowcc's arguments start with, as in
// "flowcc ccache gcc -c a.c". cc is empty if they start with an option or an input.
func Named(argv []string) (cc, rest []string) {
	if len(argv) == 0 || isOperand(argv[0]) || !namesProgram(argv[0]) {
		return nil, argv
	}
	launchers, program, rest := split(argv)
	return slices.Concat(launchers, program), rest
}

// namesProgram says whether a word with no known suffix is meant as a program.
// The linker takes a file of any name.
func namesProgram(word string) bool {
	info, err := os.Stat(word)
	isFile := err == nil && !info.IsDir()
	if strings.Contains(word, "/") {
		return isFile && isExecutable(word) || !isFile && IsDriver(word)
	}
	onPath := false
	for range candidates(word, "") {
		onPath = true
		break
	}
	if isFile {
		return onPath && (IsDriver(word) || isLauncher(word))
	}
	return onPath || IsDriver(word)
}
