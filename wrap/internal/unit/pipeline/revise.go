package pipeline

// This file spares the preprocessor after an edit of the policy. A unit's record holds its text,
// and a policy that is all pragmas changes no line of that but its own. If the edit has no bearing
// on the unit's code, the record is edited too, and the code is not read again.

import (
	"os"
	"slices"

	"flowcc/headers"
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

// policiesLeaveCode says that the unit's code is the same without the policy headers. One may declare something, and have no directive.
func (u *unit) policiesLeaveCode() bool {
	return u.policiesHaveOnlyPragmas() && !inputs.PoliciesAddCode(u.result.Text, u.isPolicy)
}

// revision is the text of an entry whose policies alone have changed, with them as they are now.
type revision struct {
	*inputs.Swap
	// record is the entry's.
	record []byte
}

// revise gives nil if that text cannot be made.
func (u *unit) revise(e entry) *revision {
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
	swap := inputs.SwapPolicies(text, u.preprocessedPolicies(), u.isPolicy)
	if swap == nil {
		return nil
	}
	return &revision{swap, record}
}

// editRecord gives the result the record and the facts of a revised entry, and says whether it could.
// Only a deferred unit has nothing else that the policy decides.
func (u *unit) editRecord() bool {
	revised, e := u.memo.revised, u.memo.entry
	if revised == nil || !u.Deferred || !e.HasFacts || len(e.Findings) > 0 {
		return false
	}
	edit := u.policyEdit(revised.Swap)
	if edit == nil {
		return false
	}
	words := headers.Words{}
	for _, name := range edit.Targets() {
		words[name] = true
	}
	facts, err := cache.Decode[rewrite.Facts](e.Facts)
	if err != nil || len(words) > 0 && u.mayDefine(words) {
		return false
	}
	record := edit.Apply(revised.record, &facts, revised.Text)
	if record == nil {
		return false
	}
	u.Log.Info().Msg("the edit of the policy has no bearing on the code, which is not read again")
	u.result.Outcome, u.result.IR, u.result.Facts = Checked, record, facts
	return true
}

func (u *unit) policyEdit(swap *inputs.Swap) *rewrite.PolicyEdit {
	key := cache.KeyOf([][]byte{swap.Before, swap.After, cache.Encode(u.Policies.Packs)})
	return u.Shared.edits.Get(key, func() *rewrite.PolicyEdit {
		before, after := u.rewriteInput(), u.rewriteInput()
		before.Text, after.Text = swap.Before, swap.After
		return rewrite.NewPolicyEdit(before, after)
	})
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
