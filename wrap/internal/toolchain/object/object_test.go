package object

import (
	"os"
	"os/exec"
	"slices"
	"testing"
)

func build(t *testing.T, script string) {
	t.Helper()
	t.Chdir(t.TempDir())
	const source = `echo 'int needed(void); __attribute__((weak)) int wished(void); int defined(void) { return needed() + wished(); }' >a.c; `
	if out, err := exec.Command("sh", "-ec", source+script).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t *testing.T, path string, want Format) Object {
	t.Helper()
	o, format, err := Open(path)
	if err != nil || format != want {
		t.Fatalf("%s: format %d, want %d: %v", path, format, want, err)
	}
	return o
}

func TestContents(t *testing.T) {
	build(t, "gcc -c a.c; gcc -flto -c a.c -o lto.o; clang -flto -c a.c -o bitcode.o; gcc -shared -fPIC -s a.c -o a.so")
	for path, format := range map[string]Format{"a.o": Relocatable, "lto.o": Relocatable, "bitcode.o": Bitcode, "a.so": Shared} {
		c := must(open(t, path, format).Contents())
		if !c.IsC() || !slices.Contains(c.Defines, "defined") || !slices.Contains(c.Needs, "needed") || slices.Contains(c.Needs, "wished") {
			t.Errorf("%s: %+v", path, c)
		}
	}
}

func TestOtherLanguagesAreNotC(t *testing.T) {
	build(t, "g++ -c a.c; echo 'int n;' >b.cc; g++ -c b.cc; echo 'c: nop' >c.s; gcc -c c.s")
	for _, path := range []string{"a.o", "b.o", "c.o"} {
		if c := must(open(t, path, Relocatable).Contents()); c.IsC() {
			t.Errorf("%s: %+v", path, c)
		}
	}
}

func TestAMemberKeepsItsID(t *testing.T) {
	const long = "a-name-that-is-longer-than-a-header.o"
	build(t, "gcc -c a.c; printf odd >odd; cp a.o "+long+"; ar rc full.a odd "+long+
		"; mkdir sub; ar rcT sub/thin.a odd "+long+"; ar rcT nested.a full.a")
	want := must(open(t, "a.o", Relocatable).ID())
	for _, path := range []string{"full.a", "sub/thin.a", "nested.a"} {
		members := must(open(t, path, Archive).Members())
		if len(members) != 2 || must(members[1].ID()) != want || path != "nested.a" && members[1].Base() != long {
			t.Errorf("%s: %+v", path, members)
		}
	}
}

// TestDamageIsAnError passes only if no cut or changed byte makes a reader panic or hang.
func TestDamageIsAnError(t *testing.T) {
	build(t, "gcc -flto -c a.c; clang -flto -c a.c -o bitcode.o; ar rc a.a a.o")
	for _, path := range []string{"a.o", "bitcode.o", "a.a"} {
		whole, failures := must(os.ReadFile(path)), 0
		for at := 0; at < len(whole); at += 13 {
			for _, damaged := range [][]byte{whole[:at], slices.Concat(whole[:at], []byte{0xff}, whole[at+1:])} {
				if readAll(t, damaged) != nil {
					failures++
				}
			}
		}
		if failures == 0 {
			t.Errorf("%s: no damage was seen", path)
		}
	}
}

func readAll(t *testing.T, data []byte) error {
	if err := os.WriteFile("damaged", data, 0o666); err != nil {
		t.Fatal(err)
	}
	o, format, err := Open("damaged")
	switch {
	case err != nil:
	case format == Archive:
		_, err = o.Members()
	default:
		_, err = o.Contents()
	}
	return err
}

func TestKindsOfSymbol(t *testing.T) {
	build(t, `echo '__attribute__((weak)) int yields = 1; int tentative; __attribute__((visibility("hidden"))) int own = 1;' >>a.c;
		gcc -fcommon -c a.c; gcc -fcommon -flto -c a.c -o lto.o; clang -fcommon -flto -c a.c -o bitcode.o`)
	for path, format := range map[string]Format{"a.o": Relocatable, "lto.o": Relocatable, "bitcode.o": Bitcode} {
		c := must(open(t, path, format).Contents())
		for name, list := range map[string][]string{"wished": c.Wishes, "yields": c.Weak, "tentative": c.Common, "own": c.Hidden} {
			if !slices.Contains(list, name) || slices.Contains(list, "defined") {
				t.Errorf("%s: %s is not by itself in %+v", path, name, c)
			}
		}
		if got := slices.Sorted(slices.Values(c.Strong())); !slices.Equal(got, []string{"defined", "own"}) {
			t.Errorf("%s: the strong definitions are %q", path, got)
		}
	}
}
