package compiler

// This file keeps the real compile from warning about annotations.

import (
	"bytes"
	"context"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/rs/zerolog"

	"flowcc/wrap/internal/toolchain/args"
)

// QuietPragmas switches off the warning that annotations would cause. It must
// follow the user's options, since for clang a later -Wall switches it on again.
const QuietPragmas = "-Wno-unknown-pragmas"

// MayWarnOfPragmas says whether the command may draw that warning.
func (c *Compiler) MayWarnOfPragmas(command *args.Command) bool {
	return command.WarnsOfPragmas() || command.IsCL() || c.MayAddOptions(command)
}

// Quiet gives the user's arguments with QuietPragmas added, in a way that leaves
// the object as it would have been.
func (c *Compiler) Quiet(ctx context.Context, command *args.Command, log zerolog.Logger) ([]string, error) {
	// gcc leaves warning options out of the command line that it records.
	if clang, certain := c.IsClang(); !command.RecordsCommand() || certain && !clang {
		return command.With(QuietPragmas), nil
	}
	// clang's driver records every option. So it is asked what it would have
	// recorded, and that text is handed to the front end instead.
	out, err := c.Run(ctx, Pass{Name: "ask for the recorded command", Args: command.With("-###"), Log: log})
	if err != nil {
		return nil, err
	}
	options := []string{QuietPragmas}
	words := args.SplitResponse(out.Stderr)
	for _, record := range [...]struct{ option, off string }{
		{"-record-command-line", "-fno-record-command-line"},
		{"-dwarf-debug-flags", "-gno-record-command-line"},
	} {
		if at := slices.Index(words, record.option); at >= 0 && at+1 < len(words) {
			options = append(options, record.off, "-Xclang", record.option, "-Xclang", withoutDryRun(words[at+1]))
		}
	}
	return command.With(options...), nil
}

// withoutDryRun takes flowcc's own -### out of a recorded command line.
func withoutDryRun(recorded string) string {
	const word = " -###"
	at := strings.LastIndex(recorded, word)
	if at < 0 {
		return recorded
	}
	return recorded[:at] + recorded[at+len(word):]
}

// Unrecord takes what Quiet has added out of the entry that clang's -MJ has written.
func Unrecord(path string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil //nolint:nilerr // no entry was written to a file
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var restored []byte
	for entry := range bytes.Lines(text) {
		if found := addedInEntry().FindAllIndex(entry, -1); found != nil {
			last := found[len(found)-1]
			entry = slices.Concat(entry[:last[0]], entry[last[1]:])
		}
		restored = append(restored, entry...)
	}
	return os.WriteFile(path, restored, 0o666)
}

// addedInEntry matches the options of Quiet as JSON strings.
func addedInEntry() *regexp.Regexp {
	return regexp.MustCompile(`, "` + QuietPragmas + `"(?:, "-[fg]no-record-command-line", "-Xclang", "[^"]*", "-Xclang", "(?:[^"\\]|\\.)*")*`)
}
