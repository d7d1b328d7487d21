package wrap

// This file is the translate command.

import (
	"context"
	"errors"
	"fmt"
	"io"

	"flowcc/wrap/internal/unit/pipeline"
)

// Translate writes the translation of one source into the directory that -o
// names, and returns the exit status. Refused flows do not make it fail.
func Translate(ctx context.Context, argv []string, settings Settings, stderr io.Writer) int {
	return onOneSource(ctx, argv, settings, stderr, oneSourceCommand{
		usage:       errors.New("translate takes a directory and one C source: flowcc translate -o DIR [GCC-ARGS] NAME.c"),
		needsOutput: true,
		run:         (*call).translate,
	})
}

func (c *call) translate() (Ending, error) {
	source := c.command.Sources[0]
	tree, result := pipeline.Translate(c.ctx, c.request(source))
	if status := c.statusOf(verdict{source: source, Result: result}); status != 0 {
		return Ending{Status: status}, nil
	}
	if err := tree.Export(c.command.Output()); err != nil {
		return Ending{}, fmt.Errorf("cannot write the translation: %w", err)
	}
	return Ending{}, nil
}

// oneSourceCommand is a subcommand that takes a compiler's command line with one source.
type oneSourceCommand struct {
	usage       error
	needsOutput bool
	run         func(*call) (Ending, error)
}

func onOneSource(ctx context.Context, argv []string, settings Settings, stderr io.Writer, command oneSourceCommand) int {
	// The mode is about builds. Here the check itself is asked for.
	settings.Mode = ModeError
	c := &call{ctx: ctx, settings: settings}
	cc, rest := compilerOf(append([]string{"flowcc"}, argv...), settings)
	if err := c.open(cc, rest, stderr); err != nil {
		return c.close(Ending{}, err).Status
	}
	if len(c.command.Sources) != 1 || command.needsOutput && c.command.Output() == "" {
		Complain(stderr, command.usage)
		return 2
	}
	return c.close(command.run(c)).Status
}

// statusOf says why a source has given no result. It is 0 if it has given one.
func (c *call) statusOf(v verdict) int {
	switch {
	case c.ctx.Err() != nil:
		return 1
	case v.Outcome == pipeline.Invalid:
		c.report.compilerWords(v.Diagnostics)
		c.noteBareAnnotations(v)
		return max(v.Status, 1)
	case c.tell(&v):
		return 1
	}
	return 0
}
