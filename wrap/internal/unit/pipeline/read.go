package pipeline

// This file preprocesses a unit for a command that studies it and does not check it.

import (
	"context"
	"errors"

	"flowcc/headers"
	"flowcc/rewrite"
)

// Read gives use the unit's preprocessed text, unless the compiler takes the
// source for C++. The outcome is Unannotated if nothing went wrong.
func Read(ctx context.Context, req Request, use func(rewrite.Input)) Result {
	u := newUnit(ctx, req)
	return u.conclude(guard(u.Log, func() error {
		u.result.Outcome = Unannotated
		if !u.Compiler.TakesForC(u.Source) {
			return nil
		}
		if err := errors.Join(u.respell(), u.addProjectFile()); err != nil {
			return err
		}
		if _, err := u.preprocess(); err != nil {
			return err
		}
		if len(headers.TargetWords(u.result.Text)) > 0 { // a misspelt target may be near to a macro
			if err := u.readMacros(); err != nil {
				return err
			}
		}
		use(rewrite.Input{Text: u.result.Text, Macros: u.macros, Name: u.Source.Path, Packs: headers.Packs()})
		u.result.Text = nil
		return nil
	}))
}
