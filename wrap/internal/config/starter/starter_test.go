package starter

import (
	"os"
	"strings"
	"testing"

	"flowcc/rewrite"
)

func TestPolicy(t *testing.T) {
	sure := rewrite.Secret{Directive: "for(key) requires Key:secrecy", Reason: "named like a key"}
	doubtful := rewrite.Secret{Directive: "for(pin) requires Pin:secrecy", Reason: "unclear", Doubtful: true}
	for name, c := range map[string]struct {
		proposal    rewrite.Proposal
		place, want string
	}{
		"nothing": {want: noSecrets},
		"all parts": {rewrite.Proposal{Packs: []string{"openssl"}, Secrets: []rewrite.Secret{doubtful, sure}}, "a.c:3", `
/* The libraries whose headers the project uses. */
#pragma flowcc use(openssl)

/* The secrets. */
#pragma flowcc for(key) requires Key:secrecy /* named like a key; a.c:3 */

/* These may be secrets. Switch on those that are. */
/* #pragma flowcc for(pin) requires Pin:secrecy */ /* unclear; a.c:3 */
`},
		"only doubts": {rewrite.Proposal{Secrets: []rewrite.Secret{doubtful}}, "", noSecrets + `
/* These may be secrets. Switch on those that are. */
/* #pragma flowcc for(pin) requires Pin:secrecy */ /* unclear */
`},
		"a file's name stays in its comment": {rewrite.Proposal{Secrets: []rewrite.Secret{sure}}, "a*/\nb.c:3", `
/* The secrets. */
#pragma flowcc for(key) requires Key:secrecy /* named like a key; a<U+002A>/<U+000A>b.c:3 */
`},
	} {
		got := Policy(c.proposal, func(rewrite.Secret) string { return c.place })
		if string(got) != opening+c.want {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestIsTest(t *testing.T) {
	for want, paths := range map[bool]string{
		true:  "test.c tests/a.c src/Testing/a.c test_aes.c aes-test.c selftest.c benchmarks/a.c examples/a.c lib/fuzzer.c",
		false: "latest.c src/attest/a.c testament.c contest/a.c workbench.c fuzzy.c",
	} {
		for path := range strings.FieldsSeq(paths) {
			if IsTest(path) != want {
				t.Errorf("%s: want %v", path, want)
			}
		}
	}
}

func TestDatabaseAdvice(t *testing.T) {
	for names, want := range map[string]string{
		"":                                 "or name the files",
		"CMakeLists.txt Makefile":          "run 'cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON', and",
		"meson.build Makefile":             "run 'meson setup build', and",
		"configure Makefile config.status": "run 'make clean && bear -- make', and",
		"configure GNUmakefile":            "run 'bear -- make -B', and",
		"configure.ac configure":           "run './configure && bear -- make', and",
		"configure.ac":                     "run 'autoreconf -i && ./configure && bear -- make', and",
	} {
		t.Chdir(t.TempDir())
		for name := range strings.FieldsSeq(names) {
			if err := os.WriteFile(name, nil, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if got := DatabaseAdvice(); !strings.Contains(got, want) {
			t.Errorf("with %q: got %q, want %q in it", names, got, want)
		}
	}
}
