package audit

// This file tests how the facts of several units add up.

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

func inventoryOf(units ...rewrite.Facts) *Inventory {
	inventory := NewInventory()
	for _, facts := range units {
		inventory.Add(Place(facts, func(pos rewrite.Pos) diag.Place {
			return diag.Place{File: pos.File, Line: pos.Line, Start: diag.Column{Display: 1, Byte: 1}}
		}))
	}
	return inventory
}

func at(line int) rewrite.Pos { return rewrite.Pos{File: "a.h", Line: line} }

func TestHeaderIsListedOnce(t *testing.T) {
	unit := func(matched bool) rewrite.Facts {
		// The declassify has an effect in one unit only, which is enough.
		effective := map[bool][]rewrite.Pos{true: {at(2)}}[matched]
		return rewrite.Facts{
			Effective: effective,
			Trust: []rewrite.Trust{
				{Kind: rewrite.TrustIgnore, Pos: at(1), Subject: "f", Names: []string{"flow-label"}},
				{Kind: rewrite.TrustDeclassify, Pos: at(2), Subject: "f", Names: []string{"A", "B"}, Reason: "a \x1b tag"},
			},
			Mentions: []rewrite.Mention{{Name: "Once", Pos: at(3), Subject: "a"}, {Name: "Once", Pos: at(3), Subject: "b"}},
			Targets:  []rewrite.Target{{Name: "somewhere", Pos: at(4), Matched: matched}, {Name: "nowhere", Pos: at(5)}},
		}
	}
	var got bytes.Buffer
	err := WriteText(&got, inventoryOf(unit(false), unit(true), unit(false)).Items(), diag.Style{})
	const want = `a.h:2:1: note: declassify(A, B) in 'f': "a <U+001B> tag" [declassify]
a.h:1:1: note: ignore(flow-label) in 'f', with no reason given; it released nothing [ignore]
a.h:3:1: warning: the label 'Once' is used only once; is it misspelt? [label-used-once]
a.h:5:1: warning: the target 'nowhere' matches nothing in any file that reads this line [unmatched-target]
`
	if err != nil || got.String() != want {
		t.Errorf("got %v\n%s", err, &got)
	}
}

func TestSuggestions(t *testing.T) {
	for lone, want := range map[string]string{"Sesion": "Session", "Sessoin": "Session", "SESSION": "Session", "Sessions": "Session", "Pin": ""} {
		mentions := []rewrite.Mention{{Name: lone, Pos: at(1)}, {Name: "Session", Pos: at(2)}, {Name: "Session", Pos: at(3)}}
		if items := inventoryOf(rewrite.Facts{Mentions: mentions}).Items(); len(items) != 1 || items[0].Suggestion != want {
			t.Errorf("%s: got %+v, want %q", lone, items, want)
		}
	}
}

func TestGraphvizShowsNamesAsTheyAre(t *testing.T) {
	const name = `a "b" \N\ &lt; <é>.c`
	pos := rewrite.Pos{File: name, Line: 7}
	var graph bytes.Buffer
	if err := inventoryOf(rewrite.Facts{Mentions: []rewrite.Mention{
		{Name: "node", Pos: pos, Subject: "key"},
		{Name: "node", Pos: pos, Subject: strings.Repeat("é", 20_000), Role: rewrite.RoleReleases},
	}}).WriteDot(&graph); err != nil {
		t.Fatal(err)
	}
	dot := exec.Command("dot", "-Tjson")
	dot.Stdin = &graph
	out, err := dot.CombinedOutput()
	var drawing struct {
		Objects []struct {
			Draw []struct{ Text string } `json:"_ldraw_"`
		}
	}
	if err != nil || json.Unmarshal(out, &drawing) != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	var texts []string
	for _, object := range drawing.Objects {
		for _, step := range object.Draw {
			texts = append(texts, step.Text)
		}
	}
	if len(drawing.Objects) != 3 || !slices.Contains(texts, name+":7") {
		t.Errorf("got %q", texts)
	}
}
