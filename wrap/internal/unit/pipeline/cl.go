package pipeline

// This file has clang-cl's options put into the spelling of flowcc's passes.

import "flowcc/wrap/internal/toolchain/args"

// respell replaces a command for clang-cl by one that reads the source in the same way.
func (u *unit) respell() error {
	if !u.Command.IsCL() {
		return nil
	}
	out, err := u.Compiler.Run(u.ctx, u.pass("ask for the front end's options", u.Command.With("-###")))
	if err != nil {
		return err
	}
	command, ok := args.FromDryRun(out.Stderr, u.Source, u.Dir)
	if !ok {
		return &complaint{"clang-cl does not tell how it would compile the source: " + out.Complaint()}
	}
	u.Command, u.Source = command, command.Sources[0]
	return nil
}
