package bounds

// This file splits a question into cases, until each passes or one fails for good.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

// Limits on one search. A case that they cut off passes: the aim is few false errors, and no proof.
const (
	// useBudget is how many cases are judged to clear one use of a fault, and storeBudget one store.
	useBudget, storeBudget = 400, 40
	// overdraft is how many times that the shares of all the callers may come to.
	overdraft = 3
	// patience is how many searches of one function may use up a budget to no avail. The later ones get a quarter.
	patience = 2
	// doubtBudget is how many more may go to finding the sizes and limits for a number that has a test, and doubtSpell in a row.
	doubtBudget, doubtSpell = 128, 32
	// maxAddressSplits is how often one case is split only to learn where a number was read.
	maxAddressSplits = 3
	// maxFlagSplits is how often it is split only to learn whether control can get there.
	maxFlagSplits = 3
	// maxDepth is how many calls are followed inward, and maxLevel how many outward.
	maxDepth, maxLevel = 5, 8
)

// knowledge is what one case knows, and the events that it has not been split at.
type knowledge struct {
	conditions []scoped[condition]
	cleanings  []scoped[cleaning]
	events     []scoped[event]
	// doubting says that the case it was split from passed, and the others count towards their limits.
	doubting                  bool
	addressSplits, flagSplits int
}

type search struct {
	*Program
	goal goal
	knowledge
	// home is the scope of the goal, and top the outermost one.
	home, top *scope
	// calls lead from home to top.
	calls          []Site
	budget, doubts int
	// credit is what is left of the overdraft.
	credit int
	// doubtsEnd is what doubts may fall to in the current spell.
	doubtsEnd int
	// wary says that a fault has turned out to be on an impossible path. From then on that is asked before each split.
	wary bool
	// measured sums up the cases that passed with an untrusted number in them.
	measured storedBound
	tested   bool
	// wasSuspect says that the goal had an untrusted number in it before the case was split.
	wasSuspect bool
	// tight says that some case passed with less than slack to spare.
	tight bool
}

// outcome is what a case and all its parts come to.
type outcome struct {
	faults []fault
	// passes says that there is no fault in some chain of calls.
	passes bool
}

func (p *Program) newSearch(f *function, at ir.Value, g goal, budget int) *search {
	s := &search{Program: p, goal: g, budget: budget, credit: budget * overdraft, doubts: doubtBudget, home: newScope(scope{f: f})}
	s.top = s.home
	s.learn(s.home, f.body.BlockOf(at), at, -1)
	return s
}

// learn adds what holds before an instruction of a block, going up the dominators until stop.
func (s *search) learn(in *scope, number int32, before ir.Value, stop int32) {
	for f := in.f; number != stop; {
		owner, block := in.owner(number), &f.blocks[number]
		for _, at := range slices.Backward(block.writes) {
			if call := f.body.At(at); at < before && call.Op == ir.Call {
				s.learnOfCall(owner, number, at, call)
			}
		}
		if number == 0 || in.loop != nil && number == in.loop.head {
			return
		}
		s.assume(owner, f.entering(number))
		if block.loop == nil && len(block.into) > 1 {
			s.events = append(s.events, scoped[event]{event{block: number}, owner})
		}
		number = block.dominator
		before = f.body.Blocks[number].End
	}
}

func (s *search) learnOfCall(in *scope, number int32, at ir.Value, call *ir.Instr) {
	for _, c := range in.f.cleanedBy(at) {
		s.cleanings = append(s.cleanings, scoped[cleaning]{c, in})
	}
	if s.callee(in.f.body, call) != nil && len(in.f.mentions(event{number, at})) > 0 {
		s.events = append(s.events, scoped[event]{event{number, at}, in})
	}
}

func (s *search) assume(in *scope, conditions []condition) {
	for _, c := range conditions {
		s.conditions = append(s.conditions, scoped[condition]{c, in})
	}
}

// run judges the current case, and splits it if that may change the answer.
func (s *search) run() outcome {
	if !s.pay() {
		return outcome{passes: s.doubting}
	}
	v := s.newView()
	verdict := v.judge()
	if verdict.fault == nil && !s.doubting {
		s.doubtsEnd = max(0, s.doubts-doubtSpell)
	}
	if s.doubting = verdict.fault == nil; s.doubting && (verdict.focus == nil || s.doubts <= s.doubtsEnd) {
		defer v.release()
		return outcome{passes: !v.impossible}
	}
	next, found := s.nextEvent(v, &verdict)
	goesOn := !found && s.goal.outward && slices.ContainsFunc(slices.Concat(verdict.focus, verdict.addresses), v.needsCaller) && len(s.callersOfTop()) > 0
	v.release()
	switch {
	case verdict.fault != nil && (s.wary || !found && (!goesOn || s.top == s.home)) && s.isImpossible():
		s.wary = true
		return outcome{}
	case found && next.of.at != 0:
		return s.splitCall(next)
	case found:
		return s.splitJoin(next, verdict.fault)
	case goesOn:
		return s.splitCallers(verdict.fault != nil)
	case verdict.fault == nil:
		return outcome{passes: true}
	}
	verdict.fault.Calls = slices.Clone(s.calls)
	return outcome{faults: []fault{*verdict.fault}}
}

// pay charges a case to the budget that it was split for, and says whether that could bear it.
func (s *search) pay() bool {
	if !s.doubting {
		s.budget--
		s.credit--
		return s.budget >= 0 && s.credit >= 0
	} else if s.doubts <= s.doubtsEnd {
		return false
	}
	s.doubts--
	return true
}

func (s *search) isImpossible() bool {
	v := s.newView()
	defer v.release()
	v.thorough = true
	v.gather()
	return v.impossible
}

// splitJoin makes a case of each way into a block.
func (s *search) splitJoin(e scoped[event], before *fault) outcome {
	known, ways := s.knowledge, e.in.f.blocks[e.of.block].into
	if e.in.f.blocks[e.of.block].loop != nil {
		ways = slices.Clone(ways)
		slices.Reverse(ways) // a later round is the likelier to fail, and the first may use up the budget
	}
	defer func() {
		s.knowledge = known
		delete(e.in.joins, e.of.block)
	}()
	var all outcome
	for _, edge := range ways {
		s.take(e, edge, known)
		out := s.run()
		if all.passes = all.passes || out.passes; out.faults != nil {
			if before != nil && e.in.f.blocks[e.of.block].loop == nil && slices.ContainsFunc(ways, func(other ir.Edge) bool {
				s.take(e, other, known)
				return other != edge && s.passesByTest()
			}) {
				out.onOnePath()
			}
			return out
		}
	}
	return all
}

func (s *search) passesByTest() bool {
	v := s.newView()
	defer v.release()
	return v.judge().tested
}

func (o outcome) onOnePath() {
	for i := range o.faults {
		if o.faults[i].Lack == violation.NoTest {
			o.faults[i].Lack = violation.OnePath
		}
	}
}

// take makes the case in which control came into a block by one edge.
func (s *search) take(e scoped[event], edge ir.Edge, known knowledge) {
	f, from := e.in.f, e.in
	block := &f.blocks[e.of.block]
	if f.goesBack(edge, e.of.block) {
		from = newScope(scope{f: f, later: e.in, loop: block.loop, level: e.in.level, depth: e.in.depth})
	}
	s.knowledge, e.in.joins[e.of.block] = known, way{edge, from}
	s.assume(from, f.along(edge))
	s.learn(from, edge.From, f.body.Blocks[edge.From].End, block.dominator)
}

// splitCall makes a case of each return of the function that is called.
func (s *search) splitCall(e scoped[event]) outcome {
	known, g := s.knowledge, s.function(s.callee(e.in.f.body, e.in.f.body.At(e.of.at)))
	defer func() {
		s.knowledge = known
		delete(e.in.exits, e.of.at)
	}()
	var all outcome
	for _, at := range g.returns {
		inner := newScope(scope{f: g, caller: e.in, call: e.of.at, level: e.in.level, depth: e.in.depth + 1})
		s.knowledge, e.in.exits[e.of.at] = known, exit{at, inner}
		s.learn(inner, g.body.BlockOf(at), at, -1)
		out := s.run()
		if all.passes = all.passes || out.passes; out.faults != nil {
			return out
		}
	}
	return all
}

// callersOfTop lists the calls that the search can go on to.
func (s *search) callersOfTop() []Site {
	if s.top.level >= maxLevel {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.callersOf(s.top.f.body)), func(call Site) bool {
		return s.home.isIn(call.Body) || call.Body.Func == nil || s.function(call.Body).blocks[call.Body.BlockOf(call.Instr)].order == 0
	})
}

// splitCallers makes a case of each call of the outermost function. If some pass,
// that function is shared, and the errors stand at the calls that do not.
func (s *search) splitCallers(fails bool) outcome {
	known, inner, callers := s.knowledge, s.top, s.callersOfTop()
	all, shared := outcome{}, false
	for i, call := range callers {
		if !fails && s.doubts <= s.doubtsEnd || s.credit < 0 {
			all.passes = all.passes || !fails
			break
		}
		s.top = newScope(scope{f: s.function(call.Body), level: inner.level + 1})
		s.knowledge, s.calls, inner.caller, inner.call = known, append(s.calls[:inner.level], call), s.top, call.Instr
		s.learn(s.top, call.Body.BlockOf(call.Instr), call.Instr, -1)
		// Each call gets its share, so that a hard one does not hide the others.
		const least = 24
		kept := s.budget - max(least, 2*s.budget/(len(callers)-i+1))
		if !fails || inner.level > 0 && s.budget < least {
			kept = 0
		}
		s.budget -= kept
		out := s.run()
		s.budget = max(0, max(0, s.budget)+kept)
		all.faults = append(all.faults, out.faults...)
		all.passes, shared = all.passes || out.passes, shared || out.passes && call.Body.Callee(call.Body.At(call.Instr)) != nil
	}
	s.knowledge, s.calls, s.top, inner.caller = known, s.calls[:inner.level], inner, nil
	var faults []fault
	for _, found := range all.faults {
		if !shared || found.level <= inner.level {
			found.Calls = found.Calls[:inner.level]
		}
		if !slices.ContainsFunc(faults, func(other fault) bool { return slices.Equal(other.Calls, found.Calls) }) {
			faults = append(faults, found)
		}
	}
	return outcome{faults, shared || all.passes && faults == nil}
}
