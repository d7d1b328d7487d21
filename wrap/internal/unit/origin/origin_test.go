package origin

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rs/zerolog"
	"golang.org/x/sys/unix"

	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/toolchain/object"
)

// build is a tree with the directories one and two, and a cache. Any bytes do for an object.
// Marks need a temp directory with extended attributes.
type build struct {
	*testing.T
	dir   string
	store *cache.Cache
}

func newBuild(t *testing.T) *build {
	b := &build{T: t, dir: realPath(t.TempDir())}
	t.Chdir(b.dir)
	b.loseCache()
	b.run("mkdir one two")
	return b
}

func (b *build) loseCache() { b.store = cache.Open(cache.Options{Dir: b.TempDir()}, zerolog.Nop()) }

func (b *build) run(script string) {
	b.Helper()
	if out, err := exec.Command("sh", "-ec", script).CombinedOutput(); err != nil {
		b.Fatalf("%s: %v: %s", script, err, out)
	}
}

// compile makes the same object, whatever the unit.
func (b *build) compile(path string, u Unit) {
	b.Helper()
	b.run("echo code >" + path)
	u.Dir = filepath.Join(b.dir, filepath.Dir(path))
	Save(b.store, path, Product{Units: []Unit{u}})
}

// open gives the object at path, or the first member of the archive there.
func (b *build) open(path string) object.Object {
	b.Helper()
	o, format, err := object.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	if format != object.Archive {
		return o
	}
	members, err := o.Members()
	if err != nil {
		b.Fatal(err)
	}
	return members[0]
}

func (b *build) find(path string) Found { return NewFinder(b.store).Find(b.open(path)) }

func from(source string) Unit { return Unit{Source: source, Args: []string{"-c", source}} }

// sourcesOf lists the sources that were found. It is "lost" for a part of a program that has none.
func sourcesOf(found Found) string {
	var sources []string
	for _, p := range found.Products {
		sources = append(sources, p.Units[0].Source)
	}
	if sources == nil && found.Marked {
		return "lost"
	}
	slices.Sort(sources)
	return strings.Join(sources, " ")
}

func TestFindAmongEqualObjects(t *testing.T) {
	for name, c := range map[string]struct{ script, path, want, withoutCache string }{
		"in its place":        {"", "one/a.o", "one.c", "one.c"},
		"renamed":             {"mv one/a.o two/b.o", "two/b.o", "one.c", "one.c"},
		"copied near one":     {"cp two/a.o one/b.o", "one/b.o", "one.c", ""},
		"copied between both": {"cp one/a.o b.o", "b.o", "one.c two.c", ""},
		"the other is gone":   {"cp one/a.o b.o; rm two/a.o", "b.o", "one.c", ""},
		"in an archive":       {"ar rc two/lib.a two/a.o", "two/lib.a", "two.c", ""},
		"overwritten":         {"echo edit >one/a.o", "one/a.o", "", ""},
		// The mark of a copy is not believed, since a link would run its commands.
		"copied with its mark": {"cp --preserve=xattr two/a.o one/b.o", "one/b.o", "one.c", "lost"},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBuild(t)
			b.compile("one/a.o", from("one.c"))
			b.compile("two/a.o", from("two.c"))
			b.run(c.script)
			if got := sourcesOf(b.find(c.path)); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
			b.loseCache()
			if got := sourcesOf(b.find(c.path)); got != c.withoutCache {
				t.Errorf("without the cache: got %q, want %q", got, c.withoutCache)
			}
		})
	}
}

func TestTheLastProductOfACommandStandsForAll(t *testing.T) {
	b := newBuild(t)
	b.compile("one/first.o", from("a.c"))
	b.compile("one/last.o", from("a.c"))
	b.run("cp one/first.o copy.o")
	if got := b.find("copy.o").Products; len(got) != 1 || got[0].Path != b.dir+"/one/last.o" {
		t.Errorf("got %+v", got)
	}
}

func TestARenamedObjectIsNotTheNextAtItsPath(t *testing.T) {
	b := newBuild(t)
	b.compile("a.o", from("old.c"))
	b.run("mv a.o renamed.o")
	b.compile("a.o", from("new.c"))
	if got := sourcesOf(b.find("renamed.o")); got != "old.c" {
		t.Errorf("got %q", got)
	}
}

func TestAMarkHoldsNoSourceTextAndNoLongCommand(t *testing.T) {
	for _, u := range []Unit{{Source: "-", Stdin: []byte("int n;")}, from(strings.Repeat("x", largestMark))} {
		b := newBuild(t)
		b.compile("a.o", u)
		if got := sourcesOf(b.find("a.o")); got != u.Source {
			t.Errorf("%.9s: got %.9q", u.Source, got)
		}
		b.loseCache()
		heir, inProgram := NewFinder(b.store).Inherit([]object.Object{b.open("a.o")})
		if !inProgram || heir.Units != nil || !slices.Equal(heir.Unknown, []string{"a.o"}) {
			t.Errorf("%.9s, without the cache: got %d units, the unknown %v", u.Source, len(heir.Units), heir.Unknown)
		}
	}
}

func TestFindOriginal(t *testing.T) {
	b := newBuild(t)
	b.compile("one/a.o", from("a.c"))
	b.run("mkdir one/.libs; for dir in . one/.libs two; do ar rc $dir/lib.a one/a.o; done")
	b.loseCache()
	for archive, want := range map[string]string{"lib.a": "a.c", "one/.libs/lib.a": "a.c", "two/lib.a": ""} {
		if got := sourcesOf(NewFinder(b.store).FindOriginal(b.open(archive))); got != want {
			t.Errorf("%s: got %q, want %q", archive, got, want)
		}
	}
}

func TestMoved(t *testing.T) {
	b := newBuild(t)
	one, two := b.dir+"/one", b.dir+"/two"
	b.compile("one/a.o", Unit{Source: "a.c", Args: []string{"-I" + one, "-I" + one + "-more", one + "/a.c"}})
	b.run("cp one/a.o two/a.o")
	moved := func(path string) (Unit, bool) {
		found := b.find(path)
		return found.Moved(found.Products[0], found.Products[0].Units[0])
	}
	if u, ok := moved("two/a.o"); ok {
		t.Errorf("the new tree has no source, but got %+v", u)
	}
	b.run("touch one/a.c two/a.c")
	if u, ok := moved("two/a.o"); !ok || u.Dir != two || !slices.Equal(u.Args, []string{"-fmacro-prefix-map=" + two + "/=" + one + "/", "-I" + two, "-I" + one + "-more", two + "/a.c"}) {
		t.Errorf("got %+v, %v", u, ok)
	}
	if u, ok := moved("one/a.o"); ok {
		t.Errorf("the object has not moved, but got %+v", u)
	}
}

func TestPlainNotes(t *testing.T) {
	for name, c := range map[string]struct {
		script, path string
		want         int
	}{
		"in its place":         {"", "one/a.o", 1},
		"copied":               {"cp one/a.o two/b.o", "two/b.o", 1},
		"renamed":              {"mv one/a.o one/b.o", "one/b.o", 1},
		"only in an archive":   {"ar rc one/lib.a one/a.o; rm one/a.o", "one/lib.a", 1},
		"moved away":           {"mv one/a.o two/a.o", "two/a.o", 0},
		"another by that name": {"echo edit >two/a.o", "two/a.o", 0},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBuild(t)
			NotePlain(b.store, "source.c", Plain{Output: b.dir + "/one/a.o"})
			b.run("echo code >one/a.o; " + c.script)
			if got := NewFinder(b.store).Plain(b.open(c.path), []string{"source.c"}); len(got) != c.want {
				t.Errorf("got %+v, want %d notes", got, c.want)
			}
		})
	}
}

func TestAProductEndsThePlainNotesOfItsPath(t *testing.T) {
	b := newBuild(t)
	NotePlain(b.store, "source.c", Plain{Output: b.dir + "/one/a.o"})
	other := Plain{Output: b.dir + "/two/a.o"}
	NotePlain(b.store, "source.c", other)
	b.compile("one/a.o", from("source.c"))
	b.run("cp one/a.o two/a.o")
	if got := NewFinder(b.store).Plain(b.open("one/a.o"), []string{"source.c"}); len(got) != 1 || got[0].Output != other.Output {
		t.Errorf("got %+v", got)
	}
}

func TestAMarkWithoutLinkageIsRead(t *testing.T) {
	b := newBuild(t)
	b.compile("a.o", from("a.c"))
	id, _ := b.open("a.o").ID()
	whole := cache.Encode(mark{Format: format, ID: id, Inode: ownInode("a.o"), Product: Product{Units: []Unit{from("old.c")}}})
	if err := unix.Setxattr("a.o", attribute, whole[:len(whole)-len(cache.Encode(Linkage{}))], 0); err != nil {
		t.Fatal(err)
	}
	if got := sourcesOf(b.find("a.o")); got != "old.c" {
		t.Errorf("got %q", got)
	}
}
