package inputs

// This file puts an edited policy into text that was preprocessed with the old one.

import (
	"bytes"
	"slices"

	"flowcc/wrap/internal/diag"
)

const directive = "#pragma flowcc "

// HasOnlyPragmas says whether a policy header has no directive that could change the text after it. It errs towards no.
func HasOnlyPragmas(policy []byte) bool {
	holds := func(text string) bool { return bytes.Contains(policy, []byte(text)) }
	return bytes.Count(policy, []byte("#")) == bytes.Count(policy, []byte(directive)) &&
		!slices.ContainsFunc([]string{"%:", "??=", "_Pragma", "__COUNTER__"}, holds)
}

// section is the lines that one policy header has become, from its first line marker on.
type section struct {
	path       string
	start, end int
}

// sectionsOf is false if a policy has become anything but pragmas.
func sectionsOf(text []byte, isPolicy func(path string) bool) (sections []section, onlyPragmas bool) {
	done, inside := 0, false
	for start, line := range diag.Directives(text) {
		if inside && len(bytes.TrimSpace(text[done:start])) > 0 {
			return nil, false
		}
		done = start + len(line)
		switch name, flag := diag.ReadMarker(bytes.TrimSpace(line)); {
		case !inside && flag == entering && isPolicy(diag.MarkedPath(name)):
			sections, inside = append(sections, section{path: string(name), start: start}), true
		case !inside:
		case flag == returning:
			sections[len(sections)-1].end, inside = start, false
		case flag == entering:
			return nil, false
		}
	}
	return sections, !inside
}

// PoliciesAddCode says whether the policy headers have put anything but pragmas into a unit's text.
func PoliciesAddCode(text []byte, isPolicy func(path string) bool) bool {
	_, onlyPragmas := sectionsOf(text, isPolicy)
	return !onlyPragmas
}

// Swap is a unit's text with other policies. Before and After are the policies alone.
type Swap struct{ Text, Before, After []byte }

// SwapPolicies gives text the policies of other text in place of its own. It is nil if they do not match, one for one.
func SwapPolicies(text, other []byte, isPolicy func(path string) bool) *Swap {
	old, isPlain := sectionsOf(text, isPolicy)
	fresh, staysPlain := sectionsOf(other, isPolicy)
	if !isPlain || !staysPlain || len(old) == 0 || !slices.EqualFunc(old, fresh, func(a, b section) bool { return a.path == b.path }) {
		return nil
	}
	swap, done := &Swap{Text: make([]byte, 0, len(text)+len(other))}, 0
	for i, s := range old {
		policy := other[fresh[i].start:fresh[i].end]
		swap.Before, swap.After = append(swap.Before, text[s.start:s.end]...), append(swap.After, policy...)
		swap.Text = append(append(swap.Text, text[done:s.start]...), policy...)
		done = s.end
	}
	swap.Text = append(swap.Text, text[done:]...)
	return swap
}
