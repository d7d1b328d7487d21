package wrap

// This file is the ir command, for whoever works on flowcc.

import (
	"context"
	"errors"
	"io"

	"flowcc/wrap/internal/unit/pipeline"
)

// PrintIR writes the IR and the summaries of one source, and returns the exit status.
func PrintIR(ctx context.Context, argv []string, settings Settings, stdout, stderr io.Writer) int {
	return onOneSource(ctx, argv, settings, stderr, oneSourceCommand{
		usage: errors.New("ir takes one C source: flowcc ir NAME.c [GCC-ARGS]"),
		run: func(c *call) (Ending, error) {
			source := c.command.Sources[0]
			text, result := pipeline.PrintIR(ctx, c.request(source))
			if status := c.statusOf(verdict{source: source, Result: result}); status != 0 {
				return Ending{Status: status}, nil
			}
			_, err := io.WriteString(stdout, text)
			return Ending{}, projectOutputError(err)
		},
	})
}
