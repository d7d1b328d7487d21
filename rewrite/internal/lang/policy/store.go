package policy

// This file has the rule for storing a value in a place.

import "flowcc/rewrite/internal/report"

// Value is what the rules know of an expression. For a pointer it describes
// the data at the end.
type Value struct {
	Policy
	// Held are the endorsements that the data's own place is annotated with.
	// A writable alias must keep them.
	Held Set
	// Borrowed is secrecy that reading the data yields but that its own place
	// may lack, such as that of an index.
	Borrowed Set
	// Loose names come from a trusted function's parameters: they are carried
	// where they are wanted and dropped elsewhere.
	Loose Set
	// Released is secrecy that the value may show, and need not keep.
	Released Set
	// Constant values have any secrecy that is wanted.
	Constant bool
	// Fresh marks a pointer that a call has just returned.
	Fresh bool
	// Tracked says that all that was done to the data happened in sight.
	Tracked bool
}

// In is the value read from a place that is annotated with p.
func In(p Policy) Value { return Value{Policy: p, Held: p.Endorsed} }

// Place is the policy of the place that holds the value.
func (v Value) Place() Policy {
	return Policy{Label{v.Secrecy.Minus(v.Borrowed), v.Held}, v.rest}
}

// Borrow adds secrecy that the value's own place need not have.
func (v Value) Borrow(s Set) Value {
	v.Borrowed = v.Borrowed.Union(s.Minus(v.Secrecy))
	v.Secrecy = v.Secrecy.Union(s)
	if v.Constant && !s.Empty() {
		v.Constant, v.Fresh = false, true // it still points to nothing that a secret could be written to
	}
	return v
}

// Declassify takes the names out of the value's secrecy.
func (v Value) Declassify(names Set) Value {
	lost := v.Secrecy.Intersect(names)
	if lost.Empty() {
		return v
	}
	v.Released = v.Released.Union(lost.Minus(v.Borrowed))
	v.Secrecy, v.Borrowed = v.Secrecy.Minus(lost), v.Borrowed.Minus(lost)
	if v.Secrecy.Empty() {
		v.rest = ""
	}
	return v
}

// Reason is why a flow is refused.
type Reason uint8

// The reasons. The zero Reason allows the flow.
const (
	StepDue     Reason = iota + 1 // the value must go to its next step
	WrongStep                     // the step's result is not the next label
	Leak                          // secrecy would be lost
	Unendorsed                    // an endorsement is missing
	Exposed                       // endorsed data would become writable by others
	Unnamed                       // an argument lacks the name asked for
	NotConstant                   // only a constant will do
	Alias                         // an alias would have secrecy that its data lacks
	Mismatch                      // a function does not fit a pointer
	Control                       // what happens depends on a secret
	Time                          // how long it takes depends on a secret
	Opaque                        // flowcc cannot analyse the code
	Untrusted                     // untrusted input reaches a sink
	Unwiped                       // a secret stays in memory that the program wipes elsewhere
	Unverified                    // a failed verification passes for success
)

// Verdict is the outcome of a rule. The zero Verdict allows the flow.
type Verdict struct {
	Code   report.Code
	Reason Reason
	// Names are the label names at fault.
	Names Set
}

// Allowed says whether the flow may happen.
func (v Verdict) Allowed() bool { return v.Reason == 0 }

// Worse picks the refusal whose code applies first.
func (v Verdict) Worse(w Verdict) Verdict {
	if v.Allowed() || !w.Allowed() && w.Code < v.Code {
		return w
	}
	return v
}

// Refuse makes the verdict for a reason.
func Refuse(why Reason, names Set) Verdict {
	code := [...]report.Code{
		StepDue: report.Sequence, WrongStep: report.Sequence,
		Leak:       report.Secrecy,
		Unendorsed: report.Integrity, Exposed: report.Integrity,
		Unnamed: report.Label, NotConstant: report.Label, Alias: report.Label, Mismatch: report.Label,
		Control: report.Implicit, Time: report.Timing, Opaque: report.Unchecked, Untrusted: report.Input,
		Unwiped: report.Wipe, Unverified: report.Integrity,
	}[why]
	return Verdict{code, why, names}
}

// refuse makes the verdict for a value; one with steps left is out of sequence.
func (v Value) refuse(why Reason, names Set) Verdict {
	if v.HasSteps() && why != WrongStep {
		return Refuse(StepDue, v.Names())
	}
	return Refuse(why, names)
}

// How tells the ways of storing apart.
type How struct {
	// Alias is for a pointer to writable data.
	Alias bool
	// Initial is for the initialiser of a declaration.
	Initial bool
}

// Store judges an assignment, an initialisation or a return.
func Store(v Value, place Policy, how How) Verdict {
	if v.Pending() && (!v.SameSteps(place) || v.Secrecy != place.Secrecy) {
		return v.refuse(StepDue, v.Secrecy)
	}
	if lost := v.Secrecy.Minus(place.Secrecy); !lost.Empty() {
		return v.refuse(Leak, lost)
	}
	missing := place.Endorsed.Minus(v.Endorsed).Minus(v.Loose)
	if vouched := v.Constant && how.Initial; !missing.Empty() && !vouched {
		return v.refuse(Unendorsed, missing)
	}
	if !how.Alias || v.Constant {
		return Verdict{}
	}
	if exposed := v.Held.Minus(place.Endorsed); !exposed.Empty() {
		return v.refuse(Exposed, exposed)
	}
	gained := place.Secrecy.Minus(v.Place().Secrecy).Minus(v.Loose).Minus(v.Released)
	if !gained.Empty() && !v.Fresh {
		return v.refuse(Alias, gained)
	}
	return Verdict{}
}

// Operand judges the use of a value in arithmetic.
func Operand(v Value) Verdict {
	if v.Pending() {
		return v.refuse(StepDue, v.Secrecy)
	}
	return Verdict{}
}

// Return judges what a trusted function with a return annotation returns.
func Return(v Value, mentioned Set) Verdict {
	if lost := v.Secrecy.Minus(mentioned); !lost.Empty() {
		return v.refuse(Leak, lost)
	}
	return Verdict{}
}

// Within judges secrecy that acts through control flow or time, for a reason
// of that kind, against the secrecy that may do so.
func Within(why Reason, secrecy, allowed Set) Verdict {
	if lost := secrecy.Minus(allowed); !lost.Empty() {
		return Refuse(why, lost)
	}
	return Verdict{}
}
