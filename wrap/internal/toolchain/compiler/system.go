package compiler

// This file learns which compiler this is, and where it looks for headers.

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"flowcc/wrap/internal/toolchain/args"
)

// Traits is what a compiler does before it reads a source.
type Traits struct {
	Clang bool
	// Modules says that clang has its modules switched on.
	Modules bool
	// Directories holds at least those that are searched for headers.
	Directories []string
	// Prelude is the macros and declarations that come before the source.
	Prelude []byte
}

// Ask runs the compiler on an empty source, with the options in pass.
func (c *Compiler) Ask(ctx context.Context, pass Pass) (Traits, error) {
	pass.Args = slices.Concat(pass.Args, []string{"-w", "-E", "-v", "-dD", "-x", "c", os.DevNull})
	out, err := c.Run(ctx, pass)
	if err != nil {
		return Traits{}, err
	}
	_, list, _ := strings.Cut(string(out.Stderr), "search starts here:\n")
	list, _, ok := strings.Cut(list, "End of search list.")
	if out.Status != 0 || !ok {
		return Traits{}, fmt.Errorf("the compiler did not list its search path: %s", out.Complaint())
	}
	traits := Traits{Clang: bytes.Contains(out.Stdout, []byte("#define __clang__ ")), Prelude: out.Stdout}
	traits.Modules = traits.Clang && bytes.Contains(out.Stderr, []byte(" -fmodules "))
	for line := range strings.SplitSeq(list, "\n") {
		if dir, ok := strings.CutPrefix(line, " "); ok {
			traits.Directories = append(traits.Directories, dir)
		}
	}
	return traits, nil
}

// IsClang tells clang from gcc by the executable alone, where that is certain.
func (c *Compiler) IsClang() (clang, certain bool) {
	return driverName(c.direct.real) == "clang", len(c.direct.Argv) == 1 && c.direct.driver
}

// UsualDirectories gives the system directories of a Linux distribution's own
// native compiler without running it, which would cost a small file a tenth of
// its compile time. It fails for any other compiler, and for one that has been
// configured to look elsewhere.
func (c *Compiler) UsualDirectories() ([]string, bool) {
	if !c.IsNative() {
		return nil, false
	}
	clang, _ := c.IsClang()
	machine := nativeMachine()
	var own []string
	if clang {
		own = clangDirectories(filepath.Dir(c.direct.real))
	} else {
		own = gccDirectories(filepath.Dir(c.direct.real), machine)
	}
	triple := machine + "-linux-gnu"
	return append(own, "/usr/local/include/"+triple, "/usr/local/include", "/usr/"+triple+"/include",
		"/usr/include/"+triple, "/include", "/usr/include"), len(own) > 0
}

// MayAddOptions says whether the compiler may act on options that are not in the
// command: it is a script, or it may have a config or specs file.
func (c *Compiler) MayAddOptions(command *args.Command) bool {
	_, usual := c.UsualDirectories()
	return !usual || command.Search().Moved
}

// IsNative says whether the compiler is certainly one for this 64-bit machine.
func (c *Compiler) IsNative() bool {
	_, certain := c.IsClang()
	machine := nativeMachine()
	return certain && machine != "" && isNative(c.Path, machine) && isNative(c.direct.real, machine) && !steeredByEnvironment()
}

func nativeMachine() string {
	switch runtime.GOOS + "/" + runtime.GOARCH {
	case "linux/amd64":
		return "x86_64"
	case "linux/arm64":
		return "aarch64"
	}
	return ""
}

// isNative says whether a compiler's name has no target in it but this machine.
func isNative(path, machine string) bool {
	name := strings.TrimRight(filepath.Base(path), "0123456789.-")
	return slices.Contains([]string{"cc", "gcc", "clang"}, strings.TrimPrefix(name, machine+"-linux-gnu-"))
}

func steeredByEnvironment() bool {
	return slices.ContainsFunc([]string{"GCC_EXEC_PREFIX", "COMPILER_PATH", "CCC_OVERRIDE_OPTIONS", "GCC_ROOT"},
		func(name string) bool { return os.Getenv(name) != "" })
}

// gccDirectories gives the private header directories of each installed
// version, or nothing if a specs file may add others.
func gccDirectories(bin, machine string) []string {
	if bin != "/usr/bin" {
		return nil
	}
	var dirs []string
	for _, version := range glob("/usr/lib/gcc/" + machine + "-*linux*/*") {
		if _, err := os.Stat(version + "/specs"); err == nil {
			return nil
		}
		dirs = append(dirs, version+"/include", version+"/include-fixed")
	}
	return dirs
}

// clangDirectories gives the resource directories beside bin, or nothing if a
// configuration file may add others.
func clangDirectories(bin string) []string {
	if bin != "/usr/bin" && !strings.HasPrefix(bin, "/usr/lib/llvm-") {
		return nil
	}
	if len(glob(bin+"/*.cfg")) > 0 || len(glob("/etc/clang*")) > 0 {
		return nil
	}
	return glob(filepath.Dir(bin) + "/lib*/clang/*/include")
}

func glob(pattern string) []string {
	// A malformed pattern matches nothing, and then the compiler is asked.
	paths, _ := filepath.Glob(pattern)
	return paths
}
