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
	// byPosition finds the violation that stands at a place already.
	byPosition map[position]*violation.Violation
	// visited has the states that a search has been through, and shared what isShared has found.
	visited map[searchKey]stateSet
	shared  map[sharedKey]bool
	moved   map[moved]bool
	// entryReach remembers what entryCanReach has found.
	entryReach map[labelInGlobals][]bool
	// inputSolver is set once untrusted input has been followed.
	inputSolver *summary.Solver
}

// position is where at most one error of a code stands.
type position struct {
	body  *ir.Body
	instr ir.Value
	at    ir.Span
	code  report.Code
}

func newChecker(p *plan.Plan, typed *typing.Result, g *graph.Graph) *checker {
	c := &checker{
		Plan: p, Solver: summary.New(g), g: g, typed: typed,
		byPosition: map[position]*violation.Violation{}, visited: map[searchKey]stateSet{}, entryReach: map[labelInGlobals][]bool{},
		shared: map[sharedKey]bool{}, moved: map[moved]bool{},
	}
	c.Failing = c.hasError
	return c
}

// Outcome is what the checks have found.
type Outcome struct {
	Violations []*violation.Violation
	// Secrets has where the secrets went, and Input where untrusted input did. Input is nil if there is none.
	Secrets, Input *summary.Solver
}

// Run follows the labels through the graph, and judges the sinks of every check.
func Run(p *plan.Plan, typed *typing.Result, g *graph.Graph) Outcome {
	c := newChecker(p, typed, g)
	// Data comes first, so that a note shows its way rather than that of an alias.
	isAlias := func(s graph.Source) bool { return s.Mode&graph.Aliased != 0 }
	if !c.Follow(slices.DeleteFunc(slices.Clone(g.Sources), isAlias)) ||
		!c.Follow(slices.DeleteFunc(slices.Clone(g.Sources), func(s graph.Source) bool { return !isAlias(s) })) || !c.meetDemands() {
		return Outcome{Violations: c.tooLarge(), Secrets: c.Solver}
	}
	for _, check := range []func(){c.secrecy, c.timing, c.tags, c.streams, c.input} {
		check()
	}
	return Outcome{c.found, c.Solver, c.inputSolver}
}

// secrecy judges the places whose label is declared: for what is stored there,
// and under the option implicit for what decides whether it is.
func (c *checker) secrecy() {
	for i := range c.g.Sinks {
		c.judge(&c.g.Sinks[i])
	}
}

func (c *checker) tooLarge() []*violation.Violation {
	site := violation.Site{Body: c.Bodies[len(c.Bodies)-1], Use: violation.TooLarge, Instr: 1}
	return []*violation.Violation{{Verdict: policy.Refuse(policy.Opaque, policy.Set{}), Site: site}}
}

// refusal is one label that a sink does not take.
type refusal struct {
	sink   *graph.Sink
	label  summary.Label
	reason policy.Reason
	// site is the place that refuses it.
	site violation.Site
}

// refuses says whether a sink does not take a label in a state.
func (c *checker) refuses(sink *graph.Sink, state summary.State, l summary.Label) bool {
	inside := c.Fact(state).Channels&(graph.Members|graph.WrittenInside) != 0
	return c.Kind(l) == sink.Kind && !sink.Takes.Has(c.Name(l)) && (!inside || !sink.TakesInside.Has(c.Name(l)))
}

// hasError says whether some sink has been reached by a label that it does not take.
func (c *checker) hasError() bool {
	for i := range c.g.Sinks {
		sink := &c.g.Sinks[i]
		for _, state := range c.At(sink.Node, sink.Reads, sink.Ignores) {
			if !c.excused(&sink.Site, policy.Refuse(sink.Reason, policy.Set{}).Code) &&
				slices.ContainsFunc(c.Labels(state), func(l summary.Label) bool { return c.refuses(sink, state, l) }) {
				return true
			}
		}
	}
	return false
}

// judge reports the labels that reach a sink and that it does not take.
func (c *checker) judge(sink *graph.Sink) {
	hits := c.At(sink.Node, sink.Reads, sink.Ignores)
	if hits == nil {
		return
	}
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
		if r := (refusal{sink, l, sink.Reason, sink.Site}); sink.Blame == graph.TheSink {
			c.refuse(r, refused[l])
		} else {
			c.blame(r, refused[l])
		}
	}
}

// excused says whether an error of a code is not raised at a site.
func (c *checker) excused(site *violation.Site, code report.Code) bool {
	return c.Excuses(site.Body, site.Release(), code)
}

// report adds a violation at a site. It gives it if it is new, for the caller to fill in.
func (c *checker) report(r refusal, site violation.Site) *violation.Violation {
	verdict := policy.Refuse(r.reason, policy.SetOf(c.Name(r.label)))
	if c.excused(&site, verdict.Code) {
		return nil
	}
	here := position{site.Body, site.Instr, site.At(), verdict.Code}
	if c.Whole || site.Use == violation.Timed && site.Delay == ir.ByDivision {
		here.at = ir.Span{}
	}
	if known := c.byPosition[here]; known != nil {
		if known.Reason == r.reason && known.At() == site.At() {
			known.Names, known.From.Secrecy = known.Names.Union(verdict.Names), known.From.Secrecy.Union(verdict.Names)
		}
		return nil
	}
	v := &violation.Violation{
		Verdict: verdict, Site: site, From: policy.Value{Policy: policy.Secret(verdict.Names)}, Into: policy.Secret(r.sink.Takes.Minus(verdict.Names)),
		Value: violation.DeclOf(site.Body, site.Value), Place: r.sink.Place, Tag: r.sink.Kind == graph.Tag, ContextInsensitive: c.ContextInsensitive(r.label),
	}
	if site != r.site {
		v.Refused = &r.site
	}
	if entry := r.sink.Entry; c.Whole && entry != nil && entry.Named == 0 && entry.Body != site.Body && entry.Body.Name() != "main" {
		v.Uncalled = entry.Body.Func
	}
	c.byPosition[here], c.found = v, append(c.found, v)
	return v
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
