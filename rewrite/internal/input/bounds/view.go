package bounds

// This file puts the forms of all the scopes of one case into one set of symbols.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// view is one case, as it stands.
type view struct {
	*search
	table
	resolved map[scoped[*symbol]]form
	// counters and narrowings are the symbols of those kinds.
	counters, narrowings []*symbol
	readings             []reading
	// thorough takes in the conditions that can only show the case to be impossible.
	thorough bool
	// rejudged says that the received lengths have been given their bounds.
	rejudged bool
	// ofLimit is set while highestOfLimit runs.
	ofLimit bool
	// cutShort says that some bound was not worked out to the end.
	cutShort bool
	// counting is the counter that is being resolved. The joins that it went through share its taint.
	counting *symbol
	facts
}

// copied is what a view knows of one of its symbols.
type copied struct {
	// event is where it came about, and opens says that the case can be split there.
	event scoped[event]
	opens bool
	// of is the function's own symbol, and own its taint before any caller was chosen.
	of  *symbol
	own Taint
	// suspect says that it may be untrusted, and level is where it came about.
	suspect bool
	level   int
	// believedBelow is the limit of unknown value that the stores to its place keep to, if any.
	believedBelow *symbol
	// uses lists the facts that it is part of.
	uses []int
	// values and bound are worked out when they are first asked for.
	values *interval
	bound  bound
	busy   bool
}

// resolve gives a form of a scope in the view's symbols. A symbol that no instruction gives has the taint of what it is part of.
func (v *view) resolve(f form, in *scope, inherited Taint) form {
	if s := f.only(); s != nil {
		return v.symbol(s, in, inherited)
	}
	return f.mapped(func(s *symbol) form { return v.symbol(s, in, inherited) })
}

func (v *view) symbol(s *symbol, in *scope, inherited Taint) form {
	if !s.isComputed() {
		in = in.owner(s.block)
	}
	key := scoped[*symbol]{s, in}
	result, known := v.resolved[key]
	if known {
		return result
	}
	if s.seen && (s.kind != merged || s.taint != nil || v.counting == nil) || s.kind == unwritten {
		inherited = s.taint
	}
	if s.isComputed() {
		result = v.recompute(s, in, inherited)
	} else if result, known = v.chosenValue(s, in, inherited); !known {
		result = v.read(s, in, inherited).alone
	}
	v.resolved[key] = result
	return result
}

func (v *view) recompute(s *symbol, in *scope, inherited Taint) form {
	of, x, y := s.shape, v.resolve(s.x, in, inherited), v.resolve(s.y, in, inherited)
	suspect := isSuspect(x) || isSuspect(y)
	switch {
	case of.kind == narrowed && !suspect:
		return x
	case of.kind < masked || of.kind >= compared:
		suspect = false
	case !suspect:
		of.span = untyped(of.span)
	}
	before := *v.last
	result := v.compute(of, x, y)
	if made := result.only(); made != nil && made.id > before {
		made.copied.suspect = suspect
		v.define(made)
	}
	return result
}

// untyped is the span of a trusted value. Its type does not tell how large it gets.
func untyped(span interval) interval {
	if span.low < 0 {
		return anyNumber
	}
	return notNegative
}

func isSuspect(f form) bool {
	return slices.ContainsFunc(f.terms, func(t term) bool { return t.copied.suspect })
}

// chosenValue gives what the choices of the case make of a symbol, and says whether they have anything to say.
func (v *view) chosenValue(s *symbol, in *scope, taint Taint) (form, bool) {
	f := in.f
	switch {
	case s.input && in.caller != nil:
		if outer, ok := in.caller.f.outward(f, in.call, s); ok {
			result := v.resolve(outer, in.caller, in.narrow(taint))
			if in.depth == 0 && taint != nil && !taint.Given(f.body) {
				// It did not come in by a parameter, so no caller is at fault.
				result.leaves(func(leaf *symbol) { leaf.copied.level = min(leaf.copied.level, in.level) })
			}
			return result, true
		}
	case s.kind == initial && s.block != 0 && f.blocks[s.block].loop == nil:
		if by, found := in.joins[s.block]; found {
			if address, known := f.addressOn(s.x, s.block, by.edge); known {
				return v.resolve(f.contentsAtEnd(address, s.typ, by.edge.From), by.from, taint), true
			}
		}
	case s.kind == merged && f.induction(s) != nil:
		return v.resolve(*f.induction(s), in, taint), true
	case s.kind == merged || s.kind == chosen || s.kind == counted:
		if by, found := in.joins[s.block]; found {
			if outer := v.counting; s.kind == counted {
				taint = f.taintOfCounter(s)
				v.counting = s
				defer func() { v.counting = outer }()
			}
			return v.resolve(f.valueOn(s, by.edge), by.from, taint), true
		}
	case s.kind == returned || s.kind == left:
		if by, found := in.exits[s.at]; found {
			return v.resolve(f.leftBy(by.from.f, s, by.at), by.from, taint), true
		}
	}
	return form{}, false
}

// narrow gives what is left of a taint once it is known which call a scope is.
func (s *scope) narrow(taint Taint) Taint {
	if taint == nil || s.caller.f.body.Callee(s.caller.f.body.At(s.call)) == nil {
		return taint
	}
	return taint.From(s.f.body, Site{s.caller.f.body, s.call})
}

// reading is a read from memory, at an address in the view's symbols.
type reading struct {
	address, inBytes form
	value            *symbol
	// floats says that the function which made it did not know where the pointer came from.
	floats bool
}

// read is copy, but finds that two reads are one if their addresses have turned out to be the
// same. So a helper's test of a length counts for the caller to which it returns a pointer,
// and a test of a packet's byte for the member that lies there.
func (v *view) read(s *symbol, in *scope, taint Taint) *symbol {
	if taint == nil || s.pointer || s.typ == textType || s.kind != initial && s.kind != filled {
		return v.copy(s, in, taint)
	}
	own := reading{address: v.resolve(s.x, in, nil)}
	own.inBytes = v.inBytes(own.address)
	s.x.leaves(func(leaf *symbol) {
		own.floats = own.floats || s.kind == initial && leaf.pointer && leaf.kind > initial && leaf.kind <= left
	})
	for _, other := range v.readings {
		of := other.value.copied
		if (own.floats || other.floats) && other.address.equal(own.address) && of.of.span == s.span && (of.event.in != in || !of.of.x.equal(s.x)) {
			return other.value
		} else if of.of.span == s.span && of.of.kind == s.kind && of.of.at == s.at && other.inBytes.equal(own.inBytes) && !other.address.equal(own.address) {
			return other.value
		}
	}
	if own.value = v.copy(s, in, taint); own.floats {
		own.value.x = own.address
	}
	v.readings = append(v.readings, own)
	return own.value
}

// copy makes the view's symbol for one that the case knows no more of.
func (v *view) copy(s *symbol, in *scope, taint Taint) *symbol {
	made := v.newSymbol(symbol{shape: s.shape, typ: s.typ})
	c := made.copied
	c.of, c.level, c.event = s, in.level, scoped[event]{event{block: s.block}, in}
	switch s.kind {
	case returned, left:
		c.event.of.at = s.at
		c.opens = v.isOpen(c.event)
	case merged, chosen, counted:
		if c.opens = v.isOpen(c.event); s.kind == counted {
			taint, v.counters = in.f.taintOfCounter(s), append(v.counters, made)
		} else if !c.opens && in.f.gathersDigits(s) {
			made.span.low = max(0, made.span.low)
		} else if !c.opens {
			taint = nil // what an earlier round started with is taken to be bounded
		}
	case distance, allocated:
		taint = nil
	}
	c.own = taint
	for outer := in.run(); outer.caller != nil && taint != nil; outer = outer.caller.run() {
		if taint.Given(outer.f.body) {
			c.level = outer.caller.level
		}
		taint = outer.narrow(taint)
	}
	made.taint = taint
	mayOpen := c.opens || v.isInput(made) && len(v.callersOfTop()) > 0
	if c.suspect = taint != nil && (mayOpen || taint.Direct() && !s.pointer || s.kind == counted); !c.suspect && s.kind != chosen && s.span.low != -1 {
		made.span = untyped(made.span)
	}
	v.resolved[scoped[*symbol]{s, in}] = made.alone
	v.relate(made, s, in)
	return made
}

func (v *view) isInput(s *symbol) bool {
	return s.copied.of != nil && s.copied.of.input && s.copied.event.in == v.top && v.goal.outward
}

// needsCaller says whether a caller can tell more of a symbol, if only whether it is untrusted.
func (v *view) needsCaller(s *symbol) bool {
	return v.isInput(s) || s.copied.suspect && s.taint != nil && s.taint.Given(v.top.f.body)
}

// valueOn gives the value of a merged, chosen or counted symbol on one way into its block.
func (f *function) valueOn(s *symbol, e ir.Edge) form {
	switch {
	case s.kind != counted:
		return f.alternative(s, e)
	case !f.goesBack(e, s.block):
		return form{}
	case s.n == 0:
		return s.alone.shifted(1)
	}
	return f.alternative(s.x.only(), e).minus(s.y).times(s.n / abs(s.n))
}

// addressOn gives an address as it is on one way into the block that computes it, and says whether it is known there.
func (f *function) addressOn(address form, number int32, e ir.Edge) (form, bool) {
	known := true
	var before func(s *symbol) form
	before = func(s *symbol) form {
		switch {
		case s.isComputed():
			return f.compute(s.shape, s.x.mapped(before), s.y.mapped(before))
		case s.block != number:
			return s.alone
		case s.kind == merged || s.kind == chosen:
			return f.alternative(s, e)
		}
		known = false
		return s.alone
	}
	address = address.mapped(before)
	return address, known && address.object() != nil
}
