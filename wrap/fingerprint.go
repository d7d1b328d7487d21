package wrap

// This file is the fingerprint command, for a compiler cache in front of flowcc.

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"strings"

	"flowcc/headers"
	"flowcc/wrap/internal/config/baseline"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/pipeline"
)

// Fingerprint writes all that a verdict depends on besides the command line and
// the sources. argv may name the compiler, as it does before a compile.
func Fingerprint(argv []string, settings Settings, stdout io.Writer) error {
	words := settings.CC
	if named, _ := compiler.Split(argv); len(named) > 0 {
		words = argv
	}
	cc, err := compiler.Find(words, "")
	if err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	var text strings.Builder
	fmt.Fprintf(&text, "version %s\nmode %d\nwords %q\n", settings.Version, settings.Mode, words)
	// Size and time are how ccache itself knows a compiler.
	for _, path := range []string{self, cc.Path} {
		info, err := os.Stat(path)
		if err != nil {
			return err
		}
		fmt.Fprintf(&text, "program %q %d %d\n", path, info.Size(), info.ModTime().UnixNano())
	}
	if settings.Mode != ModeOff {
		if err := fingerprintPolicies(&text, settings.Policy); err != nil {
			return err
		}
		if path, contents := baseline.NewLedger(settings.Policy).Contents(); path != "" {
			fmt.Fprintf(&text, "baseline %q %x\n", path, sha256.Sum256(contents))
		}
	}
	_, err = io.WriteString(stdout, text.String())
	return err
}

// fingerprintPolicies covers the policy headers, the project file of the working
// directory, and the headers beside them that they include. Those that they
// reach through -I show in the output of -E.
func fingerprintPolicies(text *strings.Builder, names []string) error {
	policies, err := pipeline.LoadPolicies(names)
	if err != nil {
		return err
	}
	policies, err = policies.ForSource("", "-")
	if err != nil {
		return err
	}
	fmt.Fprintf(text, "packs %q\n", policies.Packs)
	scanner := headers.NewScanner("")
	scanner.Exhaustive = true
	for _, header := range policies.Headers {
		scanner.Source(header)
	}
	for _, path := range scanner.Files {
		contents, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		fmt.Fprintf(text, "policy %q %x\n", path, sha256.Sum256(contents))
	}
	return nil
}
