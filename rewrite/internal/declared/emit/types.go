package emit

// This file generates the struct type of each policy, and the functions that
// put a value in it, take it out, and relabel it.

import (
	"strconv"
	"strings"

	"flowcc/rewrite/internal/lang/policy"
)

// Mark is in every generated name.
const Mark = "__fln"

// Unmark takes the generated names out of a compiler's message.
func Unmark(message string) string {
	for {
		before, after, found := strings.Cut(message, Mark)
		if !found {
			return message
		}
		// key__fln becomes key, and __fln_KeyS becomes labelled_KeyS.
		if strings.HasPrefix(after, "_") && !endsInName(before) {
			before += "labelled"
		}
		message = before + after
	}
}

func endsInName(text string) bool {
	if text == "" {
		return false
	}
	last := rune(text[len(text)-1])
	return portable(last) == last
}

// nothing is the type of a place that no value fits.
const nothing = Mark + "_nothing"

// types hands out names, and collects the declarations that they need.
type types struct {
	names   map[policy.Policy]string
	taken   map[string]bool
	pending []byte
}

func newTypes() *types { return &types{names: map[policy.Policy]string{}, taken: map[string]bool{}} }

// of gives the struct type of a policy:
//
//	Raw:secrecy then Clean:integrity      becomes      __fln_RawS_then_CleanI
func (t *types) of(p policy.Policy) string {
	if name, known := t.names[p]; known {
		return name
	}
	name := Mark + "_" + spell(p)
	if t.taken[name] {
		name += "_" + strconv.Itoa(len(t.names))
	}
	t.names[p] = name
	return t.declare(name)
}

func (t *types) declare(name string) string {
	if !t.taken[name] {
		t.taken[name] = true
		t.pending = append(t.pending, "typedef struct "+name+" { char sealed; } "+name+";\n"+
			name+" "+name+"_w(void);\nint "+name+"_r("+name+");\n"...)
	}
	return name
}

// relabelling gives the function that turns one type into another. Only a
// granted flow asks for one.
func (t *types) relabelling(from, to string) string {
	name := from + "_to" + to
	if !t.taken[name] {
		t.taken[name] = true
		t.pending = append(t.pending, to+" "+name+"("+from+");\n"...)
	}
	return name
}

// flush gives the declarations that are new since the last call.
func (t *types) flush() []byte {
	pending := t.pending
	t.pending = nil
	return pending
}

// spell makes an identifier of a policy. It ends in a letter that tells it from
// a function's suffix, but two policies may share it.
func spell(p policy.Policy) string {
	const longest = 80
	var stages []string
	for _, l := range p.Labels() {
		var parts []string
		for name := range l.Secrecy.All() {
			parts = append(parts, name+"S")
		}
		for name := range l.Endorsed.All() {
			parts = append(parts, name+"I")
		}
		if parts == nil {
			parts = []string{"plain"}
		}
		stages = append(stages, strings.Join(parts, "_"))
	}
	text := strings.Map(portable, strings.Join(stages, "_then_"))
	if len(text) > longest {
		text = text[:longest] + "_ETC"
	}
	return text
}

func portable(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
		return r
	}
	return '_'
}
