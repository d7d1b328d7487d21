package reference

import "testing"

const a, b names = 1, 2

func TestStore(t *testing.T) {
	secret, endorsed, sequence := policy{{secrecy: a}}, policy{{endorsed: b}}, policy{{secrecy: a}, {secrecy: b}}
	for name, c := range map[string]struct {
		from, to policy
		how      access
		want     Verdict
	}{
		"a copy may gain secrecy":            {plain(), secret, copies, Allowed},
		"but not lose it":                    {secret, plain(), copies, SecrecyLost},
		"a pointer that writes may not gain": {plain(), secret, writes, Mismatch},
		"a copy may lose an endorsement":     {endorsed, plain(), copies, Allowed},
		"but not gain one":                   {plain(), endorsed, copies, IntegrityShort},
		"a pointer that writes may not lose": {endorsed, plain(), writes, IntegrityShort},
		"a sequence keeps its steps":         {sequence, secret, copies, StepsLeft},
	} {
		if got := store(value{policy: c.from}, c.to, c.how, false); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAStepMustBeTheNextOfItsSequence(t *testing.T) {
	first, second := label{secrecy: a}, label{secrecy: b}
	v := value{policy: policy{first, second}}
	if left, verdict := step(v, first, second, copies); verdict != Allowed || len(left) != 1 || left[0] != second {
		t.Errorf("the next step: got %v and %q", left, verdict)
	}
	if _, verdict := step(v, first, label{}, copies); verdict != StepsLeft {
		t.Errorf("another step: got %q", verdict)
	}
}
