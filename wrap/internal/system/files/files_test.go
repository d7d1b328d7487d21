package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// enterTree makes a directory with real/sub, real/file and links to those, and goes there.
func enterTree(t *testing.T) string {
	t.Helper()
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	err = errors.Join(os.MkdirAll("real/sub", 0o755), os.WriteFile("real/file", []byte("old"), 0o600),
		os.Symlink("real/sub", "to-sub"), os.Symlink("real/file", "to-file"))
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestPaths(t *testing.T) {
	here := enterTree(t)
	for _, c := range []struct{ got, want string }{
		{Join("", "a.c"), "a.c"},
		{Join("/", "a.c"), "/a.c"},
		{Join("dir", "/a.c"), "/a.c"},
		{Join("dir/", "link/../a.c"), "dir/link/../a.c"},
		{Absolute("", "./a.c"), here + "/a.c"},
		{Absolute("dir", "a.c"), here + "/dir/a.c"},
		{Real(here + "/to-file"), here + "/real/file"},
		{Real(here + "/to-sub/../file"), here + "/real/file"},
		{Real(here + "/to-sub/gone/a.c"), here + "/real/sub/gone/a.c"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func TestEncodings(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.c")
	for _, c := range []struct {
		data, want string
		isWide     bool
	}{
		{"", "", false},
		{"a", "a", false},
		{"a\xff", "a\xff", false},
		{"\uFEFFaé", "aé", false},
		{"\xff\xfea\x00\xe9\x00", "aé", true},
		{"\xfe\xff\x00a\x00\xe9", "aé", true},
		{"a\x00\x34\xd8\x1e\xdd", "a\U0001D11E", true},
		{"\x00a\x00", "a", true},
	} {
		if got := Narrow([]byte(c.data)); string(got) != c.want {
			t.Errorf("%q: got %q, want %q", c.data, got, c.want)
		}
		if err := os.WriteFile(path, []byte(c.data), 0o644); err != nil {
			t.Fatal(err)
		}
		if err := CheckC(path); (err != nil) != c.isWide {
			t.Errorf("%q: CheckC gives %v", c.data, err)
		}
	}
}

func TestReadRegular(t *testing.T) {
	enterTree(t)
	if err := syscall.Mkfifo("pipe", 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		path  string
		limit int64
		want  string
		err   error
	}{
		{"to-file", 3, "old", nil},
		{"to-file", 2, "", syscall.EFBIG},
		{"real", 3, "", ErrNotRegular},
		{"pipe", 3, "", ErrNotRegular},
		{"gone", 3, "", fs.ErrNotExist},
	} {
		if got, _, err := ReadRegular(c.path, c.limit); string(got) != c.want || !errors.Is(err, c.err) {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}

func TestWrites(t *testing.T) {
	for name, c := range map[string]struct {
		write func(string, []byte) error
		path  string
		err   error
		// want is what real/file holds afterwards.
		want string
	}{
		"Replace goes through a link": {Replace, "to-file", nil, "new"},
		"Replace keeps a directory":   {Replace, "real/sub", fs.ErrExist, "old"},
		"Create keeps a file":         {Create, "real/file", fs.ErrExist, "old"},
	} {
		t.Run(name, func(t *testing.T) {
			if err := c.write(filepath.Join(enterTree(t), c.path), []byte("new")); !errors.Is(err, c.err) {
				t.Errorf("got %v, want %v", err, c.err)
			}
			text, info, err := ReadRegular("real/file", 3)
			if err != nil || string(text) != c.want || info.Mode().Perm() != 0o600 {
				t.Errorf("the file has %q, %+v, %v", text, info, err)
			}
			if left, _ := filepath.Glob("real/*"); len(left) != 2 {
				t.Errorf("a temp file is among %v", left)
			}
		})
	}
}

func TestCauseNamesNoPath(t *testing.T) {
	enterTree(t)
	for _, err := range []error{os.Remove("gone"), os.Rename("gone", "other"), syscall.ENOENT} {
		if got := Cause(err).Error(); got != syscall.ENOENT.Error() {
			t.Errorf("%v: got %q", err, got)
		}
	}
}
