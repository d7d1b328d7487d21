package pipeline

// This file has the check read clang's modules as text. Under -fmodules, -E prints
// an import in the place of a header, and an import may bring in headers that no
// #include names.

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/headers"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
)

// usesModules says whether the command, a config file or a script switches modules on.
func (u *unit) usesModules() bool {
	if u.Command.UsesModules() {
		return u.isClang()
	}
	if clang, certain := u.Compiler.IsClang(); certain && !clang || !u.Compiler.MayAddOptions(u.Command) {
		return false
	}
	traits, _ := u.ask() // a compiler that cannot answer fails in the next pass too
	return traits.Modules
}

// expandModules preprocesses the source with its modules as text. If that fails and
// no label is in reach, it gives what the real compile's preprocessor gives.
func (u *unit) expandModules(text *capture, extra []string) (compiler.Output, error) {
	dir, err := makeTempDir()
	if err != nil {
		return compiler.Output{}, err
	}
	defer u.remove(dir)
	// This pass uses the user's module cache, and so spares the real compile that work.
	options := append(u.Command.ModuleOptions(), "-MD", "-MT", "unit", "-MF", dir+"/rule", "-Xclang", "-module-file-deps")
	out, err := u.expandAnew(text, u.Command, options...)
	if err != nil || out.Status != 0 {
		return out, err
	}
	read, err := u.filesInRule(dir + "/rule")
	if err != nil {
		return out, err
	}
	imported := *text
	out, err = u.expandAsText(text, read, dir, extra)
	if err != nil || out.Status == 0 {
		return out, err
	}
	*text = imported
	if u.mayBeLabelled(text) || len(headers.NewScanner(u.Dir).MarksIn(read)) > 0 {
		return out, unseen("the source does not preprocess with __FLOWCC__, the policy headers and its modules as text: %s", out.Complaint())
	}
	return compiler.Output{}, nil
}

// expandAsText preprocesses with modules on but none known, so that each header is
// included. Those of read that only an import brings in come before the source.
func (u *unit) expandAsText(text *capture, read []string, dir string, extra []string) (compiler.Output, error) {
	scanner := headers.NewScanner(u.Dir)
	// An import by name must find its module, though an empty one will do.
	if err := os.WriteFile(dir+"/empty.modulemap", []byte(emptyModules(scanner.ImportsIn(read))), 0o666); err != nil {
		return compiler.Output{}, tempError("write to", filepath.Dir(dir), err)
	}
	extra = slices.Concat(extra, []string{
		"-fmodules", "-fno-implicit-module-maps", "-fimplicit-modules",
		"-fmodule-map-file=" + dir + "/empty.modulemap", "-fmodules-cache-path=" + dir,
	})
	out, err := u.expandImages(text, extra)
	roots, dirs := scanner.Retrace(scanner.Besides(worthReading(read), append(entered(text), u.Source.Path)))
	if err != nil || out.Status != 0 || len(roots) == 0 {
		return out, err
	}
	return u.expandImages(text, slices.Concat(extra, each("-idirafter", dirs), each("-include", roots)))
}

// filesInRule gives the source and the headers that went into the unit, from the rule that -MD wrote.
func (u *unit) filesInRule(rule string) ([]string, error) {
	listed, err := os.ReadFile(rule)
	// clang lists the headers of the modules that it builds by itself, and of no others.
	prebuilt := slices.ContainsFunc(u.Command.ModuleOptions(), func(word string) bool {
		return strings.HasPrefix(word, "-fmodule-file=") || strings.HasPrefix(word, "-fprebuilt-")
	})
	var read []string
	for _, path := range prerequisites(string(listed)) {
		module := image{Image: headers.Image{Path: path}}
		if filepath.Ext(path) == ".pcm" && prebuilt {
			u.describe(&module)
		}
		read = append(append(read, module.Files...), path)
	}
	return slices.DeleteFunc(read, func(path string) bool {
		return slices.Contains([]string{".modulemap", ".map", ".pcm", ".pch", ".gch"}, filepath.Ext(path))
	}), err
}

// worthReading leaves out the compiler's own headers. Its modules hold many that
// the source cannot see, and that exclude each other as text.
func worthReading(paths []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return strings.Contains(path, "/lib/clang/") })
}

// prerequisites reads the rule that -MD writes.
func prerequisites(rule string) []string {
	rule = strings.NewReplacer("\\\n", " ", "$$", "$", `"`, `\"`, `'`, `\'`).Replace(strings.TrimPrefix(rule, "unit:"))
	return args.SplitResponse([]byte(rule))
}

// emptyModules gives a module map that declares the named modules with no header.
func emptyModules(names []string) string {
	var text strings.Builder
	inner := map[string][]string{}
	for _, name := range names {
		outer, rest, _ := strings.Cut(name, ".")
		if outer != "" {
			inner[outer] = append(inner[outer], rest)
		}
	}
	for outer, rest := range inner {
		fmt.Fprintf(&text, "module \"%s\" { %s }\n", outer, emptyModules(rest))
	}
	return text.String()
}
