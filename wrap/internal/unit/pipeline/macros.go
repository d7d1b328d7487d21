package pipeline

// This file gets the macros by which a policy may name its targets. Having -dD print
// them makes every preprocessing a tenth slower, so it is asked for only if one is in sight.

import (
	"maps"
	"slices"

	"flowcc/headers"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/unit/inputs"
)

// findMacros sets u.macros, if a target in the preprocessed text may be a macro.
func (u *unit) findMacros() error {
	if words := headers.TargetWords(u.result.Text); len(words) > 0 && u.mayDefine(words) {
		return u.readMacros()
	}
	return nil
}

func (u *unit) readMacros() error {
	if u.Source.Language == args.Preprocessed {
		return nil
	}
	text := &capture{limit: maxText}
	if err := u.blame(u.expandAll(text, append(u.Policies.Options(u.Dir), "-dD"))); err != nil {
		return err
	}
	u.macros = headers.MacroLines(text.text)
	return nil
}

func (u *unit) mayDefine(words headers.Words) bool {
	search := u.Command.Search()
	if search.Hidden != "" || slices.ContainsFunc(search.Macros, func(macro string) bool { return words.StartsDefinition([]byte(macro)) }) ||
		words.DefinedIn(slices.Clone(u.sourceText())) {
		return true
	}
	key := cache.KeyOf(slices.Sorted(maps.Keys(words)))
	return slices.ContainsFunc(u.headersRead(), func(header *inputs.Contents) bool {
		return u.Shared.definitions.Get(definitionKey{header, key}, func() bool { return words.DefinedIn(slices.Clone(header.Text)) })
	})
}
