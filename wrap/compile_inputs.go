package wrap

// This file saves the inputs that can be read only once, since the check and
// the real compile both read them.

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/process"
	"flowcc/wrap/internal/toolchain/args"
)

func (c *call) replayResponseFiles(argv []string) error {
	for _, word := range argv {
		if path, ok := strings.CutPrefix(word, "@"); ok && path != "-" {
			if err := c.replay(path); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *call) replayInputs() error {
	paths := c.command.Search().Headers
	for _, source := range c.command.Sources {
		paths = append(paths, source.Path)
	}
	for _, path := range paths {
		if err := c.replay(path); err != nil {
			return err
		}
	}
	return nil
}

// replayOtherLanguages saves standard input if it is assembly, which may be that of a unit of the program, or if a link needs its symbols.
func (c *call) replayOtherLanguages() error {
	if c.settings.Mode == ModeOff || !slices.Contains(c.command.Words, "-") {
		return nil
	}
	for _, input := range c.command.Link().Inputs {
		if input.Name == "-" && input.Kind == args.InputSource && (c.command.RunsLinker() || input.IsAssembly() && c.command.MakesObjects()) {
			return c.replay(input.Name)
		}
	}
	return nil
}

// replay saves what path stands for, if that is standard input or another
// inherited pipe, as a shell's <(...) is.
func (c *call) replay(path string) error {
	info, err := os.Stat(path)
	isPipe := err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
	fd, inherited := process.Descriptor(path)
	if !inherited && isPipe {
		return fmt.Errorf("'%s' is a named pipe, which cannot be read for both the check and the compile; "+
			"give it on standard input", path)
	}
	if !inherited || fd == 0 && c.stdin != nil || fd != 0 && !isPipe {
		return nil
	}
	text, err := process.Await(c.ctx, func() ([]byte, error) { return process.Replay(fd) })
	if err != nil {
		return fmt.Errorf("cannot read '%s': %w", path, err)
	}
	if fd == 0 {
		c.stdin = text
	}
	return nil
}
