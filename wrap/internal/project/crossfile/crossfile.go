// Package crossfile compares what translation units say about the functions and
// globals that they share. No unit can see such a disagreement by itself.
package crossfile

import (
	"fmt"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// Unit is what one translation unit says about its external symbols.
type Unit struct {
	// Name is the source as the user would write it, and Path is its real path.
	Name, Path string
	Externals  []rewrite.External
	// InProgram says that the unit has the option program. Among such units, an
	// annotation holds in all, and their own check finds those that disagree.
	InProgram bool
	// Resolver gives a function that resolves the unit's positions.
	Resolver func() func(rewrite.Pos) diag.Place
}

// Index holds the first annotation of each symbol.
type Index struct {
	first map[string]annotated
}

type annotated struct {
	name, path  string
	annotations string
	place       diag.Place
	inProgram   bool
}

// NewIndex finds the annotated symbols of units.
func NewIndex(units []Unit) *Index {
	index := &Index{first: map[string]annotated{}}
	for _, u := range units {
		resolve := u.Resolver()
		for _, e := range u.Externals {
			// Each program of a project has a main of its own.
			if _, known := index.first[e.Name]; !known && e.Annotations != "" && e.Name != "main" {
				index.first[e.Name] = annotated{u.Name, u.Path, e.Annotations, resolve(e.Pos), u.InProgram}
			}
		}
	}
	return index
}

// IsEmpty reports whether there is nothing to disagree with.
func (x *Index) IsEmpty() bool { return len(x.first) == 0 }

// Compare gives an error for each symbol that u sees otherwise than the first
// unit to annotate it. It may be called from several goroutines.
func (x *Index) Compare(u Unit) []diag.Diagnostic {
	var diagnostics []diag.Diagnostic
	resolve := u.Resolver()
	for _, e := range u.Externals {
		first, known := x.first[e.Name]
		if first.inProgram && u.InProgram {
			continue
		}
		// Two ways to compile one source are not linked together.
		if known && first.annotations != e.Annotations && first.path != u.Path {
			diagnostics = append(diagnostics, disagreement(e, resolve(e.Pos), u.Name, first))
		}
	}
	return diagnostics
}

func disagreement(e rewrite.External, place diag.Place, source string, first annotated) diag.Diagnostic {
	message := fmt.Sprintf("'%s' is annotated '%s' here, but '%s' in another file", e.Name, e.Annotations, first.annotations)
	if e.Annotations == "" {
		message = fmt.Sprintf("'%s' has no annotation here, but another file annotates it '%s'", e.Name, first.annotations)
	}
	return diag.Diagnostic{
		Code: rewrite.CodeAnnotation, Place: place, Message: message,
		Notes: []diag.Note{
			{Kind: rewrite.NoteOrigin, Place: first.place, Message: fmt.Sprintf("'%s' is annotated here", e.Name)},
			{Kind: rewrite.NoteFix, Place: place, Message: fmt.Sprintf(
				"annotate '%s' once, in a header that both '%s' and '%s' include", e.Name, first.name, source)},
		},
	}
}
