package pipeline

// This file spares the preprocessor after an edit of the policy. A unit's record holds its text,
// and a policy that is all pragmas changes no line of that but its own.

import (
	"os"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/unit/inputs"
)

func (u *unit) policiesHaveOnlyPragmas() bool {
	return !slices.ContainsFunc(u.Policies.Headers, func(path string) bool {
		text := u.header(path).Text
		return text == nil || !inputs.HasOnlyPragmas(text)
	})
}

// revise gives the text of an entry whose policies alone have changed, with them as they are now. It is nil if that cannot be done.
func (u *unit) revise(e entry) []byte {
	if !e.InProgram || !e.OnlyPragmas || u.Source.Language == args.Preprocessed || !u.policiesHaveOnlyPragmas() {
		return nil
	}
	record, found := u.Cache.Get(cache.Record, e.IR)
	if !found {
		return nil
	}
	text, err := rewrite.TextOf(record)
	if err != nil {
		return nil
	}
	return inputs.SwapPolicies(text, u.preprocessedPolicies(), u.isPolicy)
}

// preprocessedPolicies is nil if the compiler refuses them. The unit's own pass will then say why.
func (u *unit) preprocessedPolicies() []byte {
	probe, options := u.Command.ToProbe(), u.Policies.Options(u.Dir)
	key := cache.KeyOf(slices.Concat(u.Compiler.Identity(), []string{u.Dir}, probe, options))
	return u.Shared.policies.Get(key, func() []byte {
		text := &capture{limit: maxText}
		out, err := u.expand(text, args.Parse(probe, u.Dir), args.Source{Path: os.DevNull, Language: args.C}, options...)
		if err != nil || out.Status != 0 {
			return nil
		}
		return text.text
	})
}
