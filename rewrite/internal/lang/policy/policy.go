package policy

// This file defines labels and their sequences.

import (
	"strings"
)

// Label says whose secret data is, and who vouches for it.
type Label struct {
	Secrecy, Endorsed Set
}

// Names has every name of the label, in either projection.
func (l Label) Names() Set { return l.Secrecy.Union(l.Endorsed) }

// Add stacks two labels.
func (l Label) Add(m Label) Label {
	return Label{l.Secrecy.Union(m.Secrecy), l.Endorsed.Union(m.Endorsed)}
}

// String spells the label as annotations do.
func (l Label) String() string {
	var parts []string
	for name := range l.Names().All() {
		switch one := SetOf(name); {
		case !l.Endorsed.Covers(one):
			parts = append(parts, name+":secrecy")
		case !l.Secrecy.Covers(one):
			parts = append(parts, name+":integrity")
		default:
			parts = append(parts, name+":(secrecy, integrity)")
		}
	}
	if parts == nil {
		return "plain"
	}
	return strings.Join(parts, ", ")
}

// Policy is the label that data has now, and those that it must get next. The
// zero Policy is plain, and equal policies are ==.
type Policy struct {
	Label
	rest string // each later label as "secrecy;endorsed|"
}

// Of is the policy of one label.
func Of(l Label) Policy { return Policy{Label: l} }

// Secret is the policy with this secrecy and nothing else.
func Secret(s Set) Policy { return Of(Label{Secrecy: s}) }

// Sequence is the policy "labels[0] then labels[1] then ...".
func Sequence(labels ...Label) Policy {
	var rest strings.Builder
	for _, l := range labels[1:] {
		rest.WriteString(l.Secrecy.list + ";" + l.Endorsed.list + "|")
	}
	return Policy{labels[0], rest.String()}
}

// AppendKey appends bytes that no other policy gives, for use in a map's key.
func (p Policy) AppendKey(key []byte) []byte {
	return append(append(p.Endorsed.AppendKey(p.Secrecy.AppendKey(key)), p.rest...), '/')
}

// Plain says whether the policy asks and promises nothing.
func (p Policy) Plain() bool { return p == Policy{} }

// HasSteps says whether steps are left.
func (p Policy) HasSteps() bool { return p.rest != "" }

// Pending says whether the data may go nowhere but to its next step.
func (p Policy) Pending() bool { return p.HasSteps() && !p.Secrecy.Empty() }

// SameSteps says whether both policies have the same steps left.
func (p Policy) SameSteps(q Policy) bool { return p.rest == q.rest }

// Next is the policy after the step that is due.
func (p Policy) Next() Policy {
	first, rest, _ := strings.Cut(p.rest, "|")
	secrecy, endorsed, _ := strings.Cut(first, ";")
	return Policy{Label{Set{secrecy}, Set{endorsed}}, rest}
}

// Labels lists the current label and the later ones.
func (p Policy) Labels() []Label {
	labels := []Label{p.Label}
	for p.HasSteps() {
		p = p.Next()
		labels = append(labels, p.Label)
	}
	return labels
}

// Mentions has the names of all the labels.
func (p Policy) Mentions() Set {
	names := p.Names()
	for p.HasSteps() {
		p = p.Next()
		names = names.Union(p.Names())
	}
	return names
}

// Add stacks two policies, stage by stage.
func (p Policy) Add(q Policy) Policy {
	switch {
	case !q.HasSteps() || p.SameSteps(q):
		return Policy{p.Label.Add(q.Label), p.rest}
	case !p.HasSteps():
		return Policy{p.Label.Add(q.Label), q.rest}
	}
	return Sequence(append([]Label{p.Label.Add(q.Label)}, p.Next().Add(q.Next()).Labels()...)...)
}

// Stage finds the point of the sequence p at which data with policy v stands.
func (p Policy) Stage(v Policy) (Policy, bool) {
	for stage := p; ; stage = stage.Next() {
		if stage.SameSteps(v) && stage.Secrecy == v.Secrecy && v.Endorsed.Covers(stage.Endorsed) {
			return stage, true
		}
		if !stage.HasSteps() {
			return Policy{}, false
		}
	}
}

// String spells the policy as annotations do.
func (p Policy) String() string {
	if !p.HasSteps() {
		return p.Label.String()
	}
	return p.Label.String() + " then " + p.Next().String()
}

// Key spells the policy for FromKey. It is empty for the plain one.
func (p Policy) Key() string {
	if p.Plain() {
		return ""
	}
	return p.Secrecy.list + ";" + p.Endorsed.list + "|" + p.rest
}

// FromKey is the policy whose Key this is.
func FromKey(key string) Policy { return Policy{rest: key}.Next() }

// Sum adds labels by halves, which keeps a struct with thousands of them cheap.
func Sum(labels []Label) Label {
	switch n := len(labels); n {
	case 0:
		return Label{}
	case 1:
		return labels[0]
	default:
		return Sum(labels[:n/2]).Add(Sum(labels[n/2:]))
	}
}
