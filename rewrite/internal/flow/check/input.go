package check

// This file refuses untrusted text at the sinks for text, and untrusted numbers where they are used with no bound.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/input/bounds"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

// inputChecker has a solver of its own, since it may have to follow its labels twice.
type inputChecker struct {
	*checker
	*taints
	bounds *bounds.Program
}

// textSink is a value that must not be untrusted text.
type textSink struct {
	graph.Sink
	kind library.Sink
}

// input is left to the check of the whole program: a test or a cleaner may lie in any unit.
func (c *checker) input() {
	if len(c.g.Inputs) == 0 || c.Partial {
		return
	}
	in := c.followInput()
	sinks := c.textSinks()
	var overwritten overwritten
	if in != nil {
		overwritten = in.cutOverwritten(sinks)
		if isCleaned := in.mayBeCleaned(sinks) && in.cutCleaned(); isCleaned || overwritten.writers != nil {
			in = c.followInput()
		}
	}
	if in == nil {
		c.found = append(c.found, c.tooLarge()...)
		return
	}
	in.trusted = overwritten.pointers
	for i := range sinks {
		if sink := &sinks[i]; !in.trusted[ir.Point{Body: sink.Body, Instr: sink.Value}] {
			in.judgeText(sink)
		}
	}
	c.numbers = in.judgeNumbers(overwritten.writers)
	c.found, c.inputChecker = append(c.found, in.found...), in.checker
}

// followInput gives nil past the solver's limit.
func (c *checker) followInput() *inputChecker {
	own := newChecker(c.Plan, c.typed, c.g, summary.New(c.g))
	if !own.Follow(c.g.Inputs) {
		return nil
	}
	t := newTaints(own)
	own.carriers, own.repeats = map[*violation.Violation]carrier{}, map[*violation.Violation][]violation.Site{}
	return &inputChecker{own, t, bounds.New(c.Bodies, t, c.g.Budget)}
}

func (c *checker) textSinks() []textSink {
	var sinks []textSink
	c.eachInstr(annot.Program, func(f *graph.Frame, at ir.Value, call *ir.Instr) {
		if call.Op != ir.Call {
			return
		}
		callee, contract, args := f.Body.Callee(call), f.Body.ContractOf(call), call.Extra.Args
		add := func(i int, v ir.Value, kind library.Sink) {
			sink := graph.Sink{Site: violation.ArgumentSite(f.Body, at, contract, i), Node: f.Nodes[v], Reads: graph.Text, Kind: graph.Untrusted, Reason: policy.Untrusted}
			if t := f.Body.At(v).Type; kind == library.DeclaredSink && t.Pointee().Size != 1 {
				sink.Reads |= graph.Bytes | graph.Members
			}
			if sink.Node != 0 && f.Body.At(v).Type.Kind != ir.Arithmetic {
				sinks = append(sinks, textSink{sink, kind})
			}
		}
		param, kind := untrusted.TextSink(callee)
		for i, arg := range args {
			declared := f.Body.InputsOf(call).Find(annot.Sink, contract.Param(i).Number)
			switch argv := callee.Facts().Argv; {
			case i == param:
				add(i, arg, kind)
			case declared != nil && declared.Pos.Builtin: // of the packs, only paths has sinks
				if callee.LibraryName() != "" {
					add(i, arg, library.PathSink)
				}
			case declared != nil:
				add(i, arg, library.DeclaredSink)
			case argv != nil && i > int(*argv) && f.Body.Uncast(args[i-1]).StartsCommand():
				add(i, arg, library.CommandSink)
			case argv != nil && i == int(*argv):
				for _, command := range commandsIn(f.Body, arg) {
					add(i, command, library.CommandSink)
				}
			}
		}
	})
	return sinks
}

// commandsIn lists what a body stores in an array of arguments right after the literal "-c".
func commandsIn(b *ir.Body, array ir.Value) []ir.Value {
	var commands []ir.Value
	decl, follows := b.DeclOf(array), false
	for i := 0; decl != nil && i < len(b.Instrs); i++ {
		if in := &b.Instrs[i]; in.Op == ir.Store && b.At(in.X).Op == ir.Deref && b.DeclOf(in.X) == decl {
			if follows {
				commands = append(commands, in.Y)
			}
			follows = b.Uncast(in.Y).StartsCommand()
		}
	}
	return commands
}

func (c *inputChecker) judgeText(sink *textSink) {
	if c.At(sink.Node, sink.Reads, 0) == nil || c.bounds.IsClean(sink.Point(), sink.Value) {
		return
	}
	first := len(c.found)
	c.judge(&sink.Sink)
	for _, v := range c.found[first:] {
		v.Input = &violation.Input{Sink: sink.kind}
	}
}

// Numbers is what the uses of untrusted numbers come to, but for the errors.
type Numbers struct {
	Uses      int
	Undecided []bounds.Undecided
}

// judgeNumbers is given the uses that are undecided already.
func (c *inputChecker) judgeNumbers(undecided []bounds.Undecided) Numbers {
	answers, told := c.bounds.Judge(), map[*bounds.Fault]*violation.Violation{}
	uses := len(undecided) + answers.Uses
	c.linkByStorage(answers.Faults)
	slices.SortStableFunc(answers.Faults, func(a, b *bounds.Fault) int { return a.Depth() - b.Depth() }) // each comes after the one that it repeats
	for _, fault := range answers.Faults {
		sites := c.sitesOf(fault)
		switch first := told[fault.Repeats]; {
		case c.isExcused(sites[0]):
		case first == nil:
			told[fault] = c.refuseNumber(fault, sites)
		case !c.isExcused(sites[len(sites)-1]):
			told[fault], c.repeats[first] = first, append(c.repeats[first], sites[len(sites)-1])
		}
	}
	undecided = slices.Concat(undecided, c.undecidedCalls(answers.Open))
	isExcused := func(u bounds.Undecided) bool { return c.isExcusedAt(u.Point) }
	return Numbers{uses, slices.DeleteFunc(append(undecided, answers.Undecided...), isExcused)}
}

// undecidedCalls gives one call for each such use, unless it has one of another's. That stands apart from the use's error, so that accepting the error does not hide it.
func (c *inputChecker) undecidedCalls(uses []bounds.OpenUse) (undecided []bounds.Undecided) {
	listed := map[ir.Point]bool{}
	isListed := func(call ir.Point) bool { return listed[call] }
	for _, use := range uses {
		calls := slices.DeleteFunc(use.Calls, c.isExcusedAt)
		if len(calls) == 0 || c.isExcusedAt(use.Point) || slices.ContainsFunc(calls, isListed) {
			continue
		}
		listed[calls[0]] = true
		argument := cmp.Or(c.handingSite(calls[0]).Value, calls[0].Instr)
		undecided = append(undecided, bounds.Undecided{Point: calls[0], Value: argument, Doubt: violation.TooManyCases})
	}
	return undecided
}

func (c *inputChecker) isExcusedAt(at ir.Point) bool {
	return c.isExcused(violation.Site{Body: at.Body, Instr: at.Instr})
}

func (c *inputChecker) isExcused(site violation.Site) bool {
	return c.excused(&site, policy.Refuse(policy.Untrusted, policy.Set{}).Code)
}

// sitesOf lists the use of a fault, and then the calls out to where its error stands.
func (c *inputChecker) sitesOf(fault *bounds.Fault) []violation.Site {
	use := violation.Site{Body: fault.Body, Use: violation.Indexed, Instr: fault.Instr, Value: fault.Value}
	if call := fault.Body.At(fault.Instr); call.Op == ir.Call {
		use = argumentSite(fault.Point, slices.Index(call.Extra.Args, fault.Value))
	}
	sites := []violation.Site{use}
	for _, call := range fault.Calls {
		sites = append(sites, c.handingSite(call))
	}
	return sites
}

// refuseNumber gives the error that tells of a fault, or nil.
func (c *inputChecker) refuseNumber(fault *bounds.Fault, sites []violation.Site) *violation.Violation {
	site := sites[len(sites)-1]
	found := c.direct(site)
	if found == nil || fault.Sink == library.TextCopySink && fault.Calls == nil {
		found, _ = fault.Taint.(*taint)
	}
	if found == nil {
		return nil
	}
	state := found.states[0]
	r := refusal{sink: &graph.Sink{Kind: graph.Untrusted}, label: c.Labels(state)[0], reason: policy.Untrusted, site: sites[0]}
	for i := 1; i < len(sites)-1; i++ {
		r.way = append(r.way, violation.HopAt(violation.PassedTo, &sites[i]))
	}
	at := c.errors.stopsAt(found.states[:1], r.label, atSink)
	first := len(c.found)
	c.report(c.addFinal(r, at), site, at)
	for _, v := range c.found[first:] {
		v.Input = &violation.Input{Sink: fault.Sink, Lack: fault.Lack, Most: fault.Most, Room: fault.Capacity}
		if number, _ := fault.Taint.(*taint); number != nil {
			c.carriers[v] = c.carrierOf(number)
		}
	}
	if i := slices.IndexFunc(c.found, func(v *violation.Violation) bool { return v.Point() == site.Point() }); i >= 0 {
		return c.found[i]
	}
	return nil
}

// direct gives the taint of the value at a site, or nil.
func (c *inputChecker) direct(site violation.Site) *taint {
	found, _ := c.Number(site.Body, site.Value).(*taint)
	return found
}

// handingSite gives the argument by which a call most likely hands over the number.
func (c *inputChecker) handingSite(call ir.Point) violation.Site {
	best, rank := -1, -1
	for i, arg := range call.Body.At(call.Instr).Extra.Args {
		own := 0
		if number := c.Number(call.Body, arg); number != nil && number.Direct() {
			own = 3
		} else if number != nil {
			own = 2
		} else if c.Data(call.Body, arg) != nil {
			own = 1
		}
		if own > rank {
			best, rank = i, own
		}
	}
	return argumentSite(call, best)
}

// argumentSite is the site of an argument, or of the call if i is -1.
func argumentSite(call ir.Point, i int) violation.Site {
	contract := call.Body.ContractOf(call.Body.At(call.Instr))
	if i < 0 {
		return violation.Site{Body: call.Body, Use: violation.Passed, Instr: call.Instr, Callee: contract}
	}
	return violation.ArgumentSite(call.Body, call.Instr, contract, i)
}
