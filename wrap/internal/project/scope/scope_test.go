package scope

import (
	"testing"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

func TestHas(t *testing.T) {
	at := func(path string) diag.Place { return diag.Place{Path: path} }
	leak := diag.Diagnostic{
		Code: rewrite.CodeSecrecy, Place: at("/p/src/log.c"), Sinks: []diag.Sink{{Place: at("/p/net.c")}},
		Notes: []diag.Note{{Kind: rewrite.NoteHop, Place: at("/p/main.c")}, {Kind: rewrite.NoteFix, Place: at("/p/log.h")}, {Kind: rewrite.NoteOrigin}},
	}
	unchecked := diag.Diagnostic{Code: rewrite.CodeUnchecked, Place: at("/p/vendor/x.c")}
	for name, c := range map[string]struct {
		scope            Scope
		finding          diag.Diagnostic
		hasGivenUp, want bool
	}{
		"no option":                 {Scope{}, leak, false, true},
		"its directory":             {Scope{wanted: []paths{{"/p/src"}}}, leak, false, true},
		"a prefix of that":          {Scope{wanted: []paths{{"/p/sr"}}}, leak, false, false},
		"a step":                    {Scope{wanted: []paths{{"/p/other.c", "/p/main.c"}}}, leak, false, true},
		"a final sink":              {Scope{wanted: []paths{{"/p/net.c"}}}, leak, false, true},
		"only its advice":           {Scope{wanted: []paths{{"/p/log.h"}}}, leak, false, false},
		"one of two options":        {Scope{wanted: []paths{{"/p/src"}, {"/p/other.c"}}}, leak, false, false},
		"nothing has changed":       {Scope{wanted: []paths{nil}}, leak, false, false},
		"excluded place":            {Scope{excluded: paths{"/p/src"}}, leak, false, false},
		"excluded step":             {Scope{excluded: paths{"/p/main.c"}}, leak, false, true},
		"unchecked elsewhere":       {Scope{wanted: []paths{{"/p/src"}}}, unchecked, false, true},
		"unchecked and excluded":    {Scope{excluded: paths{"/p/vendor"}}, unchecked, false, false},
		"given up in excluded code": {Scope{excluded: paths{"/p/vendor"}}, unchecked, true, true},
	} {
		if got := c.scope.Has(c.finding, c.hasGivenUp); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
