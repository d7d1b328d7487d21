// Package sample makes the inputs for the tests of the stages, from C that needs no preprocessor.
package sample

import (
	"fmt"
	"testing"

	"flowcc/headers"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/lower"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/ir/plan"
)

// Whole starts a file of a program that has a secret, and a little of the C library.
const Whole = `#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
extern char key[16];
# 1 "/usr/include/libc.h" 1 3
typedef unsigned long size_t;
int puts(const char *), printf(const char *, ...), vprintf(const char *, __builtin_va_list);
void *malloc(size_t), *memset(void *, int, size_t), *memcpy(void *, const void *, size_t);
char *strcpy(char *, const char *);
size_t strlen(const char *);
# 1 "sample.c" 2
`

// Bound reads a file as far as its types and annotations.
func Bound(t *testing.T, text string) *sema.Program {
	t.Helper()
	file := lex.Scan("sample.c", []byte(text))
	libraries := sema.Libraries{Libc: headers.Libc(), Arithmetic: headers.Arithmetic(), Packs: headers.Packs()}
	p := sema.Load(outline.New(file), sema.ReadAnnotations(file, libraries), true)
	t.Cleanup(p.Close)
	return p
}

// Unit lowers a file, whose annotations must be valid.
func Unit(t *testing.T, text string) *ir.Unit {
	t.Helper()
	p := Bound(t, text)
	u := lower.Unit(p, "sample.c").Unit
	if len(p.Errors) > 0 {
		t.Fatalf("the sample has errors: %+v", p.Errors)
	}
	return u
}

// Program links some files.
func Program(t *testing.T, texts ...string) *link.Program {
	t.Helper()
	units := make([]*ir.Unit, len(texts))
	for i, text := range texts {
		units[i] = Unit(t, text)
		units[i].Source.Name, units[i].Source.Number = fmt.Sprintf("sample%d.c", i), i
	}
	return link.Units(units)
}

// Plan plans the analysis of some files.
func Plan(t *testing.T, texts ...string) *plan.Plan {
	t.Helper()
	return plan.New(Program(t, texts...))
}

// Frame gives the first frame of a function.
func Frame(t *testing.T, p *plan.Plan, function string) *plan.Frame {
	t.Helper()
	for _, f := range p.Frames() {
		if f.Body.Name() == function {
			return f
		}
	}
	t.Fatalf("%s has no frame", function)
	return nil
}

// Memory is a report.Memory that forgets nothing.
type Memory map[[32]byte][]byte

// Get gives what Put was given.
func (m Memory) Get(key [32]byte) ([]byte, bool) {
	data, found := m[key]
	return data, found
}

// Put stores it.
func (m Memory) Put(key [32]byte, data []byte) { m[key] = data }
