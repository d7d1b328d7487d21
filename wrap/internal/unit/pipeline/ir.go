package pipeline

// This file prints a unit's IR.

import (
	"context"
	"errors"

	"flowcc/rewrite"
)

// PrintIR gives a unit's IR as text, if the result is neither Failed nor Invalid.
func PrintIR(ctx context.Context, req Request) (text string, result Result) {
	u := newUnit(ctx, req)
	result = u.conclude(guard(u.Log, func() error {
		if err := errors.Join(u.respell(), u.addProjectFile()); err != nil {
			return err
		}
		_, err := u.preprocess()
		if err != nil {
			return err
		}
		u.result.Outcome = Checked
		text, err = Compute(ctx, u.Log, func() (string, error) { return rewrite.PrintIR(u.rewriteInput()) })
		return err
	}))
	return text, result
}
