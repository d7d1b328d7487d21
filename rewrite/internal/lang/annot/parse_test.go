package annot

import (
	"strings"
	"testing"
)

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"requires Key:secrecy":                          "Key:secrecy",
		"requires @not-null : ( integrity,secrecy )":    "not_null:(secrecy, integrity)",
		"requires {.a: int (*)(int, int), b} A:secrecy": "A:secrecy",
		"return A:secrecy.then @B:integrity":            "A:secrecy then B:integrity",
		"flowcc for(struct s.m) requires any:secrecy":   "any:secrecy",
		"flowcc ensures(h, return) Open:integrity":      "Open:integrity",
		"param(1, name, ...) plain:secrecy or constant": "constant or plain:secrecy",
		"flowcc\u00a0param any":                         "any",
		"param any":                                     "any",
		`flowcc declassify(B, A) "say \"no\"" " twice"`: `A, B say "no" twice`,
	} {
		d, err := Parse(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		got := d.Policy.String()
		switch d.Kind {
		case Param:
			got = d.Accepted.String()
		case Declassify:
			got = d.Names.String() + " " + d.Reason
		}
		if got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func TestMistakesSayWhatWasExpected(t *testing.T) {
	for text, want := range map[string]string{
		"requires":                        "expected a label such as Key:secrecy at the end",
		"requires Key":                    "expected ':secrecy', ':integrity' or",
		"requires Key:secret":             "did you mean 'secrecy'",
		"require Key:secrecy":             "did you mean 'requires'",
		"ensures(1) A:integrity":          "'#pragma flowcc ensures'",
		"param(0) any":                    "a parameter's number (from 1)",
		"flowcc declasify(Key)":           "did you mean 'declassify'",
		"flowcc fro(x) param any":         "did you mean 'for'",
		"flowcc ignore(secrecy)":          "did you mean 'flow-secrecy'",
		"flowcc flow(1, 2)":               "expected '->', but found ')'",
		`flowcc endorse(A) "open`:         "closing '\"'",
		"flowcc for(f) enable_all(infer)": "cannot follow for(f)",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestOtherPragmasAreLeftAlone(t *testing.T) {
	for _, text := range []string{"", "once", "omp requires unified_address", "GCC diagnostic push", "parameter x:y"} {
		if d, err := Parse(text); d != nil || err != nil {
			t.Errorf("%q: got %v, %v", text, d, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("param(1, x, ...) A:secrecy then B:(secrecy, integrity) or plain")
	f.Add("requires {.a:int[2]} A:secrecy")
	f.Add(`flowcc for(f.x) declassify(A) "r\""`)
	f.Add("flowcc flow(1, ... -> return)")
	f.Fuzz(func(t *testing.T, text string) {
		d, err := Parse(text)
		if d == nil {
			if err == nil && strings.Contains(text, ":secrecy") {
				t.Fatal("a label was passed over in silence")
			}
			return
		}
		if again, err := Parse("flowcc " + d.Text); err != nil || again.Kind != d.Kind || again.Mentions() != d.Mentions() {
			t.Fatalf("its own text reads differently: %v", err)
		}
	})
}
