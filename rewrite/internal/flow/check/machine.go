package check

// This file checks the code that the compiler makes of each unit that a secret reaches, under the option machine.

import (
	"cmp"
	"slices"
	"strings"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/machine"
	"flowcc/rewrite/internal/flow/machine/assembly"
	"flowcc/rewrite/internal/flow/machine/listing"
	"flowcc/rewrite/internal/flow/machine/locate"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Toolchain gives the text of units, and has it compiled.
type Toolchain struct {
	File    func(*ir.Source) *lex.File
	Compile report.Compile
}

// Machine gives the jumps, addresses and divisions that depend on a secret, and that are not there in the source.
func (o Outcome) Machine(tools Toolchain) []*violation.Violation {
	c := o.checker
	if c == nil || !c.Whole || c.Partial || len(c.framesWith(annot.Machine)) == 0 {
		return nil
	}
	secrets := newSecretValues(c)
	var units []*compiledUnit
	var listings []report.Listing
	for _, unit := range c.Units {
		if first := secrets.firstChecked(unit); first != nil {
			u := newCompiledUnit(secrets, unit, tools.File(unit.Source), first)
			units, listings = append(units, u), append(listings, report.Listing{Record: unit.Source.Number, Text: u.listing.Text})
		}
	}
	if units == nil {
		return nil
	}
	var found []*violation.Violation
	for i, builds := range tools.Compile(listings) {
		for _, build := range builds {
			found = append(found, units[i].check(build)...)
		}
		units[i] = nil // its tokens take much memory
	}
	return found
}

// compiledUnit is a unit whose code is read.
type compiledUnit struct {
	*secretValues
	file    *lex.File
	listing *listing.Listing
	// bodies are its functions, in order, and first is the one that an error about all of it stands in.
	bodies []*ir.Body
	first  *ir.Body
	byName map[string]*ir.Body
	// isOptimised holds for the build that is being read.
	isOptimised bool
	tokens      map[*ir.Body]*locate.Body
}

func newCompiledUnit(secrets *secretValues, unit *ir.Unit, file *lex.File, first *ir.Body) *compiledUnit {
	u := &compiledUnit{secretValues: secrets, file: file, first: first, byName: map[string]*ir.Body{}, tokens: map[*ir.Body]*locate.Body{}}
	u.bodies = slices.DeleteFunc(slices.Clone(unit.Bodies), func(b *ir.Body) bool { return b.Func == nil || b.Func.Nested })
	slices.SortFunc(u.bodies, func(a, b *ir.Body) int { return cmp.Compare(a.Span.First, b.Span.First) })
	spans := make([]ir.Span, len(u.bodies))
	for i, b := range u.bodies {
		spans[i], u.byName[b.Name()] = b.Span, b
	}
	u.listing = listing.New(file, spans)
	return u
}

func (u *compiledUnit) check(build report.Build) []*violation.Violation {
	if build.Problem != "" {
		return u.unread(build, build.Problem)
	}
	code, err := assembly.Read(string(build.Assembly), assembly.Named(build.Architecture))
	if err != nil {
		return u.unread(build, err.Error())
	}
	u.isOptimised = build.IsOptimised
	var found []*violation.Violation
	for _, fault := range machine.Check(code, u) {
		if v := u.violationOf(fault, build); v != nil && !slices.ContainsFunc(found, func(other *violation.Violation) bool { return other.Site == v.Site }) {
			found = append(found, v)
		}
	}
	return found
}

func (u *compiledUnit) unread(build report.Build, problem string) []*violation.Violation {
	site := u.firstSecretIn(u.first)
	if u.excused(&site, report.Unchecked) {
		return nil
	}
	code := &violation.MachineCode{Compiler: build.Compiler, Problem: problem}
	return []*violation.Violation{{Verdict: policy.Refuse(policy.Opaque, policy.Set{}), Site: site, Machine: code}}
}

var delays = [...]ir.Delay{machine.InJump: ir.ByBranch, machine.InAddress: ir.ByIndex, machine.InDivision: ir.ByDivision}

// violationOf gives nil for a fault that is excused, where it stands or in the function that it is inlined in.
func (u *compiledUnit) violationOf(fault machine.Fault, build report.Build) *violation.Violation {
	outer := u.bodyOf(fault.Function)
	site, state := u.siteOf(fault, outer), summary.State(fault.Witness)
	site.Use, site.Delay = violation.Timed, delays[fault.Use]
	for _, s := range []*violation.Site{&site, {Body: outer}} {
		if u.excused(s, report.Timing) || u.Disabled(s.Body, annot.Machine) {
			return nil
		}
	}
	if !u.hasMachine(outer) && !u.hasMachine(site.Body) {
		return nil
	}
	labels := slices.DeleteFunc(slices.Clone(u.Labels(state)), func(l summary.Label) bool { return u.Kind(l) != graph.Secret })
	var names policy.Set
	for _, l := range labels {
		names = names.Union(policy.SetOf(u.Name(l)))
	}
	return &violation.Violation{
		Verdict: policy.Refuse(policy.Time, names), Site: site, From: policy.Value{Policy: policy.Secret(names)}, Trail: u.trail(state, labels[0]),
		Machine: &violation.MachineCode{Compiler: build.Compiler, Function: fault.Function.Name, Instruction: fault.Instr.Text},
	}
}

// siteOf finds the expression of a fault. A jump that a compiler has made up often has no line, or that of a loop.
// Then it is the last expression that worked on the secret.
func (u *compiledUnit) siteOf(fault machine.Fault, outer *ir.Body) violation.Site {
	var sites []violation.Site
	for _, line := range []machine.Line{fault.Instr.Line, fault.Via} {
		if body, token := u.locatedAt(line); body != nil && body.Token(token).Innermost != 0 {
			sites = append(sites, violation.Site{Body: body.Body, Instr: body.Token(token).Innermost})
		}
	}
	for _, site := range sites {
		if u.stateOf(site.Body, site.Instr, graph.Whole, nil) != 0 {
			return site
		}
	}
	return append(sites, u.firstSecretIn(outer))[max(0, len(sites)-1)]
}

// bodyOf gives the function that a symbol is, or is a copy of, as gcc's f.constprop.0 is. One that has been given another name is known by its first line.
func (u *compiledUnit) bodyOf(code *assembly.Function) *ir.Body {
	name, _, _ := strings.Cut(code.Name, ".")
	if body := u.byName[name]; body != nil {
		return body
	}
	body, _ := u.bodyAt(code.Line)
	return body
}

// bodyAt gives the function and the token on a line of the listing. The function is nil if there is none.
func (u *compiledUnit) bodyAt(line machine.Line) (*ir.Body, int32) {
	token, isFound := u.listing.Token(line)
	if !isFound {
		return nil, 0
	}
	at, _ := slices.BinarySearchFunc(u.bodies, token, func(b *ir.Body, token int32) int { return cmp.Compare(b.Span.Last, token) })
	return u.bodies[at], token
}
