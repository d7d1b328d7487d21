package pipeline

// This file asks the compiler whether a source is valid C.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"flowcc/headers"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/inputs"
)

// validate says whether the compiler refuses the user's source as it stands.
func (u *unit) validate() (invalid bool, err error) {
	if u.Command.IsCL() { // it could not be respelt, and the real compile will say why
		return true, nil
	}
	if u.textStandsForSource() && u.takesText() {
		u.valid = true
		return false, nil
	}
	extra := append(u.Command.ModuleOptions(), "-fsyntax-only")
	if u.result.Pragmas {
		extra = append(extra, compiler.QuietPragmas)
	}
	if u.isClang() {
		extra = append(extra, "-Qunused-arguments", "-fno-crash-diagnostics")
	}
	out, err := u.Compiler.Run(u.ctx, u.pass("validate", u.Command.ToValidate(u.Source, u.isClang(), extra...)))
	if err != nil || out.Status == 0 {
		u.valid = err == nil
		return false, err
	}
	if out.Crashed() {
		return false, fmt.Errorf("the compiler crashed: %s", out.Complaint())
	}
	u.result.Diagnostics, u.result.Status = out.Stderr, out.Status
	return true, nil
}

// takesText has gcc read the preprocessed text, which takes little more than half the time that the
// source does. Only a yes counts: an error must be in the words that the source itself draws.
func (u *unit) takesText() bool {
	// In the text, the tokens of a macro such as NULL lie in a system header, where gcc would not raise a warning to an error.
	const evenInSystemHeaders = "-Wsystem-headers"
	pass := u.pass("validate the preprocessed text", u.Command.ToValidateText("-fsyntax-only", evenInSystemHeaders, compiler.QuietPragmas))
	pass.Stdin = u.result.Text
	out, err := u.Compiler.Run(u.ctx, pass)
	return err == nil && out.Status == 0
}

// textStandsForSource says that the source is valid if the unit's text is.
func (u *unit) textStandsForSource() bool {
	clang, certain := u.Compiler.IsClang()
	isPlainGCC := certain && !clang && !u.Compiler.MayAddOptions(u.Command)
	hasText := u.result.Text != nil && !u.memo.recalled
	if !isPlainGCC || !hasText || u.Source.Language != args.C || len(u.findImages()) > 0 {
		return false
	}
	// The text was made without warnings, and some warnings depend on the macros that are gone from it.
	if u.Command.MayRefuseForMacros() || headers.RaisesWarning(u.result.Text) {
		return false
	}
	return u.policiesLeaveCode() && !u.tellsPasses() && !headers.SetsOptions(u.result.Text)
}

// tellsPasses says whether the real compile may read other code than flowcc has.
func (u *unit) tellsPasses() bool {
	namesMacro := func(word string) bool { return strings.Contains(word, inputs.PassMacro) }
	return slices.ContainsFunc(u.Command.Words, namesMacro) || bytes.Contains(u.sourceText(), []byte(inputs.PassMacro)) ||
		slices.ContainsFunc(u.headersRead(), (*inputs.Contents).TellsPasses)
}
