package compare

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir/track"
)

func TestWhichLoopsStopAtTheFirstDifference(t *testing.T) {
	for code, want := range map[string]int{
		"while (n--) if (*a++ != *b++) return;":                   1,
		"while (*a && *a == *b) a++, b++;":                        1,
		"while (n--) { int d = a[n] - b[n]; if (d) break; }":      1,
		"int d = 0; while (n--) d |= a[n] ^ b[n]; if (d) return;": 0,
		"int d = 0; while (n--) if (a[n] != b[n]) d++;":           0,
		"while (n--) if (a[n] == b[n]) return;":                   0,
		"while (n--) if (a[n] != *b) return;":                     0,
	} {
		body := sample.Frame(t, sample.Plan(t, sample.Whole+"void f(char *a, char *b, int n) {"+code+"}"), "f").Body
		if got := len(Loops(track.NewProgram().Of(body))); got != want {
			t.Errorf("%s: got %d", code, got)
		}
	}
}

func TestNamesSecret(t *testing.T) {
	for name, want := range map[string]bool{
		"auth_tag": true, "userPassword": true, "packet.HMAC2": true, "passwords": true,
		"mac_name": false, "bypass": false, "key": false, "": false,
	} {
		if got := NamesSecret(name); got != want {
			t.Errorf("%q: got %v", name, got)
		}
	}
}
