package codegen

import (
	"strings"
	"testing"
)

func TestDescribe(t *testing.T) {
	const linux = "#define __ELF__ 1\n#define __LP64__ 1\n#define __GNUC__ 12\n"
	for _, c := range []struct{ macros, options, compiler, problem string }{
		{linux + "#define __x86_64__ 1\n", "", "gcc 12 -O0", ""},
		{linux + "#define __aarch64__ 1\n#define __clang_major__ 19\n", "-O2 -Os -flto-jobs=2", "clang 19 -Os", ""},
		{linux + "#define __x86_64__ 1\n", "-fno-lto -flto=auto", "gcc 12 -O0", "-flto"},
		{linux + "#define __riscv 1\n", "-O3", "gcc 12 -O3", "target"},
		{"#define __x86_64__ 1\n#define __GNUC__ 12\n", "", "gcc 12 -O0", "target"},
	} {
		got := describe(c.macros, strings.Fields(c.options))
		if got.Compiler != c.compiler || !strings.Contains(got.Problem, c.problem) || (got.Problem == "") != (c.problem == "") {
			t.Errorf("%q with %q gives %+v", c.macros, c.options, got)
		}
	}
}
