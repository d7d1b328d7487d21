// Package check runs the checks on the flow graph. Each check lists its sinks:
// the nodes that some labels must not reach. The rest of the package finds which
// do, decides where each error stands, and retraces the label's way.
package check

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// checker is the state of all the checks of a program.
type checker struct {
	*plan.Plan
	*summary.Solver
	g     *graph.Graph
	typed *typing.Result
	found []*violation.Violation
	// errors has the routes from the refusals to the violations. refusalAt and byPosition find those that are known already.
	errors     *placer
	refusals   []*refusal
	refusalAt  map[refusalKey]*refusal
	byPosition map[position]*violation.Violation
	// witnesses has the stops at which each violation stands, and reaches the refusals behind it.
	witnesses map[*violation.Violation][]witness
	reaches   map[*violation.Violation][]reach
	// hasTie says that the order of the states has decided which of several values an error names.
	hasTie bool
	// shared remembers what isShared has found, and passing what passesThrough has.
	shared  map[sharedKey]bool
	passing map[blamedState]bool
	// farEnds has the last hops of the long trails that pass each state.
	farEnds map[labelledState][]violation.Hop
	// scratchHops and scratchPassed are the room in which each trail is gathered.
	scratchHops   []violation.Hop
	scratchPassed []passedState
	// entryReach remembers what entryCanReach has found, and senders what sendersOf has.
	entryReach map[labelInGlobals][]bool
	senders    map[labelledState][]violation.Sender
	// targets is set once it is known where labels may get.
	*targets
	// readComparisons has what comparisonAt has read, in order, and comparisonNumbers indexes it.
	readComparisons   []comparison
	comparisonNumbers map[violation.Site]int
	// ignoredLeaks are all that letOut has been told of.
	ignoredLeaks []ignoredLeak
	// holdings has those of the held nodes that hold a secret.
	holdings map[graph.Node]holding
	// near is nil until isNear needs it.
	near *summary.Solver
	// unfollowedAnswers is that of the Outcome.
	unfollowedAnswers []*ir.Body
	// inputChecker is set once untrusted input has been followed.
	inputChecker *checker
	// carriers has what brings its number to each violation of the inputChecker.
	carriers map[*violation.Violation]carrier
	// repeats has the further uses that such a violation stands for.
	repeats map[*violation.Violation][]violation.Site
	numbers Numbers
}

// position is where at most one error of a code stands.
type position struct {
	body  *ir.Body
	instr ir.Value
	at    ir.Span
	code  report.Code
}

func newChecker(p *plan.Plan, typed *typing.Result, g *graph.Graph, solver *summary.Solver) *checker {
	c := &checker{
		Plan: p, Solver: solver, g: g, typed: typed,
		refusalAt: map[refusalKey]*refusal{}, byPosition: map[position]*violation.Violation{},
		witnesses: map[*violation.Violation][]witness{}, reaches: map[*violation.Violation][]reach{},
		shared: map[sharedKey]bool{}, passing: map[blamedState]bool{}, farEnds: map[labelledState][]violation.Hop{},
		entryReach: map[labelInGlobals][]bool{}, senders: map[labelledState][]violation.Sender{},
		comparisonNumbers: map[violation.Site]int{}, holdings: map[graph.Node]holding{},
	}
	c.errors = c.newPlacer(c.report)
	return c
}

// secrecy judges the places whose label is declared: for what is stored there,
// and under the option implicit for what decides whether it is.
func (c *checker) secrecy() { c.judgeAll(c.g.Sinks) }

func (c *checker) tooLarge() []*violation.Violation {
	site := violation.Site{Body: c.Budget.Body, Use: violation.TooLarge, Instr: 1}
	return []*violation.Violation{{Verdict: policy.Refuse(policy.Opaque, policy.Set{}), Site: site}}
}

// refuses says whether a sink does not take a label in a state.
func (c *checker) refuses(sink *graph.Sink, state summary.State, l summary.Label) bool {
	inside := c.Fact(state).Channels&(graph.Members|graph.WrittenInside) != 0
	if sink.Blame == graph.TheSink && c.isReleased(state, &sink.Site) {
		return false
	}
	isOfKind := c.Kind(l) == sink.Kind || c.Kind(l) == graph.Early && sink.Kind == graph.Secret && sink.Reason == policy.Leak
	return isOfKind && !sink.Takes.Has(c.Name(l)) && (!inside || !sink.TakesInside.Has(c.Name(l)))
}

// judgeAll judges some sinks. Those of one statement in several frames count as one.
func (c *checker) judgeAll(sinks []graph.Sink) {
	hits := map[graph.Sink][]summary.State{}
	var reached []graph.Sink
	for _, sink := range sinks {
		if states := c.At(sink.Node, sink.Reads, sink.Ignores); states != nil {
			sink.Node = 0
			if hits[sink] == nil {
				reached = append(reached, sink)
			}
			hits[sink] = append(hits[sink], states...)
		}
	}
	for i, sink := range reached {
		c.judgeStates(&reached[i], hits[sink])
	}
}

// judgeEach is judgeAll for sinks that each count by themselves.
func (c *checker) judgeEach(sinks []graph.Sink) {
	for i := range sinks {
		c.judge(&sinks[i])
	}
}

// judge reports the labels that reach a sink and that it does not take.
func (c *checker) judge(sink *graph.Sink) {
	c.judgeStates(sink, c.At(sink.Node, sink.Reads, sink.Ignores))
}

func (c *checker) judgeStates(sink *graph.Sink, hits []summary.State) {
	refused := map[summary.Label][]summary.State{}
	var labels []summary.Label
	for _, state := range hits {
		for _, l := range c.Labels(state) {
			if c.refuses(sink, state, l) && c.entryCanReach(sink, l) {
				if refused[l] == nil {
					labels = append(labels, l)
				}
				refused[l] = append(refused[l], state)
			}
		}
	}
	slices.SortFunc(labels, func(a, b summary.Label) int { return cmp.Compare(c.Name(a), c.Name(b)) })
	for _, l := range labels {
		if r := (refusal{sink: sink, label: l, reason: sink.Reason, site: sink.Site}); sink.Blame == graph.TheSink {
			c.refuse(r, c.errors.stopsAt(refused[l], l, atSink))
		} else {
			c.blame(r, refused[l])
		}
	}
}

// excused says whether an error of a code is not raised at a site.
func (c *checker) excused(site *violation.Site, code report.Code) bool {
	return c.Excuses(site.Body, site.Release(), code)
}

// eachInstr visits the instructions that count, in the frames that have an option.
func (c *checker) eachInstr(option annot.Options, visit func(*graph.Frame, ir.Value, *ir.Instr)) {
	for _, f := range c.framesWith(option) {
		for i, block := range f.Body.Blocks {
			for at := block.Start; at < block.End && f.Live[i]; at++ {
				visit(f, at, f.Body.At(at))
			}
		}
	}
}

func (c *checker) framesWith(option annot.Options) []*graph.Frame {
	return slices.DeleteFunc(slices.Clone(c.g.Frames), func(f *graph.Frame) bool { return f == nil || !f.Options.Has(option) })
}

func (c *checker) framesByBody() map[*ir.Body][]*graph.Frame {
	frames := map[*ir.Body][]*graph.Frame{}
	for _, f := range c.g.Frames {
		if f != nil {
			frames[f.Body] = append(frames[f.Body], f)
		}
	}
	return frames
}

// isReleased says whether a release with to(...) lets the labels of a state reach the call at a site.
func (c *checker) isReleased(state summary.State, site *violation.Site) bool {
	sinks := c.ReleasedTo(state)
	return !sinks.Empty() && site.IsCall() && sinks.Has(site.Subject())
}
