package annot

// This file has the grammar of annotations.

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// maxParameter is far above what compilers take, and bounds the tables that a
// number in an annotation can ask for.
const maxParameter = 4096

// Parse reads the text that follows "#pragma". It gives neither a directive
// nor an error for a pragma that is not meant for flowcc.
func Parse(text string) (*Directive, error) {
	text = strings.ReplaceAll(text, "\u00a0", " ") // the no-break space of text pasted from a web page
	w := &words{rest: text}
	d := &Directive{}
	switch first := w.peek(); first {
	case "requires", "param", "return":
	case "flowcc":
		w.next()
		if w.take("for") {
			w.target(d)
		}
	default:
		return nil, foreign(first, text)
	}
	d.Text = strings.TrimSpace(w.rest)
	w.directive(d)
	if w.peek() != "" {
		w.want("the end of the annotation")
	}
	if w.err != nil {
		return nil, w.err
	}
	return d, nil
}

// foreign refuses a pragma that looks like a misspelt annotation, since that
// must not switch a check off.
func foreign(first, text string) error {
	if slices.Contains(kindWords[:], first) && holdsProjection(text) || first == "for" && holdsProjection(text) {
		return errors.New("'" + first + "' is written '#pragma flowcc " + first + "'")
	}
	if holdsProjection(text) {
		known := []string{"requires", "param", "return", "flowcc"}
		return errors.New("unknown directive '" + first + "'; did you mean '" + Nearest(first, known) +
			"'? Expected one of: " + strings.Join(known, ", "))
	}
	return nil
}

func holdsProjection(text string) bool {
	for _, after := range strings.Split(text, ":")[1:] {
		after = strings.TrimLeft(after, " \t(")
		if strings.HasPrefix(after, "secrecy") || strings.HasPrefix(after, "integrity") || strings.HasPrefix(after, "untrusted") {
			return true
		}
	}
	return false
}

func (w *words) directive(d *Directive) {
	known := kindWords[:]
	if d.Target == nil {
		known = append(slices.Clip(known), "for")
	}
	d.Kind = Kind(w.oneOf("directive", known))
	switch d.Kind {
	case Requires:
		d.Members = w.members()
		d.Policy = w.labelOf(d)
	case Return:
		d.Policy = w.labelOf(d)
	case Param:
		if w.peek() == "(" {
			w.list(func() { d.Slots = append(d.Slots, w.which(false)) })
		}
		if !w.untrusted(d) {
			d.Accepted = w.accepted()
		}
	case Cleans:
		w.cleans(d)
	case Verifies:
		d.When = w.condition()
	case Sink:
		w.list(func() { d.Slots = append(d.Slots, w.which(false)) })
	case Flow, Copy, Wipe, Derive:
		w.flow(d)
	case Calls:
		w.calls(d)
	case Fills, Points, Keeps, Varies, Replaces, Tag, Declassifies:
		w.list(func() { d.Slots = append(d.Slots, w.which(d.Kind == Tag)) })
	case Classifies:
		w.classifies(d)
	case Ensures:
		w.ensures(d)
	case Enable, EnableAll, Disable:
		w.options(d)
	case Use:
		w.list(func() { d.Names = d.Names.Union(policy.SetOf(w.name("the name of a pack"))) })
	case Declassify:
		w.declassify(d)
	case Endorse, RevealLength, RevealEquality:
		w.list(func() { d.Names = d.Names.Union(w.labelName()) })
	case Ignore, IgnoreAll:
		w.list(func() { d.Codes = append(d.Codes, w.code()) })
	}
	if d.Kind == Fills {
		w.filledWith(d)
	}
	if d.Releases() {
		d.Reason = w.quoted()
	}
	switch reveals := d.Kind == RevealLength || d.Kind == RevealEquality; {
	case reveals && d.Names.Has("any"):
		w.fail("expected the names of labels in '" + d.Kind.String() + "'; only 'declassify' takes 'any'")
	case slices.Contains(d.Codes, report.Annotation) && (d.Target != nil || d.Kind == IgnoreAll):
		w.fail("an error in an annotation cannot be ignored; expected another code than 'flow-annotation'")
	}
	if expected := misplaced(d); expected != "" {
		w.fail("'" + d.Kind.String() + "' cannot follow for(" + d.Target.String() + "); expected " + expected)
	}
}

// misplaced says what was expected, if a directive cannot apply to its target.
func misplaced(d *Directive) string {
	switch t := d.Target; {
	case t == nil:
		return ""
	case t.Reads && d.Kind != Declassify:
		return "declassify"
	case t.Callee != "" && d.Kind.OnStatement():
		return ""
	case t.Callee != "":
		return "declassify, endorse or ignore"
	case t.Member == ResultTarget && (d.Kind != Declassify || t.Tag):
		return "declassify; a result is labelled by 'for(function) return'"
	case d.Kind == Declassify && (t.Member == "" || t.Tag):
		return "for(function.local) or for(function calls callee) before it"
	case d.Kind == Endorse:
		return "for(function calls callee) before it"
	case d.Kind == Ignore && (t.Member != "" || t.Tag):
		return "for(function) or for(function calls callee) before it"
	case d.Kind == EnableAll || d.Kind == Use:
		return "requires, param, return, flow, ensures or enable"
	case d.Kind.OnUnit():
		return "it on a line of its own, since it holds everywhere"
	}
	return ""
}

// declassify reads "(Key, any)", which "to(send, write)" and "if_stored" may follow.
func (w *words) declassify(d *Directive) {
	w.list(func() {
		if w.take("any") {
			d.AnyName = true
		} else {
			d.Names = d.Names.Union(w.labelName())
		}
	})
	if w.take("to") {
		w.list(func() { d.Sinks = d.Sinks.Union(policy.SetOf(w.name("the name of a function"))) })
	}
	d.IfStored = w.take("if_stored")
}

// options reads "(body, infer)". The option program brings body and infer with it.
func (w *words) options(d *Directive) {
	w.list(func() { d.Options |= 1 << w.oneOf("option", optionWords[:]) })
	switch {
	case d.Kind == Disable && d.Options&^(Implicit|Timing|Everyday|Machine) != 0:
		w.fail("expected 'implicit' or 'timing' in 'disable', or one of: " + (Everyday | Machine).String())
	case d.Kind == Enable && d.Options.Has(Program):
		w.fail("the option 'program' is not for one function; expected 'enable_all(program)'")
	case d.Options.Has(Program):
		d.Options |= Body | Infer
	}
}

// calls reads "(3 with 4, _)".
func (w *words) calls(d *Directive) {
	w.expect("(")
	d.To = w.which(false)
	if w.take("with") {
		w.items(func() {
			if w.take("_") {
				d.Slots = append(d.Slots, Which{Slot: Blank})
			} else {
				d.Slots = append(d.Slots, w.which(false))
			}
		})
	}
	w.expect(")")
}

// members reads an optional "{.a: type, b}". The types are skipped.
func (w *words) members() []string {
	if !w.take("{") {
		return nil
	}
	var names []string
	w.items(func() {
		w.take(".")
		names = append(names, w.name("the name of a member"))
		if w.take(":") {
			w.skipType()
		}
	})
	w.expect("}")
	return names
}

func (w *words) skipType() {
	if !isName(w.peek()) {
		w.want("a C type")
	}
	for depth := 0; ; w.next() {
		switch word := w.peek(); {
		case word == "" || depth == 0 && (word == "," || word == "}"):
			return
		case word == "(" || word == "[":
			depth++
		case word == ")" || word == "]":
			depth--
		}
	}
}

func (w *words) policy() policy.Policy {
	labels := []policy.Label{w.label()}
	for w.then() {
		labels = append(labels, w.label())
	}
	return policy.Sequence(labels...)
}

func (w *words) then() bool {
	if w.take(".") {
		w.expect("then")
		return true
	}
	return w.take("then")
}

func (w *words) labelName() policy.Set {
	w.take("@")
	name := w.name("a label such as Key:secrecy")
	return policy.SetOf(strings.ReplaceAll(name, "-", "_"))
}

func (w *words) label() policy.Label {
	name := w.labelName()
	if !w.take(":") {
		w.want("':secrecy', ':integrity' or ':(secrecy, integrity)' after '" + name.String() + "'")
	}
	projections := []string{"secrecy", "integrity"}
	if w.take("(") {
		first := w.oneOf("projection", projections)
		w.expect(",")
		w.expect(projections[1-first])
		w.expect(")")
		return policy.Label{Secrecy: name, Endorsed: name}
	}
	switch w.oneOf("projection", append(projections, "untrusted")) {
	case 0:
		return policy.Label{Secrecy: name}
	case len(projections):
		w.fail(untrustedAlone)
	}
	return policy.Label{Endorsed: name}
}

// keyword takes a word such as "plain", unless it is the name of a label.
func (w *words) keyword(word string) bool {
	ahead := *w
	if !ahead.take(word) || ahead.peek() == ":" {
		return false
	}
	*w = ahead
	return true
}

func (w *words) accepted() policy.Accepted {
	if w.keyword("any") {
		return policy.Anything()
	}
	var a policy.Accepted
	for more := true; more; more = w.take("or") {
		var c policy.Choice
		switch {
		case w.keyword("plain"):
		case w.keyword("constant"):
			c.Constant = true
		case w.keyword("untracked"):
			c.Untracked = true
		default:
			c.Policy = w.policy()
		}
		a.Choices = append(a.Choices, c)
	}
	return a
}

func (w *words) which(orResult bool) Which {
	switch word := w.peek(); {
	case w.take("..."):
		return Which{Slot: Rest}
	case orResult && w.take("return"):
		return Which{Slot: Result}
	case isName(word) && word != "return":
		return Which{Name: w.next()}
	default:
		n, err := strconv.Atoi(word)
		if err != nil || n < 1 || n > maxParameter {
			w.want("a parameter's number (from 1), its name or '...'")
		}
		w.next()
		return Which{Slot: Slot(n - 1)}
	}
}

// flow reads "(1, 2 -> 3)".
func (w *words) flow(d *Directive) {
	w.expect("(")
	w.items(func() { d.Slots = append(d.Slots, w.which(false)) })
	w.expect("->")
	d.To = w.which(d.Kind == Flow)
	w.expect(")")
	if d.Kind == Copy && len(d.Slots) != 1 {
		w.fail("expected one source in 'copy'")
	}
}

// ensures reads "(1) X:integrity", which a condition may follow, or "(1) plain".
func (w *words) ensures(d *Directive) {
	w.list(func() { d.Slots = append(d.Slots, w.which(true)) })
	if w.keyword("plain") {
		return
	}
	d.Policy = policy.Of(w.label())
	d.When = w.when()
	if !d.Policy.Secrecy.Empty() {
		w.fail("expected an endorsement (NAME:integrity) or 'plain' after 'ensures'")
	}
}

// classifies reads "(1) X:secrecy".
func (w *words) classifies(d *Directive) {
	w.list(func() { d.Slots = append(d.Slots, w.which(false)) })
	d.Policy = policy.Of(w.label())
	if !d.Policy.Endorsed.Empty() {
		w.fail("expected a secrecy (NAME:secrecy) after 'classifies'")
	}
}

func (w *words) code() report.Code {
	codes := report.Codes()
	names := make([]string, len(codes))
	for i, c := range codes {
		names[i] = c.String()
	}
	return codes[w.oneOf("error code", names)]
}
