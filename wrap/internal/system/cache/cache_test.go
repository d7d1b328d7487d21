package cache

import (
	"bytes"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/rs/zerolog"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

func open(t *testing.T, options Options) *Cache {
	t.Helper()
	t.Setenv("TMPDIR", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	return Open(options, zerolog.Nop())
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestOnlyTheUserCanRead(t *testing.T) {
	c := open(t, Options{})
	c.Put(Unit, KeyOf(1), []byte("one"))
	if data, _ := c.Get(Unit, KeyOf(1)); string(data) != "one" {
		t.Fatalf("got %q", data)
	}
	must(t, filepath.Walk(c.main.dir, func(path string, info fs.FileInfo, err error) error {
		if err == nil && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has mode %v", path, info.Mode())
		}
		return err
	}))
}

func TestDamageIsAMiss(t *testing.T) {
	c, key := open(t, Options{}), KeyOf(1)
	c.Put(Unit, key, []byte("some data"))
	path := c.main.path(Unit, key)
	whole, err := os.ReadFile(path)
	must(t, err)
	damaged := [][]byte{seal(KeyOf(2), []byte("another key's")), append(slices.Clone(whole), 0)}
	for i := range whole {
		flipped := slices.Clone(whole)
		flipped[i] ^= 1
		damaged = append(damaged, flipped, whole[:i])
	}
	for _, contents := range damaged {
		must(t, os.WriteFile(path, contents, 0o600))
		if _, found := c.Get(Unit, key); found || c.Has(Unit, key) {
			t.Fatalf("%q is taken for an entry", contents)
		}
	}
	must(t, syscall.Mkfifo(path, 0o600))
	if _, found := c.Get(Unit, key); found {
		t.Fatal("a pipe is taken for an entry")
	}
}

func TestReadersSeeWholeEntries(t *testing.T) {
	c, key := open(t, Options{}), KeyOf(1)
	c.Put(Unit, key, bytes.Repeat([]byte{0}, 1<<16))
	var group sync.WaitGroup
	for writer := range byte(4) {
		group.Go(func() {
			for range 20 {
				c.Put(Unit, key, bytes.Repeat([]byte{writer}, 1<<16))
				if data, _ := c.Get(Unit, key); len(data) != 1<<16 || bytes.Count(data, data[:1]) != len(data) {
					t.Errorf("read a torn entry of %d bytes", len(data))
				}
			}
		})
	}
	group.Wait()
}

func TestLimitDropsWhatIsNotUsed(t *testing.T) {
	const limit = 64 * blockSize
	c := open(t, Options{Limit: limit})
	old := time.Now().Add(-24 * time.Hour)
	for _, name := range []string{"used", "unused"} {
		c.Put(Unit, KeyOf(name), nil)
		must(t, os.Chtimes(c.main.path(Unit, KeyOf(name)), old, old))
	}
	abandoned := c.main.path(Unit, KeyOf("used")) + tempMark + "1"
	must(t, os.WriteFile(abandoned, nil, 0o600))
	must(t, os.Chtimes(abandoned, old, old))
	c.Put(Object, KeyOf("object"), nil)
	for i := range 200 {
		if i == 30 {
			c.Get(Unit, KeyOf("used"))
		}
		if i == 70 && (!c.Has(Unit, KeyOf("used")) || c.Has(Unit, KeyOf("unused"))) {
			t.Fatal("the wrong entry was dropped")
		}
		c.Put(Unit, KeyOf(i), nil)
		if size := c.Usage().Size; size > limit {
			t.Fatalf("%d bytes after %d entries", size, i)
		}
	}
	if _, err := os.Stat(abandoned); err == nil || !c.Has(Object, KeyOf("object")) {
		t.Fatal("want the unfinished file gone, and the object's entry kept")
	}
}

func TestClearLeavesOtherFiles(t *testing.T) {
	c := open(t, Options{Dir: t.TempDir()})
	c.Put(Unit, KeyOf(1), nil)
	c.Put(Object, KeyOf(2), nil)
	other := filepath.Join(filepath.Dir(c.main.path(Unit, KeyOf(1))), "notes.txt")
	must(t, os.WriteFile(other, nil, 0o600))
	must(t, c.Clear())
	if _, err := os.Stat(other); err != nil || c.Usage().Size != 0 {
		t.Fatalf("%v, %+v", err, c.Usage())
	}
}

func TestLinksAreServedWithoutReuse(t *testing.T) {
	for name, options := range map[string]Options{"off": {Off: true}, "unwritable": {Dir: os.DevNull + "/cache"}} {
		t.Run(name, func(t *testing.T) {
			c, key := open(t, options), KeyOf(1)
			for kind := range kinds {
				c.Put(kind, key, []byte("data"))
				if _, found := c.Get(kind, key); found != kind.servesLink() {
					t.Errorf("%v: found is %v", kind, found)
				}
			}
			if keys := c.Keys(Object, key[:3]); !slices.Equal(keys, []Key{key}) {
				t.Errorf("keys are %x", keys)
			}
		})
	}
}

func TestSharedSpareIsNotUsed(t *testing.T) {
	c := open(t, Options{Dir: os.DevNull + "/cache"})
	c.Put(Object, KeyOf(1), nil)
	must(t, os.Chmod(c.spare.dir, 0o777))
	if c.Has(Object, KeyOf(1)) {
		t.Fatal("an entry is read from a directory that anyone can write to")
	}
}

type sample struct {
	Flag   bool
	Small  uint8
	Number int64
	Text   string
	Bytes  []byte
	Key    [4]byte
	Lists  [][]string
	Inner  *struct{ Words []string }
}

func TestEncoding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.Make[sample]().Draw(t, "value")
		value.Text += "\xff"
		data := Encode(value)
		back, err := Decode[sample](data)
		if err != nil || back.Text != value.Text || back.Number != value.Number || !reflect.DeepEqual(Encode(back), data) {
			t.Fatalf("got %+v, %v", back, err)
		}
		if _, err := Decode[sample](data[:rapid.IntRange(0, len(data)-1).Draw(t, "cut")]); err == nil {
			t.Fatal("a part was taken for the whole")
		}
	})
}

type repeated struct {
	Lists [][]string
	Texts []string
	Last  string
}

func (repeated) IsRepetitive() {}

func TestARepetitiveValueHasEachStringAndListOnce(t *testing.T) {
	long := string(bytes.Repeat([]byte("x"), 1000))
	list := []string{long, "", "a"}
	value := repeated{[][]string{list, nil, list[:2], list, slices.Clone(list)}, []string{"a", long}, long}
	data := Encode(value)
	back, err := Decode[repeated](data)
	if err != nil || !reflect.DeepEqual(back, value) || len(data) > len(long)+50 {
		t.Fatalf("got %+v and %v from %d bytes", back, err, len(data))
	}
	if &back.Lists[0][0] != &back.Lists[4][0] {
		t.Error("equal lists do not share their elements")
	}
	for cut := range data {
		if _, err := Decode[repeated](data[:cut]); err == nil {
			t.Fatalf("%d bytes were taken for the whole", cut)
		}
	}
}
