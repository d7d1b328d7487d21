package bounds

// This file splits a question into cases, until each passes or one fails for good.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/dominance"
	"flowcc/rewrite/internal/ir/violation"
)

// knowledge is what one case knows, and the points that it may be split at.
type knowledge struct {
	conditions []scoped[condition]
	cleanings  []scoped[cleaning]
	granted    []scoped[*fault]
	points     []scoped[splitPoint]
	// seeksSize says that the case it was split from passed, with a size or a limit that was not known.
	seeksSize bool
	// standing is then what that case left open.
	standing standing
	// These count towards their limits.
	addressSplits, flagSplits int
}

type search struct {
	*Program
	goal   goal
	budget budget
	knowledge
	// innermost is the scope of the goal, and calls lead from there to outermost.
	innermost, outermost *scope
	calls                []ir.Point
	// grants is nil but in the search of followsFrom.
	grants *grants
	// wantsAllFaults says that the faults become errors. For any other question one is enough.
	wantsAllFaults bool
	// sawInfeasible says that a fault has turned out to be on a path that cannot be taken.
	sawInfeasible bool
	// tested says that some case passed with an untrusted number in it, and passed sums up the bounds of those.
	tested bool
	passed storedBound
	// wasTainted says that the goal had an untrusted number in it before the case was split.
	wasTainted bool
	// tight says that some case passed with less than slack to spare.
	tight bool
	// givenUp has the calls, outward from the goal, of each case that a limit on the work has ended.
	givenUp [][]ir.Point
	// settled sums up what the cases that passed have left open.
	settled standing
}

const noBlock = dominance.None

// outcome is what a case and all its parts come to.
type outcome struct {
	faults []fault
	// passes says that there is no fault in some chain of calls.
	passes bool
}

func (p *Program) startSearch(f *function, g goal, cases int) *search {
	s := &search{Program: p, goal: g, budget: newBudget(cases), innermost: newScope(scope{f: f})}
	s.outermost, s.settled.values, s.standing.values = s.innermost, linear.Empty, linear.AnyNumber
	return s
}

// newSearch starts one that knows what holds before an instruction.
func (p *Program) newSearch(f *function, at ir.Value, g goal, cases int) *search {
	s := p.startSearch(f, g, cases)
	s.learnBefore(s.innermost, at)
	return s
}

// settle ends a case with no fault.
func (s *search) settle() {
	if s.standing.doubt.GaveUp() {
		s.givenUp = append(s.givenUp, slices.Clone(s.calls))
	}
	s.settled = standing{max(s.settled.doubt, s.standing.doubt), s.settled.values.Hull(s.standing.values)}
}

// giveUp ends a case that the budget has no room for.
func (s *search) giveUp() {
	if s.seeksSize {
		s.settle()
	} else {
		s.settled.doubt, s.givenUp = violation.TooManyCases, append(s.givenUp, slices.Clone(s.calls))
	}
}

// learnBefore adds what holds on all paths from the start of a function to an instruction.
func (s *search) learnBefore(in *scope, at ir.Value) {
	s.learn(in, in.f.body.BlockOf(at), at, noBlock)
}

// learn adds what holds before an instruction of a block, going up the dominators until stop.
func (s *search) learn(in *scope, number int32, before ir.Value, stop int32) {
	for f := in.f; number != stop; {
		owner, block := in.owner(number), &f.blocks[number]
		for _, at := range slices.Backward(block.writes) {
			if call := f.body.At(at); at < before && call.Op == ir.Call {
				s.learnOfCall(owner, splitPoint{number, at}, call)
			}
		}
		s.learnGranted(owner, number, before)
		if number == 0 || in.startsAt(number) {
			return
		}
		s.addConditions(owner, f.conditionsOnEntry(number))
		if (block.loop == nil || f.isJumpedInto(number)) && len(block.predecessors) > 1 {
			s.points = append(s.points, scoped[splitPoint]{splitPoint{block: number}, owner})
		}
		number = f.dominators.Immediate(number)
		before = f.body.Blocks[number].End
	}
}

func (s *search) learnOfCall(in *scope, point splitPoint, call *ir.Instr) {
	for _, c := range in.f.cleanedBy(point.call) {
		s.cleanings = append(s.cleanings, scoped[cleaning]{c, in})
	}
	if s.callee(in.f.body, call) != nil && len(in.f.testedAt(point)) > 0 {
		s.points = append(s.points, scoped[splitPoint]{point, in})
	}
}

func (s *search) addConditions(in *scope, conditions []condition) {
	for _, c := range conditions {
		s.conditions = append(s.conditions, scoped[condition]{c, in})
	}
}

// run judges the current case, and splits it if that may change the answer.
func (s *search) run() outcome {
	if !s.budget.pay(s.seeksSize) {
		s.giveUp()
		return outcome{passes: s.seeksSize}
	}
	v, verdict := s.judgeCase()
	fails := verdict.fault != nil
	if !fails && !s.seeksSize && !s.goal.ranges {
		s.budget.sizeCasesEnd = max(0, s.budget.sizeCases-maxSizeCasesInARow)
	}
	s.seeksSize, s.standing, s.tested = !fails, verdict.standing, s.tested || verdict.tested
	if !fails && (verdict.focus == nil || !s.budget.hasSizeCases()) {
		defer v.release()
		s.settle()
		return outcome{passes: !v.prover.Infeasible()}
	}
	next, canSplit := v.nextSplit(&verdict)
	needsCallers := !canSplit && v.needsCallers(&verdict)
	changesInCycle := needsCallers && fails && v.changesInCycle(&verdict)
	v.release()
	// Feasibility is costly, so it is tested only before reporting, or once an infeasible path has been seen.
	aboutToReport := !canSplit && (!needsCallers || s.outermost == s.innermost)
	switch {
	case fails && (aboutToReport || s.sawInfeasible) && s.isInfeasible():
		s.sawInfeasible = true
		return outcome{}
	case canSplit && next.of.call != 0:
		return s.splitAtCall(next)
	case canSplit:
		return s.splitAtJoin(next, fails)
	case needsCallers:
		out := s.splitByCaller(fails)
		if fails && out.faults == nil && (changesInCycle || !out.passes && s.unfollowedCalls() != nil) {
			s.giveUp()
		}
		return out
	case !fails:
		s.settle()
		return outcome{passes: true}
	}
	if s.hasRecursed() && !verdict.fault.isPlain {
		s.giveUp()
		return outcome{}
	}
	verdict.fault.Calls, verdict.fault.bySearch = slices.Clone(s.calls), true
	return outcome{faults: []fault{*verdict.fault}}
}

func (s *search) isInfeasible() bool {
	v := s.newView()
	defer v.release()
	v.assumeAll()
	return v.prover.Infeasible() || v.testsOutsideRange()
}

// splitAtJoin makes a case of each way into a block. fails says that the case has a fault as it stands.
func (s *search) splitAtJoin(join scoped[splitPoint], fails bool) outcome {
	known, block := s.knowledge, &join.in.f.blocks[join.of.block]
	edges := block.predecessors
	if block.loop != nil {
		edges = slices.Clone(edges)
		slices.Reverse(edges) // a later round is the likelier to fail, and the first may use up the budget
	}
	defer func() {
		s.knowledge = known
		delete(join.in.joins, join.of.block)
	}()
	var all outcome
	for _, edge := range edges {
		s.take(join, edge, known)
		out := s.run()
		if out.faults != nil && fails && block.loop == nil && s.isTestedOnAnotherPath(join, edge, known) {
			out.blameOnePath()
		}
		if s.isFinal(out) {
			return out
		}
		all.add(out)
	}
	return all
}

// isFinal says whether one part of a case answers for the whole. It does not if only some callers are at fault: another part may blame others.
func (s *search) isFinal(part outcome) bool {
	standsHere := func(found fault) bool { return len(found.Calls) <= len(s.calls) }
	return part.faults != nil && (!s.wantsAllFaults || slices.ContainsFunc(part.faults, standsHere))
}

// add takes in one part of a case. It keeps one fault for each place.
func (o *outcome) add(part outcome) {
	o.passes = o.passes || part.passes
	for _, found := range part.faults {
		if !slices.ContainsFunc(o.faults, func(other fault) bool { return slices.Equal(other.Calls, found.Calls) }) {
			o.faults = append(o.faults, found)
		}
	}
}

func (s *search) isTestedOnAnotherPath(join scoped[splitPoint], failed ir.Edge, known knowledge) bool {
	for _, edge := range join.in.f.blocks[join.of.block].predecessors {
		s.take(join, edge, known)
		if edge != failed && s.passesByTest() {
			return true
		}
	}
	return false
}

func (s *search) passesByTest() bool {
	v := s.newView()
	defer v.release()
	verdict := v.judge()
	return verdict.tested && verdict.doubt == violation.NoDoubt
}

func (o outcome) blameOnePath() {
	for i := range o.faults {
		if o.faults[i].Lack == violation.NoTest {
			o.faults[i].Lack = violation.OnePath
		}
	}
}

// take makes the case in which control came into a block by one edge.
func (s *search) take(join scoped[splitPoint], edge ir.Edge, known knowledge) {
	f, from, number := join.in.f, join.in, join.of.block
	if f.isBackEdge(edge, number) {
		from = newScope(scope{f: f, later: join.in, loop: f.blocks[number].loop, level: join.in.level, depth: join.in.depth})
	}
	s.knowledge = known
	join.in.joins[number] = takenEdge{edge, from}
	s.addConditions(from, f.conditionsAlong(edge))
	s.learn(from, edge.From, f.body.Blocks[edge.From].End, f.dominators.Immediate(number))
}

// splitAtCall makes a case of each return of the function that is called.
func (s *search) splitAtCall(point scoped[splitPoint]) outcome {
	known, caller, call := s.knowledge, point.in, point.of.call
	g := s.function(s.callee(caller.f.body, caller.f.body.At(call)))
	defer func() {
		s.knowledge = known
		delete(caller.exits, call)
	}()
	var all outcome
	for _, at := range g.returns {
		inner := newScope(scope{f: g, caller: caller, call: call, level: caller.level, depth: caller.depth + 1})
		s.knowledge = known
		caller.exits[call] = takenReturn{at, inner}
		s.learnBefore(inner, at)
		out := s.run()
		if s.isFinal(out) {
			return out
		}
		all.add(out)
	}
	return all
}

// callersOfOutermost lists the calls that the search can go on to.
func (s *search) callersOfOutermost() []ir.Point {
	if s.outermost.level >= maxLevel {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.callersOf(s.outermost.f.body)), func(call ir.Point) bool {
		return !s.isMade(call) || s.closesCycle(call)
	})
}

func (p *Program) isMade(call ir.Point) bool {
	return call.Body.Func != nil && p.function(call.Body).runs(call.Instr)
}

// maxBlamedCalls is how many calls of a helper get an error each. If more fail, the helper lacks the test.
const maxBlamedCalls = 5

// splitByCaller makes a case of each call of the outermost function. If some pass,
// that function is a helper which is right for others, and the errors stand at the calls that do not.
func (s *search) splitByCaller(fails bool) outcome {
	known, inner, callers := s.knowledge, s.outermost, s.callersOfOutermost()
	var all outcome
	isHelper := false
	for i, call := range callers {
		if !fails && !s.budget.hasSizeCases() || s.budget.totalCases < 0 {
			s.knowledge, s.calls = known, append(s.calls[:inner.level], call)
			s.giveUp()
			all.passes = all.passes || !fails
			break
		}
		s.outermost = newScope(scope{f: s.function(call.Body), level: inner.level + 1, isCalledAgain: call.Body == inner.f.body})
		inner.caller, inner.call = s.outermost, call.Instr
		s.knowledge = known
		s.calls = append(s.calls[:inner.level], call)
		s.learnBefore(s.outermost, call.Instr)
		// Each call gets its share, so that a hard one does not hide the others.
		kept := s.budget.cases - max(leastCallerShare, 2*s.budget.cases/(len(callers)-i+1))
		if !fails || inner.level > 0 && s.budget.cases < leastCallerShare {
			kept = 0
		}
		s.budget.cases -= kept
		out := s.run()
		s.budget.cases = max(0, max(0, s.budget.cases)+kept)
		all.faults = append(all.faults, out.faults...)
		all.passes = all.passes || out.passes
		isHelper = isHelper || out.passes && isDirectCall(call) && call.Body != inner.f.body
		if s.goal.symbol != nil && (all.faults != nil || s.settled.doubt.GaveUp()) {
			break // one call is enough to answer no
		}
	}
	s.knowledge, s.calls, s.outermost = known, s.calls[:inner.level], inner
	inner.caller = nil
	faults := placeFaults(all.faults, inner.level, isHelper)
	if len(faults) > maxBlamedCalls {
		faults = placeFaults(faults, inner.level, false)
	}
	return outcome{faults, isHelper || all.passes && faults == nil}
}

// placeFaults moves the faults in to a level, but for those that the callers of a helper are to blame for. It keeps one for each place.
func placeFaults(all []fault, level int, isHelper bool) (faults []fault) {
	for _, found := range all {
		if !isHelper || found.level <= level {
			found.Calls = found.Calls[:level]
		}
		if !slices.ContainsFunc(faults, func(other fault) bool { return slices.Equal(other.Calls, found.Calls) }) {
			faults = append(faults, found)
		}
	}
	return faults
}

// openCalls lists where the search gave up, but for what an error stands for: on each such way outward, the first call that leads to no error.
func (s *search) openCalls(faults []fault) (open []ir.Point) {
	for _, way := range s.givenUp {
		shared, isBlamed := 0, false
		for _, found := range faults {
			own := sharedCalls(way, found.Calls)
			shared, isBlamed = max(shared, own), isBlamed || own == len(found.Calls)
		}
		if !isBlamed && len(way) > 0 {
			open = append(open, way[min(shared, len(way)-1)])
		}
	}
	return open
}

func sharedCalls(a, b []ir.Point) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
