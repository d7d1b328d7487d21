package wrap

// This file tells of the objects of a program that a link cannot check.

import (
	"fmt"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/toolchain/object"
)

// gap is an object whose IR cannot be had.
type gap struct {
	object.Object
	cause string
}

const noRecord = "flowcc has no record of its source"

// lack notes a gap, unless the object has one already.
func (l *link) lack(o linker.Taken, cause string) {
	if slices.ContainsFunc(l.unchecked, func(g gap) bool { return g.Object == o.Object }) {
		return
	}
	l.unchecked = append(l.unchecked, gap{o.Object, cause})
	if !o.Shared {
		l.product.Unknown = append(l.product.Unknown, o.Name())
	}
}

// describeGaps gives an error for each object, but only for the first few of an
// archive. The last error says what to do.
func (l *link) describeGaps() []diag.Diagnostic {
	const mostOfArchive = 3
	var diagnostics []diag.Diagnostic
	told := map[string]int{}
	for _, g := range l.unchecked {
		name, message := g.Name(), "cannot check this part of the program: "+g.cause
		told[g.Archive]++
		if g.Archive != "" && told[g.Archive] > mostOfArchive+1 {
			continue
		} else if g.Archive != "" && told[g.Archive] > mostOfArchive {
			name, message = g.Archive, fmt.Sprintf("cannot check more than %d of its members", mostOfArchive)
		}
		diagnostics = append(diagnostics, diag.Diagnostic{Code: rewrite.CodeUnchecked, Place: diag.Place{File: name}, Message: message})
	}
	last := &diagnostics[len(diagnostics)-1]
	for _, advice := range []string{
		"remove it and build it again with flowcc as the compiler, also for 'ld -r', and with any ccache or distcc behind flowcc; keep FLOWCC_CACHE from the compile to the link",
		"if it is not your code, name its file or directory in FLOWCC_OUTSIDE; it then takes no secret unless it is annotated",
	} {
		last.Notes = append(last.Notes, diag.Note{Kind: rewrite.NoteFix, Place: last.Place, Message: advice})
	}
	return diagnostics
}
