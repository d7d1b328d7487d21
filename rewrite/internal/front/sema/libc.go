package sema

// This file finds a function in the C library's policy.

import (
	"runtime"
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// libcPolicy is one text of the policy, in either form.
type libcPolicy struct {
	lines *annot.Library
	table *library.Table
}

func readLibcPolicy(text string) *libcPolicy {
	if strings.Contains(text, "#pragma ") {
		return &libcPolicy{annot.NewLibrary("libc", text), library.Read("")}
	}
	return &libcPolicy{annot.NewLibrary("libc", ""), library.Read(text)}
}

// find gives the directives under the first of the names that is listed.
func (l *libcPolicy) find(f *Object, names ...string) ([]*annot.Directive, bool) {
	system := f.System || strings.HasPrefix(f.Name, "__builtin_")
	for _, name := range names {
		if found, listed := l.table.Contract(name, system); listed {
			return found, true
		}
		if found := l.lines.For(name); found != nil {
			return found, true
		}
	}
	return nil, false
}

func (p *Program) libcLines(f *Object) []*annot.Directive {
	lines, _ := p.binder.findInLibc(f)
	return lines
}

func (b *binder) findInLibc(f *Object) (lines []*annot.Directive, listed bool) {
	// A program's own index() or error() is not the library's, but a
	// freestanding program's own memcpy is.
	if own := !f.System && (f.Static || f.Def != nil); own &&
		(f.Static || !strings.HasPrefix(f.Name, "mem") && !strings.HasPrefix(f.Name, "str")) {
		return nil, false
	}
	if b.general == nil {
		b.general, b.ofNumbers = readLibcPolicy(b.texts.Libc), readLibcPolicy(b.texts.Arithmetic)
	}
	plain := strings.TrimPrefix(libcName(f.Name), "__tg_") // as clang's <tgmath.h> calls them
	if f.System {
		plain = withoutFloatWidth(plain)
	}
	if lines, listed := b.general.find(f, f.Name, strings.TrimPrefix(f.Name, "__builtin_"), plain); listed {
		return lines, true
	}
	takesLocale := strings.HasSuffix(f.Name, "_l")
	if !takesLocale && slices.ContainsFunc(f.Type.Sig.Params, func(o *Object) bool { return o.Type.Kind != Arithmetic }) {
		return nil, false
	}
	return b.ofNumbers.find(f, plain)
}

// withoutFloatWidth takes the name of a function of _FloatN to that of float:
// strtof128_l to strtof_l.
func withoutFloatWidth(name string) string {
	stem, _, _ := strings.Cut(name, "_")
	for _, width := range []string{"16", "32", "64", "128", "32x", "64x"} {
		if before, ok := strings.CutSuffix(stem, width); ok && strings.HasSuffix(before, "f") {
			return before + name[len(stem):]
		}
	}
	return name
}

// resolveSyscall points syscall(SYS_getrandom, ...) at a function SYS_getrandom,
// which the policy can speak of. The user's own annotation of syscall comes first.
func (b *binder) resolveSyscall(e *syntax.Call) {
	f := b.Callee(e)
	if f == nil || f.Name != "syscall" || !f.System || f.Notes.First() != nil || len(e.Args) == 0 ||
		b.targets[annot.Target{Name: f.Name}] != nil {
		return
	}
	name := b.syscallNames()[b.fold(e.Args[0])]
	if name == "" {
		return
	}
	at := slices.IndexFunc(b.ordered, func(o *Object) bool { return o.Name == name && o.At == f.At })
	if at < 0 {
		t := &Type{Kind: Function, Elem: f.Type.Elem, Sig: &Signature{}}
		at, b.ordered = len(b.ordered), append(b.ordered, &Object{Class: Func, Name: name, At: f.At, Type: t, System: true})
	}
	b.meanings[syntax.Unparen(e.Fun).(*syntax.Ident).ID].object = b.ordered[at]
}

// syscallNames gives the target's system calls that have a policy, if the target is known.
func (p *Program) syscallNames() map[constant]string {
	switch {
	case p.LP64 && runtime.GOARCH == "amd64":
		return map[constant]string{known(0): "SYS_read", known(318): "SYS_getrandom", known(325): "SYS_mlock2"}
	case p.LP64 && runtime.GOARCH == "arm64" || p.File.Includes("/asm-generic/unistd.h"):
		return map[constant]string{known(63): "SYS_read", known(278): "SYS_getrandom", known(284): "SYS_mlock2"}
	}
	return nil
}
