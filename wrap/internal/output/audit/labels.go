package audit

// This file finds the labels that are used only once.

import "strings"

// loneLabels lists the labels that only one annotation names. One annotation
// may have several mentions, as before "int a, b;". An untrusted label is never
// named at a sink, so it is in order for it to have one source.
func (v *Inventory) loneLabels() []Item {
	var firsts []mention
	repeated := map[string]bool{}
	for _, m := range v.sortedMentions() {
		last := len(firsts) - 1
		if last < 0 || firsts[last].name != m.name {
			firsts = append(firsts, m)
		} else if firsts[last].place.Spot() != m.place.Spot() || firsts[last].role != m.role {
			repeated[m.name] = true
		}
	}
	// Labels that are in real use come first, and so are suggested first.
	similar := speller{}
	for _, wanted := range []bool{true, false} {
		for _, m := range firsts {
			if repeated[m.name] == wanted {
				similar.add(m.name)
			}
		}
	}
	var items []Item
	for _, m := range firsts {
		if !repeated[m.name] && !m.untrusted {
			items = append(items, Item{Kind: LoneLabel, Place: m.place, Subject: m.subject, Names: []string{m.name}, Suggestion: similar.suggest(m.name, repeated)})
		}
	}
	return items
}

// speller finds names that differ by case, or by one letter that is wrong,
// missing or moved. Such names become equal when each loses at most one letter,
// so there is no need to compare every pair. It keeps two names for each such
// form, since one may be the name asked about.
type speller map[string][]string

func (s speller) add(name string) {
	for _, form := range formsOf(name) {
		if known := s[form]; len(known) == 0 || len(known) == 1 && known[0] != name {
			s[form] = append(known, name)
		}
	}
}

func (s speller) suggest(name string, preferred map[string]bool) string {
	best := ""
	for _, form := range formsOf(name) {
		for _, other := range s[form] {
			if other != name && (best == "" || preferred[other] && !preferred[best]) {
				best = other
			}
		}
	}
	return best
}

func formsOf(name string) []string {
	// Any two very short names are alike.
	const shortest, longest = 3, 64
	name = strings.ToLower(name)
	forms := []string{name}
	if shortest <= len(name) && len(name) <= longest {
		for i := range len(name) {
			forms = append(forms, name[:i]+name[i+1:])
		}
	}
	return forms
}
