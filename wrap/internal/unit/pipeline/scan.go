package pipeline

// This file gives the include scan all that the compiler would read.

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"time"

	"flowcc/headers"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
)

// scan says whether the source can reach an annotation. Policies are not part of it.
func (u *unit) scan() headers.Reach {
	defer u.timeStage("scan", time.Now())
	scanner := headers.NewScanner(u.Dir)
	u.feed(scanner)
	u.feedImages(scanner)
	reach, reason := scanner.Result()
	if reach == headers.Unreachable {
		u.Log.Info().Int("files", len(scanner.Files)).Msg("the source can reach no annotation")
	} else {
		u.Log.Info().Str("reason", reason).Msg("the source may reach an annotation")
	}
	return reach
}

func (u *unit) feed(scanner *headers.Scanner) {
	search := u.Command.Search()
	if u.Source.Path == "-" {
		scanner.Text("standard input", u.Stdin)
	} else {
		scanner.Source(u.Source.Path)
	}
	if search.Hidden != "" {
		scanner.Doubt("the option " + search.Hidden)
	}
	for _, macro := range search.Macros {
		scanner.Text("-D"+macro, []byte(macro))
	}
	for _, header := range search.Headers {
		scanner.Header(header)
	}
	// The user's directories come first: an annotation there spares the rest.
	scanner.Search(search.Directories...)
	scanner.Search(directoriesOfEnvironment()...)
	if scanner.Done() {
		return
	}
	var wanted []string
	if u.NoCompileFollows {
		// Only the user's own includes count: system headers name many that are absent.
		wanted = scanner.Missing()
	}
	u.feedSystem(scanner, search)
	if len(wanted) == 0 {
		return
	}
	for _, name := range scanner.Missing() {
		if _, ok := slices.BinarySearch(wanted, name); ok {
			scanner.Doubt("the header " + name + " is not found")
		}
	}
}

func directoriesOfEnvironment() []string {
	var dirs []string
	for _, variable := range []string{"CPATH", "C_INCLUDE_PATH"} {
		for _, dir := range filepath.SplitList(os.Getenv(variable)) {
			dirs = append(dirs, cmp.Or(dir, "."))
		}
	}
	return dirs
}

func (u *unit) feedSystem(scanner *headers.Scanner, search args.Search) {
	if dirs, known := u.Compiler.UsualDirectories(); known && !search.Moved {
		// gcc reads this header before every source.
		scanner.Header("stdc-predef.h")
		scanner.Search(dirs...)
		return
	}
	traits, err := u.ask()
	if err != nil {
		scanner.Search("/usr/local/include", "/usr/include")
		reach, _ := scanner.Result()
		u.presumedPlain = reach == headers.Unreachable && u.Policies.IsEmpty()
		scanner.Doubt(err.Error())
		return
	}
	if traits.Modules {
		scanner.Doubt("the compiler uses modules")
	}
	// A script or a specs file can add -include and -D of its own.
	scanner.Text("the compiler's prelude", traits.Prelude)
	scanner.Search(traits.Directories...)
}

func (u *unit) askCompiler() (compiler.Traits, error) {
	return u.Compiler.Ask(u.ctx, u.pass("ask for the search path", append(u.Command.ToProbe(), definition)))
}

func (u *unit) isClang() bool {
	clang, certain := u.Compiler.IsClang()
	if certain {
		return clang
	}
	// A compiler that cannot answer will fail in the next pass too, and say why.
	traits, _ := u.ask()
	return clang || traits.Clang
}
