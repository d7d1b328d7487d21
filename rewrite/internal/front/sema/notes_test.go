package sema_test

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
)

func TestAnnotationsReachTheirSubjects(t *testing.T) {
	p := sample.Bound(t, `#pragma requires Key:secrecy
		typedef char secret[4];
		secret by_type;
		#pragma requires Ok:integrity
		secret both, also;
		extern int later;
		#pragma flowcc for(later) requires Pin:secrecy
		void use(void) { by_type[0] = both[0] + also[0] + later; }`)
	for name, want := range map[string]string{
		"by_type": "Key:secrecy", "both": "Key:secrecy, Ok:integrity", "also": "Key:secrecy, Ok:integrity", "later": "Pin:secrecy",
	} {
		o := p.Global(p.File.Lookup(name))
		if got := p.NotesOf(o.Notes, o.Type).Policy.String(); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

func TestSizesAreKnownWhereTheTargetTellsThem(t *testing.T) {
	p := sample.Bound(t, `#pragma flowcc enable_all(program)
		enum { words = 2 + 3 };
		unsigned short table[words][2];
		extern char unknown[];
		int use(void) { return table[0][0] + unknown[0]; }`)
	for name, want := range map[string]int64{"table": 20, "unknown": 0} {
		if got := p.Size(p.Global(p.File.Lookup(name)).Type); got != want {
			t.Errorf("%s has %d bytes, want %d", name, got, want)
		}
	}
}

func TestOnlyTheLibrarysOwnFunctionHasItsPolicy(t *testing.T) {
	p := sample.Bound(t, sample.Whole+"static void log(const char *text) {}\nvoid use(void) { log(key); strlen(key); }")
	for name, want := range map[string]bool{"strlen": true, "log": false} {
		if got := p.ContractOf(p.Global(p.File.Lookup(name))).Builtin; got != want {
			t.Errorf("%s has a built-in policy: %v", name, got)
		}
	}
}
