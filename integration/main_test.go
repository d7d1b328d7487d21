// Package integration tests flowcc through the built binary.
package integration

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"flowcc/integration/internal/harness"
)

var update = flag.Bool("update", false, "rewrite expected output from what flowcc prints")

func TestMain(m *testing.M) {
	os.Exit(harness.Main(m))
}

// TestScript runs testdata/script/TOPIC/NAME.txtar as TestScript/TOPIC/NAME.
func TestScript(t *testing.T) {
	t.Parallel()
	topics, err := filepath.Glob("testdata/script/*")
	if err != nil || len(topics) == 0 {
		t.Fatalf("no scripts: %v", err)
	}
	for _, topic := range topics {
		t.Run(filepath.Base(topic), func(t *testing.T) {
			t.Parallel()
			params := harness.Scripts(t, topic)
			params.UpdateScripts = *update
			testscript.Run(t, params)
		})
	}
}
