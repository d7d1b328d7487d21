package harness

import (
	"slices"
	"testing"
)

func TestBlocksAreNumberedUnderTheirHeading(t *testing.T) {
	const page = "integration/internal/harness/testdata/page.md"
	want := []Block{{"One", 1, "# no heading\n"}, {"One", 2, "second\n"}, {"Two", 1, "third\n"}}
	if got, err := Blocks(page); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %+v and %v", got, err)
	}
	if text, err := Snippet(page, "Two", 2); err == nil {
		t.Errorf("got %q for a block that is not there", text)
	}
}

func TestOnlySettingsThatSteerABuildAreDropped(t *testing.T) {
	for name, want := range map[string]bool{"FLOWCC_MODE": true, "CFLAGS": true, "DISTCC_HOSTS": true, "FLOWCC_SOAK": false, "PATH": false} {
		if got := steersBuilds(name); got != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
