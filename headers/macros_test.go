package headers

import "testing"

func TestTargetsThatMayBeMacros(t *testing.T) {
	words := TargetWords([]byte("#pragma flowcc for (seal calls put) declassify(Key)\n#pragma flowcc for(job.pin) requires Pin:secrecy\n#pragma omp for(other)\n"))
	for header, want := range map[string]bool{
		"#define seal acme_seal\n":          true,
		"  #  define /* new */ put x\n":     true,
		"#define \\\n  pin (acme_pin)\n":    true,
		"#define seal(x) acme_seal(x)\n":    false,
		"#define sealed 1\n#define Key 2\n": false,
		"#define other 1\n#ifdef job\n":     false,
	} {
		if got := words.DefinedIn([]byte(header)); got != want {
			t.Errorf("%q: got %v", header, got)
		}
	}
}
