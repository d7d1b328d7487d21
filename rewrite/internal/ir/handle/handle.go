// Package handle finds the structs that are a program's own, although its entries take or return them.
// Callers only pass such a struct on, so it is no plain place:
//
//	struct link *link_new(void);                       // callers cannot see its members
//	void link_login(struct link *l, const char *word); // so this may keep the word in *l
package handle

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
)

// maxHandOn is how many calls deep a void * parameter is followed to its cast.
const maxHandOn = 3

// Table knows the structs of one program.
type Table struct {
	// made are those that the program makes objects of.
	made    map[*ir.Record]bool
	hasMain bool
	// only has the one variable of each struct that is a global or a local of main. It has nil if there are others.
	only map[*ir.Record]*ir.Var
	// objects counts the variables of each struct, and the calls of the functions that allocate one.
	objects map[*ir.Record]int
	// calls counts the calls of each function, and passed the arguments that point to each struct.
	calls  map[*ir.Function]int
	passed map[*ir.Record]int
}

// Find looks at all the bodies of a program.
func Find(p *link.Program) *Table {
	t := &Table{made: map[*ir.Record]bool{}, only: map[*ir.Record]*ir.Var{}, objects: map[*ir.Record]int{}, calls: map[*ir.Function]int{}, passed: map[*ir.Record]int{}}
	for _, b := range p.Bodies {
		t.countCalls(b)
	}
	for _, u := range p.Units {
		for _, v := range u.Globals {
			if v.Defined {
				t.noteVariable(v, true)
			}
		}
	}
	for _, b := range p.Bodies {
		t.hasMain = t.hasMain || b.Name() == "main"
		for _, v := range b.Locals[b.Params:] {
			t.noteVariable(v, b.Name() == "main")
		}
		t.noteAllocations(b)
	}
	return t
}

func (t *Table) countCalls(b *ir.Body) {
	for i := range b.Instrs {
		if in := &b.Instrs[i]; in.Op == ir.Call {
			t.calls[b.Callee(in)]++
			for _, arg := range in.Extra.Args {
				t.passed[b.At(arg).Type.Pointee().Record]++
			}
		}
	}
}

func (t *Table) noteVariable(v *ir.Var, lasts bool) {
	r := v.Type.Element().Record
	if r == nil {
		return
	}
	if _, another := t.only[r]; lasts && !another {
		t.only[r] = v
	} else {
		t.only[r] = nil
	}
	t.objects[r]++
	t.noteMade(r)
}

func (t *Table) noteMade(r *ir.Record) {
	if r == nil || t.made[r] {
		return
	}
	t.made[r] = true
	for _, f := range r.Fields {
		t.noteMade(f.Type.Element().Record)
	}
}

// noteAllocations sees to p = malloc(n), and to p = any_function(sizeof *p).
func (t *Table) noteAllocations(b *ir.Body) {
	for i := range b.Instrs {
		switch in := &b.Instrs[i]; in.Op {
		case ir.Call:
			for _, arg := range in.Extra.Args {
				if in.Type.IsVoidPointer() && !in.Is(ir.Discarded) {
					t.noteSizes(b, arg)
				}
			}
		case ir.Store:
			t.noteAllocation(b, in.Y, b.At(in.X).Type)
		case ir.Return:
			if b.Func != nil {
				t.noteAllocation(b, in.X, b.Func.Contract.Result.Type)
			}
		}
	}
}

func (t *Table) noteAllocation(b *ir.Body, v ir.Value, as *ir.Type) {
	if call := b.Uncast(v); call.Op == ir.Call && call.Is(ir.Allocates) {
		t.noteMade(as.Pointee().Record)
		t.objects[as.Pointee().Record] += max(1, t.calls[b.Func])
	}
}

func (t *Table) noteSizes(b *ir.Body, v ir.Value) {
	switch in := b.Uncast(v); {
	case in.Op == ir.Const && in.Extra != nil && in.Extra.Sized != nil:
		t.noteMade(in.Extra.Sized.Element().Record)
	case in.Op == ir.Compute && in.Y != 0:
		t.noteSizes(b, in.X)
		t.noteSizes(b, in.Y)
	}
}

// IsOwn says whether a struct, which may be nil, is the program's own where an entry takes or returns it.
func (t *Table) IsOwn(r *ir.Record, entry *ir.Body) bool {
	if r == nil || r.File == "" || !t.made[r] {
		return false
	}
	hidden := strings.HasSuffix(r.File, ".c") || entry.Visible != nil && !slices.Contains(entry.Visible, r.File)
	return hidden || t.hasMain && !entry.Func.CalledFromOutside
}

// fewObjects is how many objects the program may make of a struct that is its context, and no container.
const fewObjects = 8

// IsCommon says whether all entries get the same object of an own struct. Each gets its own if nothing can run the
// entry, and the struct is a container, such as a buffer: else dead code would pour each of them into all others.
func (t *Table) IsCommon(r *ir.Record, entry *ir.Body, uncalled bool) bool {
	return !uncalled || !t.hasMain || entry.Func.CalledFromOutside || t.objects[r] <= fewObjects
}

// A struct is a context if it has leastMembers, and those times the calls that pass it are leastCost.
const leastMembers, leastCost = 16, 4096

// Contexts lists the structs that all of a large program passes around, and of which it makes few, such as a session.
// To follow one from call to call costs much and tells little, so all its objects count as one.
func (t *Table) Contexts() map[*ir.Record]bool {
	contexts := map[*ir.Record]bool{}
	for r, calls := range t.passed {
		if r != nil && r.File != "" && t.made[r] && !r.Union && t.objects[r] <= fewObjects && r.HasMoreMembersThan(max(leastMembers, leastCost/calls)) {
			contexts[r] = true
		}
	}
	return contexts
}

// OnlyVariable says whether a variable is a global or a local of main, and the only one of its struct.
func (t *Table) OnlyVariable(v *ir.Var) bool { return t.only[v.Type.Element().Record] == v }

// BehindParameter gives the own struct that a parameter of an entry leads to, or nil. A void * leads to what it is cast to.
func (t *Table) BehindParameter(entry *ir.Body, param *ir.Var) *ir.Record {
	return t.ifOwn(StructBehind(entry, param), entry)
}

// StructBehind is BehindParameter for any struct.
func StructBehind(entry *ir.Body, param *ir.Var) *ir.Record {
	if param.Type.IsVoidPointer() {
		return castOf(entry, param, maxHandOn)
	}
	return param.Type.Pointee().Record
}

// BehindResult is BehindParameter for the result.
func (t *Table) BehindResult(entry *ir.Body) *ir.Record {
	result := entry.Func.Contract.Result.Type
	r := result.Pointee().Record
	for i := 0; result.IsVoidPointer() && i < len(entry.Instrs); i++ {
		in := &entry.Instrs[i]
		if in.Op != ir.Return || in.X == 0 || entry.Uncast(in.X).Op == ir.Const {
			continue
		}
		returned := entry.Uncast(in.X).Type.Pointee().Record
		if returned == nil || r != nil && r != returned {
			return nil
		}
		r = returned
	}
	return t.ifOwn(r, entry)
}

func (t *Table) ifOwn(r *ir.Record, entry *ir.Body) *ir.Record {
	if t.IsOwn(r, entry) {
		return r
	}
	return nil
}

// castOf gives the first struct that a void * parameter becomes a pointer to, also in a callee.
func castOf(b *ir.Body, param *ir.Var, depth int) *ir.Record {
	is := func(v ir.Value) bool { return b.At(v).Op == ir.Load && b.At(b.At(v).X).Var == param }
	for i := range b.Instrs {
		var r *ir.Record
		switch in := &b.Instrs[i]; {
		case in.Op == ir.Convert && is(in.X):
			r = in.Type.Pointee().Record
		case in.Op == ir.Store && is(in.Y):
			r = b.At(in.X).Type.Pointee().Record
		case in.Op == ir.Call && b.Callee(in) != nil && len(b.Callee(in).Bodies) > 0:
			r = castByCallee(b.Callee(in).Bodies[0], slices.IndexFunc(in.Extra.Args, is), depth)
		}
		if r != nil {
			return r
		}
	}
	return nil
}

func castByCallee(callee *ir.Body, i, depth int) *ir.Record {
	switch {
	case i < 0 || i >= callee.Params:
		return nil
	case callee.Locals[i].Type.IsVoidPointer() && depth > 0:
		return castOf(callee, callee.Locals[i], depth-1)
	}
	return callee.Locals[i].Type.Pointee().Record
}
