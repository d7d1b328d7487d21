package check

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// This file makes a violation of what the sinks behind one statement refuse.

// refusal is one label that a final sink does not take.
type refusal struct {
	sink   *graph.Sink
	label  summary.Label
	reason policy.Reason
	// site is the place that refuses it, and stops are the label's states there.
	site  violation.Site
	stops []stopID
	// way stands for the steps from the error to the site, if they are known already.
	way []violation.Hop
}

func (r *refusal) code() report.Code { return policy.Refuse(r.reason, policy.Set{}).Code }

// witness is a stop at which a violation stands.
type witness struct {
	*violation.Violation
	stop stopID
	// at is the value of the statement that has the label.
	at *violation.Site
}

// refuse reports a label that is at the refusing site.
func (c *checker) refuse(r refusal, at []stopID) {
	if !r.site.Release().Ignores(r.code()) || !c.excused(&r.site, r.code()) {
		c.errors.locate(c.addFinal(r, at), r.site, at)
	} else {
		c.noteIgnored(&r)
	}
}

// addFinal notes the stops of a refusal.
func (c *checker) addFinal(r refusal, at []stopID) *refusal {
	key := refusalKey{position{r.site.Body, r.site.Instr, r.site.At(), r.code()}, r.label, r.reason}
	known := c.refusalAt[key]
	if known == nil {
		known = &r
		c.refusalAt[key], c.refusals = known, append(c.refusals, known)
	}
	known.stops = append(known.stops, at...)
	return known
}

type refusalKey struct {
	position
	label  summary.Label
	reason policy.Reason
}

// report notes that an error stands at a site.
func (c *checker) report(r *refusal, site violation.Site, at []stopID) {
	verdict := policy.Refuse(r.reason, policy.SetOf(c.Name(r.label)))
	if c.isHarmlessComparison(r, &site, at) || c.excused(&site, verdict.Code) || c.Disabled(site.Body, r.sink.Option) {
		c.noteIgnored(r)
		return
	}
	here := position{site.Body, site.Instr, site.At(), verdict.Code}
	if c.Whole || site.Use == violation.Timed && site.Delay == ir.ByDivision {
		here.at = ir.Span{}
	}
	v := c.byPosition[here]
	switch {
	case v == nil:
		v = &violation.Violation{
			Verdict: verdict, Site: site, From: policy.Value{Policy: policy.Secret(verdict.Names)},
			Value: site.Body.DeclOf(site.Value), Tag: r.sink.Kind == graph.Tag, ContextInsensitive: c.ContextInsensitive(r.label),
			Compared: r.sink.Option == annot.Compare,
		}
		c.byPosition[here], c.found = v, append(c.found, v)
	case v.Reason == r.reason && v.At() == site.At():
		v.Names, v.From.Secrecy = v.Names.Union(verdict.Names), v.From.Secrecy.Union(verdict.Names)
	case site != r.sink.Site: // the sinks themselves come in a fixed order
		c.hasTie = true
	}
	for _, id := range at {
		c.witnesses[v] = append(c.witnesses[v], witness{v, id, &site})
	}
}

// describe fills in the final sinks and the path of each violation.
func (c *checker) describe() {
	if len(c.witnesses) == 0 {
		return
	}
	leads := c.findReaches()
	for i, v := range c.found {
		if leads[i].refusal != nil {
			c.describeOne(v, &leads[i])
		}
	}
}

func (c *checker) describeOne(v *violation.Violation, l *lead) {
	v.Sinks = c.finalSinks(c.reaches[v])
	i := slices.IndexFunc(v.Sinks, func(s violation.FinalSink) bool { return s.Point() == l.site.Point() })
	leading := v.Sinks[i]
	copy(v.Sinks[1:], v.Sinks[:i])
	v.Sinks[0] = leading

	v.Place, v.Into = l.sink.Place, policy.Secret(l.sink.Takes.Minus(v.Names))
	v.Trail, v.Derived = c.trail(c.errors.stop(l.route[0]).state, l.label), leading.Derived
	v.OtherTrails = c.otherTrails(v, l.label)
	differs := slices.ContainsFunc(v.Sinks, func(s violation.FinalSink) bool { return s.Derived != v.Derived })
	if differs || v.Derived == violation.ByEquality && !c.comparesPlainly(l.route) {
		v.Derived = violation.Directly
	}
	if l.site != *l.at {
		v.Refused, v.Way = &l.site, append(slices.Clip(l.way), c.wayOf(l.route)...)
	}
	if entry := l.sink.Entry; c.Whole && entry != nil && entry.Named == 0 && entry.Body != v.Body && entry.Body.Name() != "main" {
		v.Uncalled = entry.Body.Func
	}
	for _, w := range c.witnesses[v] {
		at := c.errors.stop(w.stop)
		v.Senders = addSenders(v.Senders, c.sendersOf(at.state, at.label, w.at))
	}
}

// mostOtherTrails bounds the size of a finding that many labels reach.
const mostOtherTrails = 4

// otherTrails gives a trail for each label of a violation but the leading one.
func (c *checker) otherTrails(v *violation.Violation, leading summary.Label) []violation.LabelTrail {
	var others []violation.LabelTrail
	told := policy.SetOf(c.Name(leading))
	for _, w := range c.witnesses[v] {
		at := c.errors.stop(w.stop)
		if name := c.Name(at.label); !told.Has(name) && len(others) < mostOtherTrails {
			told = told.Union(policy.SetOf(name))
			others = append(others, violation.LabelTrail{Label: name, Hops: c.trail(at.state, at.label)})
		}
	}
	return others
}

// finalSinks lists the statements of some refusals, in the order in which a reader should see them.
func (c *checker) finalSinks(reaches []reach) []violation.FinalSink {
	var sinks []violation.FinalSink
	index := map[ir.Point]int{}
	for _, r := range reaches {
		at := r.site.Point()
		i, known := index[at]
		if !known {
			i, index[at] = len(sinks), len(sinks)
			sinks = append(sinks, violation.FinalSink{Site: &r.site, Reason: r.reason, Derived: r.derived()})
			if r.sink.Entry != nil {
				sinks[i].Entry = r.sink.Entry.Body.Func
			}
		}
		sinks[i].Names = sinks[i].Names.Union(policy.SetOf(c.Name(r.label)))
		if sinks[i].Derived != r.derived() {
			sinks[i].Derived = violation.Directly
		}
	}
	slices.SortStableFunc(sinks, func(a, b violation.FinalSink) int {
		return cmp.Compare(rankOf(a.Site, a.Derived), rankOf(b.Site, b.Derived))
	})
	return sinks
}

// rankOf puts a sink that gets the text before one that gets only its length, and a log before a send.
func rankOf(s *violation.Site, derived violation.Derivation) int {
	const send, other, reduced = 1, 2, 3
	rank := other
	if s.Callee != nil && s.Use == violation.Passed && s.Callee.Func != nil {
		rank = 0
		if s.Callee.Func.Facts().Is(library.Sends) {
			rank = send
		}
	}
	if derived != violation.Directly {
		rank += reduced
	}
	return rank
}
