// Package bounds decides whether a number that a sender has a say in fits the buffer that it is used with or,
// if the size of that is not known, whether an untrusted number is bounded. It follows no label: the flow graph tells it which values may be untrusted.
//
// Each value of a function is a linear expression over symbols, and each test is an
// inequality between such expressions. A use is first judged by the tests that dominate
// it. If that does not settle it, the search splits into cases, one for each path
// into a join, each return of a helper and each caller, until every case passes
// or one fails that nothing more can be learnt about.
//
// The files fall into three parts:
//
//	what a function computes   effects types function value memory call condition loop step pace update untouched measure driver length digits match unequal vector
//	one case                   scope view pure assume wrap judge capacity sizer fit likely kept room overlay sizeless unfit fault
//	the search                 use budget search split cycle ranges bounded stored clean overwrite word cursor pair repeat follow
//
// Package prover does the arithmetic. Package guess lists all that is taken for granted, also in this package.
package bounds

// This file has what the rest of flowcc sees of the package.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// Fault is a use of a number that is not bounded.
type Fault struct {
	// Point is the use, and Value the number or the pointer.
	ir.Point
	Value ir.Value
	Sink  library.Sink
	// Calls lead outward from the use to the call where the error stands, if that is not the use.
	Calls []ir.Point
	Lack  violation.Lack
	// Most is the largest index or end that the tests allow, and Capacity the length of the buffer. Both may be 0.
	Most, Capacity int64
	// Taint is that of the number at fault.
	Taint untrusted.Taint
	// Repeats is an earlier fault that the same test would mend, or nil. SharesStorage is one whose number the program keeps in the same place.
	Repeats, SharesStorage *Fault
}

// Undecided is a use that is neither proved nor refuted.
type Undecided struct {
	ir.Point
	Value ir.Value
	Doubt violation.Doubt
}

// Answers is what the uses of numbers in a program come to.
type Answers struct {
	// Uses counts those that the rules have something to say of.
	Uses      int
	Faults    []*Fault
	Undecided []Undecided
	Open      []OpenUse
}

// OpenUse is a use that has a fault at some calls, and that the search gave up on at other Calls.
type OpenUse struct {
	ir.Point
	Calls []ir.Point
}

// Program is what is known of a program so far. Functions are only looked at when a question leads there.
type Program struct {
	labels    untrusted.Labels
	work      *plan.Budget
	bodies    []*ir.Body
	functions map[*ir.Body]*function
	// symbols has those of all the functions.
	symbols linear.Table
	effects
	ranges
	boundedness boundedness
	// These remember what the stores to memory say of it.
	storedBounds map[*linear.Symbol]*storedBound
	originBounds map[originKey]*storedBound
	capacities   map[action]int64
	sizers       map[action][]sizer
	pairs        map[*ir.Field]*pairedLength
	// These remember the answers of measureOf, extendedRecords and ownRecords.
	measures      map[*linear.Symbol]untrusted.Taint
	extended, own map[*ir.Record]bool
	// presets has the integers of all braced lists, and narrowSums the hashes of the sums that noteSum has seen.
	presets    map[action]linear.Interval
	narrowSums map[uint64]bool
	// upkeeps remembers the answers of upkeepOf.
	upkeeps map[action]upkeep
	// countTests remembers the answers of looksAfter.
	countTests map[countTest]bool
	// shortTexts remembers the answers of isShortAtEachStore.
	shortTexts map[keptText]bool
	// sizedByInput remembers the answers of isSizedByInput for parameters.
	sizedByInput map[*linear.Symbol]bool
	// words has the words that symbols count the letters of.
	words map[*linear.Symbol]*word
	// textMeasured has the text that a Measure is the length of, if a call has just written it.
	textMeasured map[*linear.Symbol]linear.Expr
	// shortfalls has, for the result of a strncmp, what is at most 0 if that is 0.
	shortfalls map[*linear.Symbol]linear.Expr
	// spareViews have been released.
	spareViews []*view
}

// New starts on the bodies of a linked program.
func New(bodies []*ir.Body, labels untrusted.Labels, work *plan.Budget) *Program {
	p := &Program{
		labels: labels, work: work, bodies: bodies, functions: map[*ir.Body]*function{},
		measures: map[*linear.Symbol]untrusted.Taint{}, ranges: newRanges(), boundedness: newBoundedness(),
		presets: map[action]linear.Interval{}, narrowSums: map[uint64]bool{}, textMeasured: map[*linear.Symbol]linear.Expr{},
		shortfalls: map[*linear.Symbol]linear.Expr{}, shortTexts: map[keptText]bool{}, countTests: map[countTest]bool{},
		pairs: map[*ir.Field]*pairedLength{}, sizedByInput: map[*linear.Symbol]bool{},
		storedBounds: map[*linear.Symbol]*storedBound{}, originBounds: map[originKey]*storedBound{},
		capacities: map[action]int64{}, sizers: map[action][]sizer{}, upkeeps: map[action]upkeep{}, words: map[*linear.Symbol]*word{},
	}
	p.findEffects()
	return p
}

// Judge judges all the uses of numbers.
func (p *Program) Judge() Answers {
	var all Answers
	var faults []*fault
	for _, b := range p.bodies {
		if b.Func == nil {
			continue
		}
		p.work.SpendOn(b, plan.StepsPerInstr*len(b.Instrs))
		j := judgement{function: p.function(b), Answers: &all, judged: map[useKey][]judgedUse{}}
		j.prepare().eachUse(j.add)
		faults = append(faults, j.found...)
	}
	linkRepeats(faults)
	linkConsequences(faults)
	for _, found := range faults {
		all.Faults = append(all.Faults, &found.Fault)
	}
	return all
}

// judgement is the state of Judge for one function.
type judgement struct {
	*function
	*Answers
	spent exhaustion
	// judged has the uses that speak for any like them further on.
	judged map[useKey][]judgedUse
	found  []*fault
}

type judgedUse struct {
	use
	counts bool
	doubt  violation.Doubt
}

func (j *judgement) add(u use) {
	like := j.judged[u.key()]
	i := slices.IndexFunc(like, func(earlier judgedUse) bool { return earlier.covers(&u) && j.dominates(earlier.at, u.at) })
	var answer judgedUse
	if i >= 0 {
		answer = like[i]
	} else {
		answer = j.search(u)
	}
	if u.digits != nil && !answer.fails && answer.doubt == violation.NoDoubt && !j.holdsAllDigits(&u) {
		answer.counts, answer.doubt = true, violation.SmallRange
	}
	if answer.counts {
		j.Uses++
	}
	if answer.doubt != violation.NoDoubt {
		j.Undecided = append(j.Undecided, Undecided{ir.Point{Body: j.body, Instr: u.at}, u.value, answer.doubt})
	}
}

func (j *judgement) search(u use) judgedUse {
	s := j.newSearch(j.function, u.at, u.goal, useBudget)
	s.wantsAllFaults = true
	j.spent.cut(&s.budget)
	faults := s.run().faults
	if faults == nil {
		faults = j.refuseCursor(&u)
	}
	if faults == nil {
		faults = j.refusePair(&u)
	}
	u.tight, u.fails = s.tight || u.pointer != nil && j.lengthBeside(*u.pointer) != nil, faults != nil
	answer := judgedUse{use: u, counts: s.tested || u.fails || s.settled.doubt != violation.NoDoubt}
	if !u.fails {
		j.spent.count(&s.budget)
		answer.doubt = s.settled.doubt
	}
	if !u.fails || u.isMovedElsewhere() {
		j.judged[u.key()] = append(j.judged[u.key()], answer)
	}
	if calls := s.openCalls(faults); u.fails && calls != nil {
		j.Open = append(j.Open, OpenUse{ir.Point{Body: j.body, Instr: u.at}, calls})
	}
	for _, found := range faults {
		j.found = append(j.found, found.atUse(j.function, &u))
	}
	return answer
}

// Depth counts the faults through which this one repeats the one that stands for it.
func (f *Fault) Depth() (depth int) {
	for ; f.Repeats != nil; f = f.Repeats {
		depth++
	}
	return depth
}
