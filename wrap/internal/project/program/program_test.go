package program

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rs/zerolog"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/cache"
)

const (
	hasKey = "#pragma requires Key:secrecy\nint key;\n"
	leaks  = "extern int key; void print(int);\nvoid f(void) { print(key); }\n"
)

// unit has a resolver that gives every place the unit's own name, so that the use of another's shows.
func unit(t *testing.T, name, text string) Unit {
	t.Helper()
	translation, err := rewrite.Translate(rewrite.Input{Name: name, Text: []byte("#pragma flowcc enable_all(program)\n" + text), Deferred: true})
	if err != nil {
		t.Fatal(err)
	}
	resolve := func(pos rewrite.Pos) diag.Place { return diag.Place{File: name, Path: "/" + name, Line: pos.Line} }
	return Unit{
		Path: "/" + name, Key: sha256.Sum256(translation.Record()), IR: translation.Record(),
		Resolver: func(*diag.Headers) func(rewrite.Pos) diag.Place { return resolve },
	}
}

func check(t *testing.T, store *cache.Cache, units ...Unit) Result {
	t.Helper()
	result, err := Check(t.Context(), units, nil, Settings{Cache: store, Log: zerolog.Nop()})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func spell(p diag.Place) string { return fmt.Sprintf("%s:%d", p.File, p.Line) }

func TestEachPositionIsResolvedByItsUnit(t *testing.T) {
	a, b := unit(t, "a.c", hasKey), unit(t, "b.c", leaks)
	for _, units := range [][]Unit{{a, b}, {b, a}, {b, a, b}} {
		result := check(t, nil, units...)
		got := result.Diagnostics()
		if len(got) != 1 || spell(got[0].Place) != "b.c:3" || result.SourceOf(result.Findings[0]) != "/b.c" {
			t.Fatalf("got %+v", got)
		}
		isOrigin := func(n diag.Note) bool { return n.Kind == rewrite.NoteOrigin && spell(n.Place) == "a.c:2" }
		if !slices.ContainsFunc(got[0].Notes, isOrigin) {
			t.Errorf("no note is at the annotation: %+v", got[0].Notes)
		}
	}
}

func TestTheUnitsOwnFindingsAreJoinedInOrder(t *testing.T) {
	result := check(t, nil, unit(t, "a.c", hasKey), unit(t, "b.c", leaks))
	at := func(file string, line int) diag.Diagnostic {
		return diag.Diagnostic{Place: diag.Place{File: file, Path: "/" + file, Line: line}}
	}
	var got []string
	for _, d := range result.Diagnostics([]diag.Diagnostic{at("b.c", 10), at("a.h", 20)}, []diag.Diagnostic{at("a.h", 20)}, result.Diagnostics()) {
		got = append(got, spell(d.Place))
	}
	if want := []string{"a.h:20", "b.c:3", "b.c:10"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAResultIsReusedForTheSameRecords(t *testing.T) {
	store := cache.Open(cache.Options{Dir: t.TempDir()}, zerolog.Nop())
	a, b := unit(t, "a.c", hasKey), unit(t, "b.c", leaks)
	check(t, store, a, b)
	if mended := check(t, store, a, unit(t, "b.c", "void f(void) {}")); len(mended.Findings) != 0 {
		t.Errorf("after a change: got %+v", mended.Findings)
	}
	// With its IR cut off, only the cache can answer.
	b.IR = b.IR[:64]
	if again := check(t, store, b, a, b); len(again.Findings) != 1 {
		t.Errorf("from the cache: got %+v", again.Findings)
	}
}

func TestAResultFollowsMovedLines(t *testing.T) {
	store := cache.Open(cache.Options{Dir: t.TempDir()}, zerolog.Nop())
	a, b := unit(t, "a.c", hasKey), unit(t, "b.c", leaks)
	store.Put(cache.Record, a.Key, a.IR)
	store.Put(cache.Record, b.Key, b.IR)
	check(t, store, a, b)
	for name, c := range map[string]struct {
		text   string
		line   int
		solved bool
	}{
		"moved down":     {"\n\n" + leaks, 5, false},
		"after a marker": {"# 40 \"b.c\"\n" + leaks, 41, true},
		"wrapped":        {strings.Replace(leaks, "{ ", "{\n", 1), 4, true},
	} {
		var log bytes.Buffer
		result, err := Check(t.Context(), []Unit{unit(t, "a.c", "\n"+hasKey), unit(t, "b.c", c.text)}, nil, Settings{Cache: store, Log: zerolog.New(&log)})
		if err != nil || len(result.Findings) != 1 || strings.Contains(log.String(), "solve the program") != c.solved {
			t.Fatalf("%s: got %+v, %v, and the log %s", name, result.Findings, err, &log)
		}
		found := result.Findings[0]
		isOrigin := func(n rewrite.Note) bool { return n.Kind == rewrite.NoteOrigin && n.Pos.Line == 3 }
		if found.Pos.Line != c.line || !slices.ContainsFunc(found.Notes, isOrigin) {
			t.Errorf("%s: got %+v", name, found)
		}
	}
}

func TestAFailureIsNotCached(t *testing.T) {
	store := cache.Open(cache.Options{Dir: t.TempDir()}, zerolog.Nop())
	for range 2 {
		if _, err := Check(t.Context(), []Unit{{IR: []byte("damaged")}}, nil, Settings{Cache: store, Log: zerolog.Nop()}); err == nil {
			t.Error("a damaged record passes")
		}
	}
}
