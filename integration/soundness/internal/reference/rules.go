// Package reference is a second, small implementation of the rules for labels,
// pointers, calls and sequences, and a generator of C that it can judge. It is
// written from the language's description and shares no code with the rewriter.
package reference

// This file is the rules. It knows no C.

import "slices"

// Verdict is an error code, or Allowed.
type Verdict string

// The verdicts. Of two refusals, the one that comes first here applies.
const (
	Allowed        Verdict = ""
	StepsLeft      Verdict = "flow-sequence"
	SecrecyLost    Verdict = "flow-secrecy"
	IntegrityShort Verdict = "flow-integrity"
	Mismatch       Verdict = "flow-label"
)

// names is a set with one bit for each label name.
type names uint8

func (n names) within(m names) bool { return n&^m == 0 }

type label struct{ secrecy, endorsed names }

func (l label) names() names { return l.secrecy | l.endorsed }

// policy is a label, and those that must follow it. It is never empty.
type policy []label

func plain() policy { return policy{{}} }

func (p policy) names() (all names) {
	for _, l := range p {
		all |= l.names()
	}
	return all
}

// pending data may go nowhere but onwards.
func (p policy) pending() bool { return len(p) > 1 && p[0].secrecy != 0 }

// access is what the receiver of a value can do to the sender's data.
type access int

const (
	copies access = iota
	reads
	writes
)

type value struct {
	policy   policy
	constant bool
	// returned marks a pointer that has just come from a call.
	returned bool
}

// refused gives the first code that fits.
func (v value) refused(verdict Verdict) Verdict {
	if verdict != Allowed && len(v.policy) > 1 {
		return StepsLeft
	}
	return verdict
}

// store judges an assignment, an initialisation or a return.
func store(v value, place policy, how access, initialiser bool) Verdict {
	if v.policy.pending() {
		if slices.Equal(v.policy, place) {
			return Allowed
		}
		return StepsLeft
	}
	return v.refused(storeLabel(v, place[0], how, initialiser))
}

func storeLabel(v value, place label, how access, initialiser bool) Verdict {
	have := v.policy[0]
	if v.constant {
		have = label{secrecy: place.secrecy}
		if initialiser {
			have = place
		}
	}
	switch {
	case !have.secrecy.within(place.secrecy):
		return SecrecyLost
	case !place.endorsed.within(have.endorsed), how == writes && place.endorsed != have.endorsed:
		return IntegrityShort
	case how == writes && place.secrecy != have.secrecy && !v.returned:
		return Mismatch
	}
	return Allowed
}

// initialiseLocal is store for the whole of a local, whose endorsements and place in a sequence are followed.
func initialiseLocal(v value, place policy, how access) Verdict {
	if done := len(place) - len(v.policy); done > 0 && slices.Equal(place[done:], v.policy) {
		return Allowed
	}
	if v.returned && !v.policy.pending() {
		v.policy = slices.Clone(v.policy)
		v.policy[0].endorsed &= place[0].endorsed
	}
	return store(v, place, how, true)
}

// parameter is a parameter's annotation. The zero value is none.
type parameter struct {
	any, plain, constant bool
	choices              []policy
}

func (p parameter) annotated() bool { return p.any || p.plain || p.constant || len(p.choices) > 0 }

func (p parameter) mentioned() (all names) {
	for _, choice := range p.choices {
		all |= choice.names()
	}
	return all
}

// pass judges an argument of a function that is no step.
func pass(v value, p parameter, how access) Verdict {
	switch {
	case !p.annotated():
		return store(v, plain(), how, false)
	case p.any:
		return Allowed
	case v.policy.pending():
		if slices.ContainsFunc(p.choices, func(c policy) bool { return slices.Equal(c, v.policy) }) {
			return Allowed
		}
		return StepsLeft
	}
	return v.refused(passLabel(v, p, how))
}

func passLabel(v value, p parameter, how access) Verdict {
	have := v.policy[0]
	met, wantsEndorsement := p.plain || p.constant && v.constant, false
	for _, choice := range p.choices {
		endorsed := choice[0].endorsed.within(have.endorsed)
		met = met || endorsed && (v.constant || choice[0].secrecy.within(have.names()))
		wantsEndorsement = wantsEndorsement || !endorsed
	}
	switch {
	case !have.secrecy.within(p.mentioned()):
		return SecrecyLost
	case !met && wantsEndorsement, how == writes && !have.endorsed.within(p.mentioned()):
		return IntegrityShort
	case !met:
		return Mismatch
	}
	return Allowed
}

// step judges a call of a function with `param from` and `return to`, and gives the policy of its result.
func step(v value, from, to label, how access) (policy, Verdict) {
	if len(v.policy) == 1 || v.policy[0].names() != from.names() {
		return policy{to}, pass(v, parameter{choices: []policy{{from}}}, how)
	}
	if v.policy[1].names() != to.names() {
		return nil, StepsLeft
	}
	return v.policy[1:], Allowed
}

// give judges a return from a function that has a return annotation and mentions these names.
func give(v value, mentioned names) Verdict {
	if v.policy.pending() || !v.policy[0].secrecy.within(mentioned) {
		return v.refused(SecrecyLost)
	}
	return Allowed
}

// signature is the annotation of a function, or of a pointer to one.
type signature struct {
	parameter parameter
	result    policy
}

// point judges the store of a function in a pointer, by trying every argument that there can be.
func point(pointer, function signature, how access) Verdict {
	arguments := []value{{policy: plain(), constant: true}}
	for secrecy := range names(1 << len(labelNames)) {
		for endorsed := range names(1 << len(labelNames)) {
			arguments = append(arguments, value{policy: policy{{secrecy, endorsed}}})
		}
	}
	for _, v := range arguments {
		if pass(v, pointer.parameter, how) == Allowed && pass(v, function.parameter, how) != Allowed {
			return Mismatch
		}
	}
	if store(value{policy: function.result}, pointer.result, copies, false) != Allowed {
		return Mismatch
	}
	return Allowed
}
