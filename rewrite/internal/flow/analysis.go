// Package flow follows labels through the expressions and statements of a
// program. For each flow it records a site: the policy of the value, that of
// the place, and whether the rules grant a relabelling from one to the other.
package flow

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/report"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// Types for values that the source gives none. They are never changed.
var (
	anyValue    = sema.Type{Kind: sema.Unknown}
	intType     = sema.Type{Kind: sema.Arithmetic, Basic: sema.Int}
	bytesType   = sema.Type{Kind: sema.Pointer, Elem: &sema.Type{Kind: sema.Void}}
	anyFunction = sema.Type{Kind: sema.Function, Elem: &anyValue, Sig: &sema.Signature{}}
)

// analysis is the state of a whole translation unit.
type analysis struct {
	*sema.Program
	instances map[instanceKey]*instance
	copies    map[*sema.Definition][]*instance
	roots     []*instance
	queue     []*instance
	// statics are the variables that all copies share: globals and static locals.
	statics map[*sema.Object]*variable
	// visited marks, by token, the names and members that were evaluated.
	visited []bool
	// ignoresTiming says that some statement is excused from flow-timing.
	ignoresTiming bool
	// stack holds the arguments of the calls that are being evaluated.
	stack  []argument
	passes int
	// depth is how many calls inference is inside of.
	depth int

	labelledCopies, plainCopies *budget

	// These only remember what could be worked out again.
	policies    map[policy.Policy]*policy.Policy
	fields      map[*sema.Field]*value
	slots       map[*sema.Slot]*value
	definitions map[*sema.Record]*shape
	withCode    map[*sema.Record]bool
	functions   map[*sema.Object][]*sema.Contract
	intrinsics  map[*sema.Object]sema.Intrinsic
	tables      map[*sema.Object]*shape
	misfits     map[[2]*sema.Contract]*sema.Slot
	graphs      map[*sema.Definition]*graph
}

type instanceKey struct {
	def     *sema.Definition
	context string
}

// instance is one copy of a function, or a declaration at file scope.
type instance struct {
	unit *sema.Unit
	def  *sema.Definition
	// caller and calledAt tell of the first call that led here.
	caller   *instance
	calledAt lex.Span
	// callees are the copies that its last pass called.
	callees      []*instance
	queued, live bool
	// work is nil once copy is made from it.
	*work
	copy Copy
}

// work is what it takes to analyse an instance.
type work struct {
	context context
	options annot.Options
	// infersLocals says that unannotated locals take the secrecy that they need.
	infersLocals bool
	// castBackIn is the first pass in which a secret integer was cast to a pointer, or 0.
	castBackIn int

	// These last from pass to pass, and only rise.
	locals      []*variable
	temporaries map[syntax.Expr]*variable
	result      *variable
	arrivals    arrivals
	decisions   map[point]control
	kept        map[*sema.Slot]control
	sizes       map[syntax.Expr]value

	// These are made anew in each pass.
	sites []Site
	next  summary

	summary summary
	readers []*instance
}

// checker is the state of one pass over an instance.
type checker struct {
	*analysis
	// number tells the passes of an analysis apart.
	number  int
	inst    *instance
	frame   *frame
	state   state
	control control
	escape  sema.Escape
	// backwards says that statements are taken last to first, only to raise labels.
	backwards bool
	// detached says that no site may go around an expression here.
	detached bool
	// repeats counts the granted sites of each kind.
	repeats map[siteKind]int
	// changed says that this pass learnt something, so another is due.
	changed bool
}

// Analyse follows the labels through every unit that they touch.
func Analyse(p *sema.Program) *Result {
	a := &analysis{
		Program: p, visited: make([]bool, len(p.File.Tokens)), policies: map[policy.Policy]*policy.Policy{},
		instances: map[instanceKey]*instance{}, copies: map[*sema.Definition][]*instance{},
		statics: map[*sema.Object]*variable{}, fields: map[*sema.Field]*value{}, slots: map[*sema.Slot]*value{},
		definitions: map[*sema.Record]*shape{}, withCode: map[*sema.Record]bool{},
		functions: map[*sema.Object][]*sema.Contract{}, intrinsics: map[*sema.Object]sema.Intrinsic{},
		tables: map[*sema.Object]*shape{}, misfits: map[[2]*sema.Contract]*sema.Slot{}, graphs: map[*sema.Definition]*graph{},
	}
	a.labelledCopies, a.plainCopies = newBudget(maxCopiedTokens+len(p.File.Tokens)), newBudget(maxPlainTokens+len(p.File.Tokens))
	a.ignoresTiming = slices.ContainsFunc(p.Lines, func(line *sema.Line) bool { return slices.Contains(line.Codes, report.Timing) })
	for _, u := range p.Units {
		switch {
		case !u.Touched:
		case u.Def == nil:
			a.addRoot(a.newInstance(u, nil, context{options: p.Everywhere &^ annot.Infer}))
		case !a.onlyEntered(u.Def):
			a.rootOf(u.Def)
		}
		a.drain()
	}
	// What is left is called by nothing that was analysed. Callers tend to come last.
	for _, u := range slices.Backward(p.Units) {
		if u.Touched && u.Def != nil && a.copies[u.Def] == nil && !a.IsLibraryFront(u.Def) {
			a.addUncalled(u.Def)
			a.drain()
		}
	}
	return a.result()
}

// onlyEntered says whether inference may stand in for checking a function by
// itself: no other file can call it.
func (a *analysis) onlyEntered(def *sema.Definition) bool {
	return a.Anywhere.Has(annot.Infer) && def.Object.Static && a.inferable(def.Object)
}

// needRoot sees to it that a function is checked as it is declared, since it is
// called, or may be, from where inference does not follow.
func (a *analysis) needRoot(f *sema.Object) {
	if f.Def != nil && !f.Local() {
		a.rootOf(f.Def)
	}
}

func (a *analysis) rootOf(def *sema.Definition) {
	if key := (instanceKey{def: def}); def.Unit.Touched && a.instances[key] == nil && !a.IsLibraryFront(def) {
		a.instances[key] = a.newInstance(def.Unit, def, context{options: a.Options(def.Object)})
		a.addRoot(a.instances[key])
	}
}

func (a *analysis) needRoots(v *value) {
	for _, callee := range v.callees {
		if callee.Func != nil {
			a.needRoot(callee.Func)
		}
	}
}

func (a *analysis) addUncalled(def *sema.Definition) {
	options := a.Options(def.Object)
	if !options.Has(annot.Infer) {
		a.rootOf(def)
		return
	}
	given := context{inferred: true, options: options, params: make([]parameter, len(def.Params))}
	for i := range given.params {
		given.params[i].paths = nothingKnown
	}
	a.addRoot(a.newInstance(def.Unit, def, given))
}

func (a *analysis) addRoot(inst *instance) {
	a.roots = append(a.roots, inst)
	a.enqueue(inst)
}

func (a *analysis) newInstance(u *sema.Unit, def *sema.Definition, given context) *instance {
	inst := &instance{unit: u, def: def, work: &work{context: given, options: given.options}}
	if def != nil {
		a.copies[def] = append(a.copies[def], inst)
	}
	return inst
}

// start readies an instance for its first pass.
func (a *analysis) start(inst *instance) {
	inst.temporaries, inst.arrivals = map[syntax.Expr]*variable{}, arrivals{}
	inst.kept = map[*sema.Slot]control{}
	inst.decisions, inst.sizes = map[point]control{}, map[syntax.Expr]value{}
	if inst.def == nil {
		return
	}
	a.BindBody(inst.def)
	contract := a.ContractOf(inst.def.Object)
	// No annotation could name the secrecy of "any" for a local to hold it.
	inst.infersLocals = inst.options.Has(annot.Infer) || inst.options.Has(annot.Body) && contract.At != nil && takesAny(contract)
	inst.locals = make([]*variable, len(inst.def.Locals))
	if inst.context.inferred {
		inst.result = temporary(inst.def.Object.Name+"()", contract.Type.Elem)
		inst.result.shape, inst.result.scratch = inst.context.result, !contract.Type.Elem.HoldsPointer()
	}
}
