package projectfile

import (
	"os"
	"path/filepath"
	"testing"

	"flowcc/wrap/internal/system/files"
)

func TestTheSearchGoesThroughSubmodulesOnly(t *testing.T) {
	for link, goesOn := range map[string]bool{
		"gitdir: ../.git/modules/sub":                true,
		"gitdir: /main/.git/worktrees/w/modules/sub": true,
		"gitdir: /main/.git/worktrees/sub":           false,
		"gitdir: /main/.git/modules/lib/worktrees/w": false,
		"gitdir: /elsewhere/sub.git":                 false,
	} {
		top := files.Real(t.TempDir())
		for path, text := range map[string]string{".git/HEAD": "", Policy: "", "sub/.git": link + "\n"} {
			path = filepath.Join(top, path)
			if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if found := Find(Policy, top+"/sub"); (found.Path != "") != goesOn {
			t.Errorf("%s: got %+v", link, found)
		}
		if got := Top(top + "/sub"); got != top+"/sub" {
			t.Errorf("%s: the top is %s", link, got)
		}
	}
}
