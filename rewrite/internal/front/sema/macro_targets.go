package sema

// This file lets a for(...) line name its target by a macro, as the users of a
// library that prefixes its symbols know it by no other name.

import (
	"flowcc/rewrite/internal/front/macro"
)

// expandTargets files each line under the names that the words of its target expand to as well.
func (a *Annotations) expandTargets() {
	if len(a.targets) == 0 {
		return
	}
	words := map[string]bool{}
	for t := range a.targets {
		words[t.Name], words[t.Member], words[t.Callee] = true, true, true
	}
	names := macro.Names(a.texts.Macros, func(name string) bool { return words[name] })
	meanings := func(word string) []string { return append([]string{word}, names[word]...) }
	for _, line := range a.Lines {
		if line.Target == nil || line.Target.IsPattern() {
			continue
		}
		for _, name := range meanings(line.Target.Name) {
			for _, member := range meanings(line.Target.Member) {
				for _, callee := range meanings(line.Target.Callee) {
					t := *line.Target
					t.Name, t.Member, t.Callee = name, member, callee
					if t != *line.Target {
						a.targets[t] = append(a.targets[t], line)
					}
				}
			}
		}
	}
}
