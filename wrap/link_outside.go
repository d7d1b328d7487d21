package wrap

// This file has a link's outside code: its symbols, whether the user trusts it, and the warnings if it may be the project's C.

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/toolchain/object"
	"flowcc/wrap/internal/unit/origin"
)

// outsider is outside code in a module.
type outsider struct {
	origin.Outside
	module int
	// input is nil if it lies inside another one. If not, its symbols are still to be read.
	input *input
	// mayBeOwn says that nothing tells that it is not made from the project's C.
	mayBeOwn bool
}

func (l *link) takeAsOutside(o input) {
	taken := outsider{module: o.module, input: &o}
	taken.Name, taken.Trusted = o.Name(), l.plan.IsNamedOutside(o.Object)
	taken.Path, taken.Archive, taken.Member = files.Absolute("", o.Path), o.Archive, o.Member
	l.outside = append(l.outside, taken)
}

// takeAsForeign is takeAsOutside for what is taken for another language's, or for another project's.
func (l *link) takeAsForeign(o input) {
	l.takeAsOutside(o)
	l.outside[len(l.outside)-1].mayBeOwn = true
}

// addLinkage adds what the link that made o has put into it.
func (l *link) addLinkage(o input, linkage origin.Linkage) {
	for _, inner := range linkage.Outside {
		inner.Trusted = inner.Trusted || l.plan.IsNamedOutside(object.Object{Path: inner.Path, Archive: inner.Archive, Member: inner.Member})
		l.outside = append(l.outside, outsider{Outside: inner, module: o.module})
	}
	m := &l.modules[o.module]
	for _, r := range linkage.Redirects {
		if !o.Shared && (r.Kind == rewrite.RedirectWrap || r.Kind == rewrite.RedirectWrapAll) {
			r.Kind = rewrite.RedirectWrapSome
		}
		m.Redirects = append(slices.Clip(m.Redirects), r)
	}
}

// completeModules gives the modules, and the output's product, their outside objects.
func (l *link) completeModules(taken []linker.Taken) {
	for _, o := range l.outside {
		// A later link looks at a shared library anew.
		isInOutput := o.module == 0 || o.input != nil && o.Trusted
		if o.input != nil {
			l.readSymbols(&o)
		}
		l.modules[o.module].Outside = append(l.modules[o.module].Outside, o.Object)
		if isInOutput {
			l.product.Linkage.Outside = append(l.product.Linkage.Outside, o.Outside)
		}
	}
	l.product.Linkage.Redirects = l.modules[0].Redirects
	for _, o := range taken {
		if !o.Shared && len(l.modules) > 1 {
			l.modules[0].Hidden = append(l.modules[0].Hidden, namesInC(o.Hidden)...)
		}
	}
}

func (l *link) readSymbols(o *outsider) {
	from := l.withContents(*o.input)
	// The real compile tells of a source that is missing or invalid.
	if errors.Is(from.Err, files.ErrNotRegular) && !o.Trusted {
		l.warnOfOutside(from, "it cannot be read twice, so flowcc does not know what it refers to")
	}
	// A shared library's own definitions give way to the program's, as weak ones do.
	uses := slices.Concat(from.Needs, from.Wishes, from.Weak, from.Common)
	if from.Shared {
		uses = append(uses, from.Defines...)
	} else {
		o.Defines = namesInC(from.Strong())
	}
	o.Uses = namesInC(uses)
}

// withContents takes a compile for a source.
func (l *link) withContents(o input) input {
	if o.Source != nil {
		o.Contents, o.Err = l.symbolsOf(*o.Source)
	}
	return o
}

// warnOfOwnSources tells of the outside objects that seem to be made from the project's C.
func (l *link) warnOfOwnSources() {
	for _, o := range l.outside {
		if !o.mayBeOwn || o.input.Source != nil && !o.input.Source.MayPassForC() {
			continue
		}
		if source := l.finder.OwnSource(l.withContents(*o.input).Contents); source != "" {
			l.warnOfOutside(*o.input, fmt.Sprintf("it seems to be made from '%s', but flowcc has no record of that", l.names.Short(source)))
		}
	}
}

// namesInC gives those of some symbols that C can spell, in order.
func namesInC(symbols []string) []string {
	return slices.Compact(slices.DeleteFunc(slices.Sorted(slices.Values(symbols)), object.IsMangled))
}

// warnOfOutside tells that what may be the project's C is not checked. It does so once for an archive.
func (l *link) warnOfOutside(o input, cause string) {
	l.warnOnce(cmp.Or(o.Archive, o.Path), fmt.Sprintf("'%s' is taken for outside code, and is not checked: %s; "+
		"build it again with flowcc as the C compiler, or name it in FLOWCC_OUTSIDE [%s]", o.Name(), cause, rewrite.CodeUnchecked))
}

func (l *link) warnOfLostLibrary(o input, path string) {
	isLinked := func(in linker.Input) bool { return filepath.Base(in.Name) == filepath.Base(path) }
	if !slices.ContainsFunc(l.plan.Inputs, isLinked) && !l.plan.IsNamedOutside(object.Object{Path: path}) {
		l.warnOnce(path, fmt.Sprintf("'%s' was linked with '%s', which is gone, and so is not checked; "+
			"name its directory with -L, or the library in FLOWCC_OUTSIDE [%s]", o.Name(), path, rewrite.CodeUnchecked))
	}
}

// warnOnce gives one warning for a file, and only the first few of a link.
func (l *link) warnOnce(file, warning string) {
	const most = 8
	if len(l.warned) > most || slices.Contains(l.warned, file) {
		return
	}
	l.warned = append(l.warned, file)
	if len(l.warned) > most {
		warning = "more of this link is not checked; FLOWCC_LOG=info lists its outside code"
	}
	l.report.warning(warning)
}

// listing is what symbolsOf has found.
type listing struct {
	contents object.Contents
	err      error
}

// symbolsOf compiles a source of the link apart, to learn what it defines and needs.
func (l *link) symbolsOf(source args.LinkInput) (object.Contents, error) {
	found, known := l.symbols[source]
	if !known {
		found.contents, found.err = l.listSymbols(source)
		l.symbols[source] = found
	}
	return found.contents, found.err
}

func (l *link) listSymbols(source args.LinkInput) (object.Contents, error) {
	// A pipe would have nothing left for the real compile.
	if info, err := os.Stat(source.Name); err == nil && !info.Mode().IsRegular() && source.Name != os.DevNull {
		return object.Contents{}, files.ErrNotRegular
	}
	dir, err := os.MkdirTemp("", "flowcc-")
	if err != nil {
		return object.Contents{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "symbols.o")
	pass := compiler.Pass{Name: "list a source's symbols", Args: l.command.ToListSymbols(source, path), Stdin: l.stdin, Log: l.settings.Log}
	if _, err := l.compiler.Run(l.ctx, pass); err != nil {
		return object.Contents{}, err
	}
	o, _, err := object.Open(path)
	if err != nil {
		return object.Contents{}, err
	}
	return o.Contents()
}
