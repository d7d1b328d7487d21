package crossfile

import (
	"strings"
	"testing"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// unit has one symbol, and places it in its own file.
func unit(name, symbol, annotations string) Unit {
	resolve := func(rewrite.Pos) diag.Place { return diag.Place{File: name} }
	return Unit{
		Name: name, Path: "/" + name, Externals: []rewrite.External{{Name: symbol, Annotations: annotations}},
		Resolver: func() func(rewrite.Pos) diag.Place { return resolve },
	}
}

func inProgram(u Unit) Unit {
	u.InProgram = true
	return u
}

func TestCompare(t *testing.T) {
	const (
		differs = "b.c: 'f' is annotated 'Pin' here, but 'Key' in another file"
		lacks   = "b.c: 'f' has no annotation here, but another file annotates it 'Key'"
	)
	key, pin, plain := unit("a.c", "f", "Key"), unit("b.c", "f", "Pin"), unit("b.c", "f", "")
	for name, c := range map[string]struct {
		units []Unit
		want  string
	}{
		"equal":                 {[]Unit{key, unit("b.c", "f", "Key")}, ""},
		"another symbol":        {[]Unit{key, unit("b.c", "g", "")}, ""},
		"different":             {[]Unit{key, pin}, differs},
		"missing":               {[]Unit{key, plain}, lacks},
		"missing in the first":  {[]Unit{plain, key}, lacks},
		"one source twice":      {[]Unit{key, unit("a.c", "f", "")}, ""},
		"main":                  {[]Unit{unit("a.c", "main", "Key"), unit("b.c", "main", "")}, ""},
		"both in the program":   {[]Unit{inProgram(key), inProgram(pin)}, ""},
		"first in the program":  {[]Unit{inProgram(key), plain}, lacks},
		"second in the program": {[]Unit{key, inProgram(plain)}, lacks},
	} {
		index := NewIndex(c.units)
		var got []string
		for _, u := range c.units {
			for _, d := range index.Compare(u) {
				got = append(got, d.Place.File+": "+d.Message)
				if d.Code != rewrite.CodeAnnotation || d.Notes[0].Place.File != "a.c" || !strings.Contains(d.Notes[1].Message, "both 'a.c' and 'b.c'") {
					t.Errorf("%s: got %+v", name, d)
				}
			}
		}
		if strings.Join(got, "\n") != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestOnlyAnnotationsAreIndexed(t *testing.T) {
	for annotations, empty := range map[string]bool{"": true, "Key": false} {
		if got := NewIndex([]Unit{unit("a.c", "f", annotations)}).IsEmpty(); got != empty {
			t.Errorf("%q: IsEmpty is %v", annotations, got)
		}
	}
}
