package library

import (
	"reflect"
	"strings"
	"testing"

	"flowcc/headers"
	"flowcc/rewrite/internal/lang/annot"
)

func TestEachEntryIsWellFormed(t *testing.T) {
	seen := map[string]bool{}
	for _, text := range []string{headers.Libc(), headers.Arithmetic()} {
		for line := range strings.Lines(text) {
			if strings.ContainsAny(line[:1], "# [") {
				continue
			}
			for name := range strings.FieldsSeq(line) {
				_, decided := Read(text).Contract(name, true)
				hasFacts := !reflect.DeepEqual(Lookup(strings.ReplaceAll(name, "*", "x")), Unknown)
				if !decided && !hasFacts || seen[name] {
					t.Errorf("nothing is said of %s, or it is listed twice", name)
				}
				seen[name] = true
			}
		}
	}
}

func TestLookup(t *testing.T) {
	for name, want := range map[string]Facts{
		"fread":      {Traits: Counts | ReadsDescriptor, Size: &Size{Count: 2, Each: new(annot.Slot(1)), Buffers: []annot.Slot{0}}},
		"on_exit":    {Callback: &Callback{Function: 0, With: []annot.Slot{annot.Blank, 1}}},
		"tss_get":    {Deposit: &Deposit{ThreadSlots, annot.Result, true}},
		"execveat":   {Traits: ReadsText, TextSink: &TextSink{1, CommandSink}, Argv: new(annot.Slot(2))},
		"va_copy":    {Role: CopiesList},
		"htonl":      {Traits: Pure},
		"BIO_printf": {Role: Formats, Traits: ReadsText},
		"strtof128":  {Traits: ReadsText | Parses | Pure},
		"wcstombs":   {},
		"frobnicate": {},
	} {
		if got := Lookup(name); !reflect.DeepEqual(*got, want) {
			t.Errorf("%s: got %+v, want %+v", name, *got, want)
		}
	}
}

func TestFactsAreNoContract(t *testing.T) {
	table := Read("f\n    flow(1 -> return); measures\ng\n    pure\nh\n    unknown; sorts\n[system]\ni\n    fills(1)\n")
	for _, c := range []struct {
		name       string
		system     bool
		directives int
		decided    bool
	}{{"f", false, 1, true}, {"g", true, 0, false}, {"h", true, 0, true}, {"i", false, 0, false}, {"i", true, 1, true}} {
		if directives, decided := table.Contract(c.name, c.system); len(directives) != c.directives || decided != c.decided {
			t.Errorf("%+v: got %d directives, decided: %v", c, len(directives), decided)
		}
	}
}

func BenchmarkReadTable(b *testing.B) {
	for b.Loop() {
		readTable(headers.Libc())
		readTable(headers.Arithmetic())
	}
}

func TestAPackIsIndexedOnceAndServesAnyOptions(t *testing.T) {
	shipped := headers.Packs()["openssl"]
	if first := Pack("openssl", shipped); first != Pack("openssl", shipped) {
		t.Error("the pack is indexed again")
	}
	own := Pack("openssl", "#pragma flowcc for(always) param(1) any\n/* [program] */\n#pragma flowcc for(whole) param(1) any\n")
	if !own.Under(annot.Program).Has("whole") || own.Has("whole") || !own.Has("always") || own.Has("EVP_EncryptUpdate") {
		t.Errorf("got %v, and under program %v", own.Targets(), own.Under(annot.Program).Targets())
	}
}
