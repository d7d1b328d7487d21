package pipeline

// This file preprocesses a unit with the real compiler.

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"flowcc/headers"
	"flowcc/rewrite"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/inputs"
)

// definition lets a source tell flowcc's pass from the real compile.
const definition = "-D" + inputs.PassMacro

// preprocess sets the result's Text, and says whether it holds an annotation.
func (u *unit) preprocess() (annotated bool, err error) {
	if u.memo.revised != nil {
		u.Log.Info().Msg("only the policy has changed, so the rest of the text is taken from the cache")
		u.result.Text = u.memo.revised.Text
		before := u.memo.entry.Inputs
		u.read, u.code = before.Files[:before.Entered], u.memo.entry.Code
		return headers.HasAnnotation(u.result.Text), nil
	}
	text := &capture{limit: maxText, needed: len(u.Policies.Packs) > 0}
	extra := u.Policies.Options(u.Dir)
	if u.Source.Language == args.Preprocessed {
		extra = nil
	}
	out, err := u.expandAll(text, extra)
	if err = u.blame(out, err); err != nil {
		return false, err
	}
	// Some option that flowcc does not know may have turned -E into something else.
	if !text.hasMarker() && (!u.Policies.IsEmpty() || u.reach() >= headers.Guarded) {
		return false, &complaint{"the compiler's -E printed no preprocessed C"}
	}
	u.result.Text, annotated, err = text.finish()
	return annotated, err
}

// expandAll preprocesses the source, with the text of all that the real compile
// takes from a precompiled header or a module.
func (u *unit) expandAll(text *capture, extra []string) (compiler.Output, error) {
	if u.usesModules() {
		return u.expandModules(text, extra)
	}
	return u.expandImages(text, extra)
}

// unseen is the error for text that the compiler reads and the check cannot.
func unseen(format string, values ...any) error {
	return &complaint{fmt.Sprintf("%s [%s]", fmt.Sprintf(format, values...), rewrite.CodeUnchecked)}
}

// expandAnew is expand for one of several attempts at the unit's source.
func (u *unit) expandAnew(text *capture, command *args.Command, extra ...string) (compiler.Output, error) {
	*text = capture{limit: text.limit, needed: text.needed}
	if u.Source.Language == args.Preprocessed {
		if err := errors.Join(u.prependPolicies(text), u.prependOrigin(text)); err != nil {
			return compiler.Output{}, err
		}
	}
	return u.expand(text, command, u.Source, extra...)
}

// entered lists the headers that went into text.
func entered(text *capture) []string {
	var paths []string
	read, _ := inputs.ReadText(text.text, func(string) bool { return false })
	for _, file := range read {
		paths = append(paths, file.Path)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// mayBeLabelled says whether text or a policy may give the unit a label.
func (u *unit) mayBeLabelled(text *capture) bool {
	return !u.Policies.IsEmpty() || headers.HasAnnotation(text.text)
}

// compileMeetsAnnotation says whether the real compile, which has neither
// __FLOWCC__ nor the policies, may warn of one of the unit's annotations. Saying
// yes hides the warnings for other pragmas, so if there are any, it makes sure.
func (u *unit) compileMeetsAnnotation() bool {
	if !u.Compiler.MayWarnOfPragmas(u.Command) && !headers.RaisesWarning(u.result.Text) {
		return false
	}
	if u.onlyPoliciesAnnotate() || u.reach() == headers.Unreachable {
		return false
	}
	if !headers.HasOddPragma(u.result.Text) {
		return true
	}
	text := &capture{limit: maxText}
	out, err := u.expandAll(text, nil)
	plain, annotated, _ := text.finish()
	return err != nil || out.Status != 0 || annotated && (plain == nil || u.Command.WarnsInSystemHeaders() || headers.HasOwnAnnotation(plain))
}

// onlyPoliciesAnnotate spares the scan in the usual project, whose annotations are
// all in a policy that the real compile does not read. A policy with any other
// directive, such as an include guard, could hide that the source includes it too.
func (u *unit) onlyPoliciesAnnotate() bool {
	if u.Source.Language == args.Preprocessed || len(u.Command.Search().Headers) > 0 || u.Compiler.MayAddOptions(u.Command) {
		return false
	}
	return headers.AnnotatedOnlyIn(u.result.Text, u.isPolicy) && u.policiesHaveOnlyPragmas()
}

func (u *unit) expand(text *capture, command *args.Command, source args.Source, extra ...string) (compiler.Output, error) {
	extra = slices.Concat(extra, []string{"-w", "-E"})
	clang, certain := u.Compiler.IsClang()
	if source.Language == args.Preprocessed {
		clang = u.isClang()
	}
	if clang && certain {
		extra = append(extra, "-fno-crash-diagnostics")
	} else if u.Compiler.IsNative() {
		// gcc would resolve the links in the path of each system header, only to shorten it.
		extra = append(extra, "-fno-canonical-system-headers")
	}
	pass := u.pass("preprocess", command.ToPreprocess(source, clang, extra...))
	pass.Stdout = text
	out, err := u.Compiler.Run(u.ctx, pass)
	if text.err != nil {
		return out, text.err
	}
	return out, err
}

// blame gives the error for a preprocessing pass that failed.
func (u *unit) blame(out compiler.Output, err error) error {
	switch {
	case err != nil || out.Status == 0:
		return err
	case out.Crashed():
		return fmt.Errorf("the compiler crashed while preprocessing: %s", out.Complaint())
	}
	u.result.Diagnostics = out.Stderr
	return &complaint{"the source does not preprocess with __FLOWCC__ and the policy headers: " + out.Complaint()}
}

// prependPolicies preprocesses the policy headers on their own, since -include
// does nothing to a source that is already preprocessed. Those that went into
// it are left out.
func (u *unit) prependPolicies(text *capture) error {
	if len(u.Policies.Headers) == 0 {
		return nil
	}
	source := u.sourceText()
	missing := slices.DeleteFunc(slices.Clone(u.Policies.Headers), func(path string) bool {
		return bytes.Contains(source, []byte(`"`+path+`" 1`))
	})
	empty := args.Source{Path: os.DevNull, Language: args.C}
	command := args.Parse(u.Command.ToProbe(), u.Dir)
	return u.blame(u.expand(text, command, empty, Policies{Headers: missing}.Options(u.Dir)...))
}
