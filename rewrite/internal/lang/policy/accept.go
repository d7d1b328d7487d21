package policy

// This file has the rule for passing an argument to an annotated parameter.

import (
	"slices"
	"strings"
)

// Choice is one way to satisfy a parameter. The zero Choice is "plain".
type Choice struct {
	Policy
	Constant  bool // met by constants only
	Untracked bool // met by data whose history is not in sight
}

// Accepted is what an annotated parameter takes.
type Accepted struct {
	// Any trusts the parameter with every name. The choices still apply.
	Any     bool
	Choices []Choice
	// Also are names that the parameter is trusted with but does not ask for.
	Also Set
}

// Only accepts data with this policy.
func Only(p Policy) Accepted { return Accepted{Choices: []Choice{{Policy: p}}} }

// Anything accepts every argument.
func Anything() Accepted { return Accepted{Any: true, Choices: []Choice{{}}} }

// Add stacks two annotations of one parameter: an argument must meet both.
func (a Accepted) Add(b Accepted) Accepted {
	sum := Accepted{Any: a.Any || b.Any, Also: a.Also.Union(b.Also)}
	if slices.Equal(a.Choices, b.Choices) {
		sum.Choices = a.Choices
		return sum
	}
	for _, x := range a.Choices {
		for _, y := range b.Choices {
			both := Choice{x.Add(y.Policy), x.Constant || y.Constant, x.Untracked || y.Untracked}
			if !slices.Contains(sum.Choices, both) {
				sum.Choices = append(sum.Choices, both)
			}
		}
	}
	return sum
}

// Mentions has the names that the parameter is trusted with.
func (a Accepted) Mentions() Set {
	names := a.Also
	for _, c := range a.Choices {
		names = names.Union(c.Mentions())
	}
	return names
}

// Inside is the policy of the parameter in a body that is checked: every
// secrecy name of its choices, and the endorsements common to them.
func (a Accepted) Inside() Policy {
	inside := a.Choices[0].Policy
	for _, c := range a.Choices[1:] {
		inside.Secrecy = inside.Secrecy.Union(c.Secrecy)
		inside.Endorsed = inside.Endorsed.Intersect(c.Endorsed)
		if !inside.HasSteps() {
			inside.rest = c.rest
		}
	}
	return inside
}

// String spells what is accepted. The order of the choices does not show.
func (a Accepted) String() string {
	var choices []string
	for _, c := range a.Choices {
		choices = append(choices, c.String())
	}
	slices.Sort(choices)
	text := strings.Join(choices, " or ")
	switch {
	case a.Any && text == "plain":
		return "any"
	case a.Any:
		return "any, " + text
	}
	return text
}

func (c Choice) String() string {
	var parts []string
	if c.Constant {
		parts = append(parts, "constant")
	}
	if c.Untracked {
		parts = append(parts, "untracked")
	}
	if parts == nil || !c.Plain() {
		parts = append(parts, c.Policy.String())
	}
	return strings.Join(parts, ", ")
}

// meets judges an argument against one choice.
func (c Choice) meets(v Value) Verdict {
	if missing := c.Endorsed.Minus(v.Endorsed).Minus(v.Loose); !missing.Empty() {
		return v.refuse(Unendorsed, missing)
	}
	if missing := c.Secrecy.Minus(v.Names()).Minus(v.Loose).Minus(v.Released); !missing.Empty() && !v.Constant {
		return v.refuse(Unnamed, missing)
	}
	if c.Constant && !v.Constant || c.Untracked && v.Tracked {
		return v.refuse(NotConstant, Set{})
	}
	return Verdict{}
}

// Call describes the parameter that an argument goes to.
type Call struct {
	Accepted
	// Mentioned is Accepted.Mentions, which callers keep for speed.
	Mentioned Set
	// Writable is for a pointer to writable data.
	Writable bool
	// Result is the function's return annotation, or plain.
	Result Policy
}

// Pass judges an argument. If the call is the argument's next step, it also
// gives the policy of the result; otherwise that is plain.
func Pass(v Value, to Call) (Verdict, Policy) {
	if lost := v.Secrecy.Minus(to.Mentioned); !to.Any && !lost.Empty() {
		return v.refuse(Leak, lost), Policy{}
	}
	verdict, after := to.choose(v)
	if exposed := v.Held.Minus(to.Mentioned); !to.Any && to.Writable && !exposed.Empty() {
		verdict = verdict.Worse(v.refuse(Exposed, exposed))
	}
	return verdict, after
}

// choose looks for a choice that the argument meets, and prefers its next step.
func (to Call) choose(v Value) (Verdict, Policy) {
	var refusal Verdict
	met := false
	for _, c := range to.Choices {
		verdict := c.meets(v)
		if verdict.Allowed() && v.HasSteps() {
			var after Policy
			verdict, after = to.advance(v, c)
			if !after.Plain() {
				return verdict, after
			}
		}
		met = met || verdict.Allowed()
		refusal = refusal.Worse(verdict)
	}
	if met {
		return Verdict{}, Policy{}
	}
	return refusal, Policy{}
}

// advance judges an argument with steps left that meets the choice.
func (to Call) advance(v Value, c Choice) (Verdict, Policy) {
	next := v.Next()
	step := !to.Result.Plain() && c.Names().Meets(v.Names())
	switch {
	case step && next.Names() == to.Result.Names():
		next.Label = next.Label.Add(to.Result.Label)
		return Verdict{}, next
	case to.Any, c.SameSteps(v.Policy):
		return Verdict{}, Policy{}
	case step:
		return v.refuse(WrongStep, next.Names()), Policy{}
	}
	return Operand(v), Policy{}
}
