package wrap

// This file is the translate command.

import (
	"context"
	"errors"
	"fmt"
	"io"

	"flowcc/wrap/internal/pipeline"
)

// Translate writes the translation of one source into the directory that -o
// names, and returns the exit status. Refused flows do not make it fail.
func Translate(ctx context.Context, argv []string, settings Settings, stderr io.Writer) int {
	// The mode is about builds. Here the check itself is asked for.
	settings.Mode = ModeError
	c := &call{ctx: ctx, settings: settings}
	cc, rest := compilerOf(append([]string{"flowcc"}, argv...), settings)
	if err := c.open(cc, rest, stderr); err != nil {
		return c.close(Ending{}, err).Status
	}
	if len(c.command.Sources) != 1 || c.command.Output() == "" {
		Complain(stderr, errors.New("translate takes a directory and one C source: flowcc translate -o DIR [GCC-ARGS] NAME.c"))
		return 2
	}
	return c.close(c.translate()).Status
}

func (c *call) translate() (Ending, error) {
	source := c.command.Sources[0]
	tree, result := pipeline.Translate(c.ctx, c.request(source))
	switch v := (verdict{source, result}); {
	case c.ctx.Err() != nil:
		return Ending{}, c.ctx.Err()
	case result.Outcome == pipeline.Invalid:
		c.report.compilerWords(result.Diagnostics)
		c.noteBareAnnotations(v)
		return Ending{Status: result.Status}, nil
	case c.tell(v):
		return Ending{Status: 1}, nil
	}
	if err := tree.Export(c.command.Output()); err != nil {
		return Ending{}, fmt.Errorf("cannot write the translation: %w", err)
	}
	return Ending{}, nil
}
