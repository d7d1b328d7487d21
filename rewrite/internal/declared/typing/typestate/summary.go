package typestate

// This file has typestates as they cross a call, apart from the variables on either side.

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/declared/typing/intset"
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Object is the typestate of an argument or a result.
type Object struct {
	// Paths is nil as long as nothing has told, as for a function that has not been seen to return.
	Paths   []policy.Value
	Trails  trail.List
	Members []Member
	// cases correlate the paths that a function leaves with its result.
	cases []pathCase
}

// Member is the typestate of one member of an Object.
type Member struct {
	field *ir.Field
	state Object
}

// Summary is what a function does for its caller. The zero Summary is that of one which does not return.
type Summary struct {
	// Params are as the function leaves them.
	Params []Object
	Result Object
	// returns are the numbers that the result may be.
	returns intset.Set
}

// Unknown is an object that is out of sight, and has no endorsement.
func Unknown() Object { return Object{Paths: []policy.Value{{}}} }

// IsUnknown says whether the object tells no more than Unknown.
func (o *Object) IsUnknown() bool {
	return len(o.Members) == 0 && !slices.ContainsFunc(o.Paths, func(p policy.Value) bool { return p != policy.Value{} })
}

// Join is the object that allows for both.
func (o Object) Join(other Object) Object {
	switch {
	case o.Paths == nil:
		return other
	case other.Paths == nil:
		return o
	}
	both := Object{Paths: JoinPaths(o.Paths, other.Paths...), Trails: o.Trails, cases: joinCases(o.cases, other.cases)}
	for _, m := range slices.Concat(o.Members, other.Members) {
		if both.indexOf(m.field) < 0 {
			both.Members = append(both.Members, Member{m.field, o.member(m.field).Join(other.member(m.field))})
		}
	}
	return both
}

func (o *Object) indexOf(f *ir.Field) int {
	return slices.IndexFunc(o.Members, func(m Member) bool { return m.field == f })
}

// member gives what is known of a member. One that is not listed is unknown, whatever the result is.
func (o *Object) member(f *ir.Field) Object {
	if i := o.indexOf(f); i >= 0 {
		return o.Members[i].state
	}
	unlisted := Unknown()
	for _, c := range o.cases {
		unlisted.cases = joinCases(unlisted.cases, casesFor(unlisted.Paths, c.numbers))
	}
	return unlisted
}

// Join is the summary that allows for both.
func (s Summary) Join(other Summary) Summary {
	both := Summary{
		Params:  make([]Object, max(len(s.Params), len(other.Params))),
		Result:  s.Result.Join(other.Result),
		returns: s.returns.Union(other.returns),
	}
	copy(both.Params, s.Params)
	for i, p := range other.Params {
		both.Params[i] = both.Params[i].Join(p)
	}
	return both
}

// Param is how the function leaves argument i.
func (s *Summary) Param(i int) Object {
	if i >= len(s.Params) {
		return Object{}
	}
	return s.Params[i]
}

// Key is equal for summaries that differ at most in their trails.
func (s *Summary) Key() string {
	key := appendKeys(nil, s.Params)
	key = s.Result.appendKey(key)
	return string(s.returns.AppendKey(key))
}

// Key is equal for lists of arguments that differ at most in their trails.
func Key(args []Object) string { return string(appendKeys(nil, args)) }

func appendKeys(key []byte, objects []Object) []byte {
	for i := range objects {
		key = objects[i].appendKey(key)
	}
	return key
}

func (o *Object) appendKey(key []byte) []byte {
	for _, p := range o.Paths {
		key = p.AppendKey(key)
		key = p.Loose.AppendKey(key)
		key = p.Held.AppendKey(key)
		key = strconv.AppendBool(key, p.Tracked)
	}
	for _, c := range o.cases {
		key = c.path.AppendKey(key)
		key = strconv.AppendBool(key, c.path.Tracked)
		key = c.numbers.AppendKey(key)
	}
	for _, m := range o.Members {
		key = strconv.AppendInt(append(key, '.'), int64(m.field.ID), 10)
		key = m.state.appendKey(key)
	}
	return append(key, ')')
}
