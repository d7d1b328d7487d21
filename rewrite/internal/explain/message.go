package explain

// This file has the first line of each error.

import (
	"strconv"
	"strings"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// motion says what is done with the value.
func (r refusal) motion() string {
	switch r.Use {
	case violation.Passed:
		return "is passed to " + r.function()
	case violation.Returned:
		return "is returned from " + r.function()
	case violation.Written:
		return "is written by " + r.function() + " to " + r.destination()
	case violation.Operand:
		return "is used in arithmetic"
	}
	return "is stored in " + r.destination()
}

func (r refusal) message() string {
	if r.Refused != nil {
		return r.handedOn()
	}
	switch r.Reason {
	case policy.Leak:
		return r.leak()
	case policy.StepDue, policy.WrongStep:
		return r.outOfSequence()
	case policy.Unendorsed:
		return r.unendorsed()
	case policy.Exposed:
		if r.Slot != nil && r.Slot.Ensures != nil {
			return r.function() + " takes the endorsement " + endorsementText(r.Names) + " from " + r.thing() + ", which is annotated with it"
		}
		return "endorsed " + r.subject() + " (" + endorsementText(r.Names) + ") " + r.motion() + ", which could then change it without vouching for it"
	case policy.Unnamed:
		return r.thing() + " lacks the label " + secrecyText(r.Names) + " that " + r.destination() + " asks for"
	case policy.NotConstant:
		return r.thing() + " " + r.motion() + ", which takes only: " + r.Slot.Accepted.String()
	case policy.Alias:
		return r.thing() + " lacks the label " + secrecyText(r.Names) + " of " + r.destination() + ", so a secret written through that pointer would reach it"
	case policy.Mismatch:
		return r.mismatch()
	case policy.Control:
		return r.implicit()
	case policy.Time:
		return r.timed() + " " + r.delayAt(&r.Site)
	}
	return r.unchecked()
}

func (r refusal) timed() string {
	if r.Tag {
		return "the MAC or tag " + r.subject()
	}
	return r.secret()
}

// handedOn is for an error that stands at a call, since the place that refuses the label lies in a shared function.
func (r refusal) handedOn() string {
	start := r.timed() + " is passed to " + r.function()
	if r.Use == violation.Called {
		start = r.function() + " is called or not depending on a secret (" + secrecyText(r.Names) + ")"
	}
	if r.Derived == violation.ByLength {
		return start + ", where its length " + r.fateAt(r.Refused)
	}
	return start + ", where it " + r.fateAt(r.Refused)
}

// fateAt says what happens to the label at the place that refuses it.
func (r refusal) fateAt(s *violation.Site) string {
	switch {
	case r.Reason == policy.Time:
		return r.delayAt(s)
	case r.Reason == policy.Opaque:
		return "reaches code that flowcc cannot parse"
	case s.Use == violation.Called:
		return "decides whether " + r.functionAt(s) + " is called, which is not trusted with it"
	case r.Reason == policy.Control:
		return "decides whether " + r.destinationAt(s) + " is written, which lacks that label"
	case s.Use == violation.Passed:
		return "reaches " + r.functionAt(s) + ", which is not trusted with it"
	case s.Use == violation.Indexed:
		return "chooses where " + r.destinationAt(s) + " is written, which lacks that label"
	}
	return "reaches " + r.destinationAt(s) + ", which lacks that label"
}

func (r refusal) leak() string {
	if r.Place != nil && r.Place.SharedMapping {
		return r.inSharedMapping()
	}
	switch r.Use {
	case violation.Lent:
		return r.thing() + " is kept where other code writes a secret (" + secrecyText(r.Names) + ") through it, but it lacks that label"
	case violation.Indexed:
		return "a secret (" + secrecyText(r.Names) + ") chooses where " + r.destination() + " is written, but the data there lacks that label"
	case violation.Passed:
		if c := r.Callee; c != nil && r.Slot != nil && (r.Slot.Accepted == nil && c.Mentions.Meets(r.Names) || c.Builtin && c.Type.Prototype && c.TakesAny()) {
			return r.secret() + " is passed as " + r.destination() + ", which is not trusted with it"
		}
		return r.secret() + " " + r.motion() + ", which is not trusted with it"
	case violation.Returned:
		return r.secret() + " " + r.motion() + ", whose result lacks that label"
	}
	if r.Lacking {
		return r.secret() + " " + r.motion() + ", whose pointer may have been copied from data without that label"
	}
	return r.secret() + " " + r.motion() + ", which lacks that label"
}

func (r refusal) inSharedMapping() string {
	mapping := "a shared mapping from '" + r.Place.Name + "', which others can read"
	if r.Site.Value == 0 {
		return "a struct with a secret member (" + secrecyText(r.Names) + ") is laid over " + mapping
	}
	return r.secret() + " is written to " + mapping
}

func (r refusal) unendorsed() string {
	wanted := endorsementText(r.Names)
	switch {
	case r.Use == violation.Filled || r.Use == violation.Written && r.Site.Value == r.Target:
		return r.function() + " writes data without the endorsement " + wanted + " to " + r.destination() + ", which requires it"
	case r.Body.At(r.Instr).Is(ir.Updates):
		return "this change to " + r.destination() + " loses the endorsement " + wanted + " that it requires"
	case r.SomePath:
		return r.thing() + " does not on every path have the endorsement " + wanted + " that " + r.destination() + " requires"
	}
	return r.thing() + " lacks the endorsement " + wanted + " that " + r.destination() + " requires"
}

func (r refusal) outOfSequence() string {
	text := r.thing() + " (" + r.From.String() + ") " + r.motion()
	if r.Reason == policy.WrongStep {
		text += ", which is a step to " + r.Callee.Result.Own.Label.String()
	}
	text += ", but its step from " + r.From.Label.String() + " to " + r.From.Next().Label.String() + " is due"
	if steps := r.steps(); steps != nil {
		text += ", by " + listed(steps)
	}
	return text
}

// givers lists the functions that give the first of some names.
func (r refusal) givers(names policy.Set) []ir.Giver {
	var givers []ir.Giver
	for _, g := range r.Body.Unit.Givers {
		if n := len(givers); !names.Empty() && g.By.Names.Has(names.Names()[0]) && (n == 0 || givers[n-1].Name != g.Name) {
			givers = append(givers, g)
		}
	}
	return givers
}

// steps lists the functions that perform the step that is due.
func (r refusal) steps() []ir.Giver {
	var steps []ir.Giver
	next := r.From.Next().Names()
	for _, g := range r.givers(next) {
		if f := g.Function; f != nil && f.Contract.Result.Own.Names() == next && f.Contract.Steps() && f.Contract.Mentions.Meets(r.From.Names()) {
			steps = append(steps, g)
		}
	}
	return steps
}

func listed(givers []ir.Giver) string {
	const most = 4
	var names []string
	for _, g := range givers[:min(len(givers), most)] {
		names = append(names, "'"+g.Name+"'")
	}
	if len(givers) > most {
		names = append(names, strconv.Itoa(len(givers)-most)+" more")
	}
	if len(names) == 1 {
		return names[0]
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

func (r refusal) mismatch() string {
	m := r.Mismatch
	name := quoted(m.Function.Name, r.thing())
	if m.Slot.Number == annot.Result {
		return name + " does not fit " + r.destination() + ": its result is " + m.Slot.Policy.String() +
			", and that of the pointer is " + m.Pointer.Result.Policy.String()
	}
	start := name + " does not fit " + r.destination() + ": its parameter " + m.Slot.Number.String()
	own, promised := takesText(m.Slot), takesText(m.Pointer.Slot(m.Slot.Number))
	switch {
	case m.Slot.Contract != nil:
		return start + " does not take the functions that the pointer's does"
	case own == promised && m.SecretStruct:
		return start + " would get a struct with secret members under another type"
	}
	return start + " takes " + own + ", and that of the pointer takes " + promised
}

func takesText(s *ir.Slot) string {
	text := s.Policy.String()
	if s.Accepted != nil {
		text = s.Accepted.String()
	} else if s.Source || s.Target {
		text = "any secrecy under a flow"
	}
	if s.Ensures != nil {
		text += " and ensures " + endorsementText(*s.Ensures) + s.When.String()
	}
	return text
}

func (r refusal) implicit() string {
	secret := "a secret (" + secrecyText(r.Names) + ")"
	switch {
	case r.Use == violation.Called:
		return r.function() + " is called or not depending on " + secret + ", and is not trusted with it"
	case r.Use == violation.Returned:
		return "what " + r.function() + " returns depends on " + secret + " that decides which return is reached, but its result lacks that label"
	case r.setsPointer():
		return "where " + r.destination() + " points depends on " + secret + ", but an address is plain"
	}
	return r.destination() + " is written or not depending on " + secret + ", but lacks that label"
}

func (r refusal) setsPointer() bool {
	return r.Use == violation.Stored && r.Body.At(r.Target).Type.Kind == ir.Pointer
}

func (r refusal) delayAt(s *violation.Site) string {
	switch s.Delay {
	case ir.ByBranch:
		return "decides a branch, which shows in the running time"
	case ir.ByIndex:
		return "is used as an index or pointer offset, which shows in the cache"
	case ir.ByDivision:
		return "is an operand of a division, whose time depends on its operands"
	case ir.BySize:
		return "is the size of an array, which shows in the time and memory used"
	case ir.ByValue:
		return "is given to " + r.functionAt(s) + ", whose time depends on its value"
	case ir.ByLength:
		return "is given as a size or count to " + r.functionAt(s) + ", whose time depends on it"
	case ir.ByOwnLoop:
		return "is compared in a loop that stops at the first difference, which shows in the running time"
	case ir.ByEarlyExit:
	}
	return "is given to " + r.functionAt(s) + ", which exits early depending on the data"
}

func (r refusal) gaveUp() string {
	return "the analysis gave up in " + quoted(r.Body.Name(), "this declaration") + ", so the program is not checked"
}

func (r refusal) unchecked() string {
	switch r.Use {
	case violation.TooManyStates:
		return r.function() + " is called with too many different endorsements and stages, so this call is not checked; the limit is " +
			strconv.Itoa(typing.MaxStates) + " for one function"
	case violation.TooLarge:
		return r.gaveUp() + "; the limit is " + strconv.Itoa(summary.MaxStates) + " states of the flow graph"
	case violation.OutOfWork:
		return r.gaveUp() + "; the limit for its size is " + strconv.FormatInt(plan.NewBudget(r.Program.Bodies).Limit, 10) + " steps of work"
	}
	at := r.Body.Pos(r.Body.At(r.Instr).At)
	near := string(r.File(at).Bytes(lex.Index(at.First)))
	what := "labelled " + r.subject()
	if r.Site.Value == 0 {
		what = "an annotation or a secret condition"
	}
	return what + " reaches code that flowcc cannot parse, near '" + near[:min(len(near), longestQuote)] + "'"
}
