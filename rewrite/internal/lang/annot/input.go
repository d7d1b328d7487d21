package annot

// This file has the grammar of untrusted input: its label, sink and cleans.

import "flowcc/rewrite/internal/lang/policy"

// AboutInput says whether the directive is a source, a sink or a cleaner of untrusted input.
func (d *Directive) AboutInput() bool {
	return d.Kind == Sink || d.Kind == Cleans || !d.Untrusted.Empty()
}

// untrusted reads "Name:untrusted", if that is what follows.
func (w *words) untrusted(d *Directive) bool {
	ahead := *w
	name := ahead.labelName()
	if !ahead.take(":") || !ahead.take("untrusted") {
		return false
	}
	*w, d.Untrusted = ahead, name
	if w.peek() == "or" || w.then() {
		w.fail(untrustedAlone)
	}
	return true
}

const untrustedAlone = "':untrusted' stands alone, after 'requires', 'return', 'param' or 'fills'; expected no other label with it"

// filledWith reads the label that may follow "fills(2)".
func (w *words) filledWith(d *Directive) {
	if w.peek() != "" && !w.untrusted(d) {
		w.want("the end of the annotation, or a label such as Net:untrusted")
	}
}

// cleans reads "(return)", or "(1)", which a condition may follow.
func (w *words) cleans(d *Directive) {
	w.list(func() { d.Slots = append(d.Slots, w.which(true)) })
	d.When = w.when()
}

// labelOf reads the label of requires or return.
func (w *words) labelOf(d *Directive) policy.Policy {
	if w.untrusted(d) {
		return policy.Policy{}
	}
	return w.policy()
}
