package origin

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
)

func TestWhichCallsGetTheDataOfASecret(t *testing.T) {
	const helper = "static void keep(const char *text) { strcpy(key, text); }\n"
	for code, want := range map[string]int{
		"puts(text); strcpy(key, text); puts(text);":                 2,
		"puts(text); keep(text);":                                    1,
		"if (n) puts(text); else keep(text);":                        0,
		"if (n) puts(text); if (!n) keep(text);":                     0,
		`keep(text); strcpy(text, "done"); puts(text);`:              0,
		"char copy[16]; strcpy(copy, text); keep(copy); puts(text);": 1,
	} {
		body := sample.Frame(t, sample.Plan(t, sample.Whole+helper+"void f(char *text, int n) {"+code+"}"), "f").Body
		if got := len(NewFinder().Uses(body)); got != want {
			t.Errorf("%s: got %d uses, want %d", code, got, want)
		}
	}
}
