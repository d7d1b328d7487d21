package linker

// This file reads where options and scripts make the linker send a symbol's uses.

import (
	"regexp"
	"strings"
	"sync"

	"flowcc/rewrite"
)

// syntax is compiled only for a link that has a script or a --defsym.
var syntax = sync.OnceValue(func() (s struct{ comment, assignment *regexp.Regexp }) {
	const name, number = `[A-Za-z_][\w.$]*`, `\d\w*`
	s.comment = regexp.MustCompile(`(?s)/\*.*?\*/`)
	// name = target + 4;  name = 0x8000;  PROVIDE(name = target);  name = DEFINED(name) ? name : target;
	s.assignment = regexp.MustCompile(`(PROVIDE\w*\s*\(\s*)?\b(` + name + `)\s*=\s*(DEFINED\s*\([^;:]*:\s*)?` +
		`(?:(` + name + `)(?:\s*[-+]\s*` + number + `)?|` + number + `)[\s)]*;`)
	return s
})

func (p *Plan) addRedirects() {
	kind := rewrite.RedirectWrap
	if p.Link.LooksBack {
		kind = rewrite.RedirectWrapAll
	}
	for _, name := range p.Link.Wraps {
		p.Redirects = append(p.Redirects, rewrite.Redirect{Kind: kind, Name: name, Target: "__wrap_" + name})
	}
	for _, assignment := range p.Link.Assignments {
		p.addAssignments(assignment + ";")
	}
}

// addAssignments reads those that give a symbol the address of another, or a fixed one.
func (p *Plan) addAssignments(script string) {
	script = strings.ReplaceAll(syntax().comment.ReplaceAllString(script, " "), `"`, "")
	for _, match := range syntax().assignment.FindAllStringSubmatch(script, -1) {
		r := rewrite.Redirect{Kind: rewrite.RedirectAssign, Name: match[2], Target: match[4]}
		if onlyIfUndefined := match[1] != "" || match[3] != ""; onlyIfUndefined {
			r.Kind = rewrite.RedirectProvide
		}
		p.Redirects, p.Link.Needs = append(p.Redirects, r), append(p.Link.Needs, r.Target)
	}
}
