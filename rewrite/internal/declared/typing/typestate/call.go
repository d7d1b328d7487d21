package typestate

// This file takes typestates out of the variables on one side of a call, and puts them into those on the other.

import (
	"slices"

	"flowcc/rewrite/internal/lang/policy"
)

// Members gives what is known of the followed members of a variable, in the order of their IDs.
func (s *State) Members(x *Var) []Member {
	var members []Member
	for _, m := range x.members {
		if inside := s.Members(m); s.tells(m) || inside != nil {
			members = append(members, Member{m.field, Object{Paths: s.get(m).Paths, Members: inside}})
		}
	}
	slices.SortFunc(members, func(a, b Member) int { return int(a.field.ID - b.field.ID) })
	return members
}

// tells says whether the binding of a member can decide anything in another function. Each one that
// is handed on multiplies the states for which that is checked, and session->count = 0 decides nothing.
func (s *State) tells(member *Var) bool {
	b := s.Lookup(member)
	if b == nil {
		return false
	}
	if matters := member.scope.HistoryMatters; matters == nil || matters(member.field.Type) {
		return true
	}
	return slices.ContainsFunc(b.Paths, func(p policy.Value) bool {
		p.Tracked, p.Constant, p.Fresh = false, false, false
		return p != policy.Value{}
	})
}

// SetMembers binds these members of a variable, and forgets its others.
func (s *State) SetMembers(x *Var, members []Member) {
	s.forgetMembers(x)
	for _, m := range members {
		part := x.Member(m.field)
		s.Set(part, Binding{Paths: m.state.Paths})
		s.SetMembers(part, m.state.Members)
	}
}

// Summarize tells how a return leaves the parameters, if its value has a correlation.
// A parameter is nil if it tells nothing of the caller's data.
func (s *State) Summarize(params []*Var, result *Correlation) Summary {
	summary := Summary{Params: make([]Object, len(params)), returns: result.possible()}
	for i, x := range params {
		if x != nil {
			summary.Params[i] = s.objectOf(x, result)
			continue
		}
		unknown := Unknown()
		unknown.cases = casesFor(unknown.Paths, summary.returns)
		summary.Params[i] = unknown
	}
	return summary
}

func (s *State) objectOf(x *Var, result *Correlation) Object {
	project := func(paths ...policy.Value) []policy.Value {
		if x.Inferred && x.parent == nil {
			return Project(paths, false)
		}
		return paths
	}
	o := Object{Paths: project(s.get(x).Paths...)}
	for _, c := range s.cases(x, result) {
		o.cases = joinCases(o.cases, casesFor(project(c.path), c.numbers))
	}
	for _, m := range s.Members(x) {
		o.Members = append(o.Members, Member{m.field, s.objectOf(x.Member(m.field), result)})
	}
	return o
}

// Call is a call that has come back.
type Call struct {
	Summary
	// Predicate is that of its result, which is to tell of the arguments. It is nil if correlations are not followed.
	Predicate *Predicate
}

// ApplyWritten gives a variable and its members the typestate in which a call left argument i.
func (s *State) ApplyWritten(x *Var, call *Call, i int) {
	s.forgetMembers(x)
	s.apply(x, call.Params[i], call, false)
}

// ApplyRead is ApplyWritten for a pointer to const. The call may have added endorsements, and has taken none.
func (s *State) ApplyRead(x *Var, call *Call, i int) { s.apply(x, call.Params[i], call, true) }

func (s *State) apply(x *Var, left Object, call *Call, readOnly bool) {
	b := s.get(x)
	before := b.Paths
	if !readOnly {
		b, before = Binding{}, before[:1]
	}
	b.Paths = nil
	for _, p := range left.Paths {
		b.Paths = JoinPaths(b.Paths, pathsAfter(before, p, readOnly)...)
	}
	s.Set(x, b)

	var cases []pathCase
	for _, c := range left.cases {
		cases = joinCases(cases, casesFor(pathsAfter(before, c.path, readOnly), c.numbers))
	}
	if call.Predicate != nil && len(cases) > 1 {
		call.Predicate.correlate(call.returns, x, cases)
	}
	for _, m := range left.Members {
		s.apply(x.Member(m.field), m.state, call, readOnly)
	}
}

// pathsAfter gives the caller's paths the typestate of one path of the callee.
func pathsAfter(before []policy.Value, left policy.Value, readOnly bool) []policy.Value {
	after := slices.Clone(before)
	for i := range after {
		p := &after[i]
		if readOnly {
			p.Endorsed = p.Endorsed.Union(left.Endorsed)
			p.Tracked = p.Tracked || left.Tracked && len(before) == 1
		} else {
			p.Endorsed = p.Held.Union(left.Endorsed)
			p.Tracked = left.Tracked
		}
	}
	return after
}
