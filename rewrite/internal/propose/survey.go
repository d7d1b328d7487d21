package propose

// This file walks a translation unit, and notes where its data moves.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
)

type surveyor struct {
	*sema.Program
	*Unit
	// name is the source's.
	name      string
	records   map[*sema.Record]recordName
	libraries []*annot.Library
	current   *sema.Unit
	// constants has the value with which each of a macro's own locals starts.
	constants map[*sema.Object]int64
	// mixing has the work that each file of the unit does on bits.
	mixing map[string]*mixing
}

// Survey notes the data of a file. packs holds the text of each pack by name.
func Survey(name string, file *lex.File, packs map[string]string) *Unit {
	return survey(name, file, packs).Unit
}

// Targets lists, in order, all that a for(...) line could name in a file.
func Targets(name string, file *lex.File, packs map[string]string) []string {
	return survey(name, file, packs).targets()
}

func survey(name string, file *lex.File, packs map[string]string) *surveyor {
	s := &surveyor{
		Program: sema.LoadOwn(outline.New(file), sema.ReadAnnotations(file, sema.Libraries{Packs: packs})),
		Unit:    &Unit{places: map[id]*place{}, named: map[id]bool{}, functions: map[id]*function{}, calledThrough: map[id]bool{}},
		name:    name, records: map[*sema.Record]recordName{}, constants: map[*sema.Object]int64{}, mixing: map[string]*mixing{},
	}
	defer s.Close()
	s.findPacks(packs)
	s.nameRecords()
	for _, u := range s.Units {
		if !u.Touched {
			continue
		}
		s.current = u
		s.stmt(u.Stmt)
		if u.Def != nil {
			s.BindBody(u.Def)
			s.noteDefinition(u.Def.Object)
			s.stmt(u.Def.Body)
			s.noteSize(u)
		}
		for _, ref := range u.Refs {
			s.noteName(ref)
		}
	}
	s.markCiphers()
	return s
}

// noteName makes a place of what is named, even if no code uses it.
func (s *surveyor) noteName(ref sema.Ref) {
	if ref.Field != nil {
		s.field(ref.Field)
	} else if o := ref.Object; o != nil && o.Class == sema.Variable && (o.Local() || !o.Param) {
		s.variable(o)
	}
}

func (s *surveyor) stmt(stmt syntax.Stmt) {
	switch stmt := stmt.(type) {
	case *syntax.Decl:
		s.declaration(stmt)
	case *syntax.Block:
		for _, inner := range stmt.List {
			s.stmt(inner)
		}
	case *syntax.ExprStmt:
		s.expr(stmt.X)
	case *syntax.If:
		s.expr(stmt.Cond)
		s.stmt(stmt.Then)
		s.stmt(stmt.Else)
	case *syntax.Switch:
		s.expr(stmt.Cond)
		s.stmt(stmt.Body)
	case *syntax.Loop:
		s.stmt(stmt.Init)
		s.expr(stmt.Cond)
		s.expr(stmt.Post)
		s.stmt(stmt.Body)
	case *syntax.Labelled:
		s.stmt(stmt.Body)
	case *syntax.Jump:
		v := s.expr(stmt.X)
		if stmt.Op == lex.Return && s.current.Def != nil {
			s.store(s.function(s.current.Def.Object), v)
		}
	}
}

func (s *surveyor) declaration(d *syntax.Decl) {
	for _, declarator := range d.Declarators {
		o := s.current.Variables[declarator]
		if o == nil || o.Class != sema.Variable || declarator.Init == nil {
			continue
		}
		s.initialise(s.variable(o), declarator.Init)
		s.noteConstant(o, declarator.Init.X)
		if p := s.places[s.variable(o)]; p != nil {
			p.prose = s.isProse(declarator.Init.X)
		}
	}
}

func (s *surveyor) initialise(whole id, init *syntax.Init) {
	for _, element := range s.current.Elements[init] {
		to := whole
		if f := lastOf(element.Path); f != nil {
			to = s.use(s.field(f))
		}
		s.store(to, s.expr(element.X))
	}
}

func lastOf(path []*sema.Field) *sema.Field {
	if len(path) == 0 || path[len(path)-1].Name == "" {
		return nil
	}
	return path[len(path)-1]
}

func (s *surveyor) isProse(x syntax.Expr) bool {
	literal, ok := x.(*syntax.Literal)
	return ok && isProse(string(s.File.Bytes(literal.First)))
}

// source is a place that a value comes from.
type source struct {
	id
	way   way
	exact bool
	form  form
}

// value lists the places that an expression's data comes from.
type value []source

// mostSources keeps a long chain of operators from taking quadratic time.
const mostSources = 32

// mix gives a value that is made from others, and is none of them.
func mix(values ...value) value {
	var mixed value
	for _, v := range values {
		for _, source := range v[:min(len(v), mostSources-len(mixed))] {
			source.exact = false
			mixed = append(mixed, source)
		}
	}
	return mixed
}

// in gives a value in a form that is further from its sources.
func (v value) in(f form) value {
	v = slices.Clone(v)
	for i := range v {
		v[i].form = max(v[i].form, f)
	}
	return v
}

// step notes that an expression, if it is a pointer, is moved along.
func (s *surveyor) step(e syntax.Expr, v value) value {
	if t := s.TypeOf(e); t != nil && t.Kind == sema.Pointer && len(v) == 1 && s.places[v[0].id] != nil {
		s.places[v[0].id].steps = true
	}
	return v
}

func (s *surveyor) use(i id) id {
	if p := s.places[i]; p != nil {
		p.used = true
	}
	return i
}

func (s *surveyor) store(to id, v value) {
	for _, source := range v {
		if source.id != to && to.role != 0 {
			s.moves = append(s.moves, move{source.id, to, source.way, source.exact, source.form})
		}
	}
}

// write stores v in the places that target is, or points into.
func (s *surveyor) write(target, v value) {
	for _, to := range target {
		if !to.exact {
			continue
		}
		s.store(to.id, v)
		if to.role == parameter {
			to.role = output
			s.store(to.id, v)
		}
	}
}

func (s *surveyor) expr(e syntax.Expr) value {
	switch e := e.(type) {
	case *syntax.Ident:
		return s.ident(e)
	case *syntax.Member:
		s.expr(e.X)
		if f := lastOf(s.PathOf(e)); f != nil {
			return value{{id: s.use(s.field(f)), exact: true}}
		}
	case *syntax.Paren:
		return s.expr(e.X)
	case *syntax.Cast:
		return s.expr(e.X)
	case *syntax.IncDec:
		return s.step(e.X, s.expr(e.X))
	case *syntax.Unary:
		if e.Op == lex.Star || e.Op == lex.Amp {
			return s.expr(e.X)
		}
		return mix(s.expr(e.X))
	case *syntax.Index:
		if s.isLookUp(e) {
			return mix(s.expr(e.X), s.expr(e.Y))
		}
		return append(s.expr(e.X), mix(s.expr(e.Y))...)
	case *syntax.Binary:
		return s.binary(e)
	case *syntax.Cond:
		s.expr(e.If)
		both := append(s.expr(e.Then), s.expr(e.Else)...)
		return both[:min(len(both), mostSources)]
	case *syntax.Assign:
		return s.assignment(e)
	case *syntax.Call:
		return s.call(e)
	case *syntax.Compound:
		s.initialise(id{}, e.Init)
	case *syntax.StmtExpr:
		s.stmt(e.Body)
	}
	return nil
}

func (s *surveyor) assignment(e *syntax.Assign) value {
	target, v := s.expr(e.X), s.expr(e.Y)
	if t := s.TypeOf(e.X); t == nil || !t.Indirect() {
		v = v.in(copied)
	}
	if e.Op != lex.Assign {
		s.step(e.X, target)
		v = mix(v)
	}
	s.write(target, v)
	return target
}

func (s *surveyor) ident(e *syntax.Ident) value {
	switch o := s.ObjectOf(e); {
	case o == nil:
	case o.Class == sema.Func:
		s.named[s.function(o)] = true
		s.noteFunction(o)
		return value{{id: s.function(o), exact: true}}
	case o.Class == sema.Variable:
		return value{{id: s.use(s.variable(o)), exact: true}}
	}
	return nil
}

// isLookUp says that a number is picked from a constant table by a computed index,
// as a digit is in an encoder. What is made that way is no copy of the table.
func (s *surveyor) isLookUp(e *syntax.Index) bool {
	switch syntax.Unparen(e.Y).(type) {
	case *syntax.Ident, *syntax.Literal:
		return false
	}
	table, element := s.TypeOf(e.X), s.TypeOf(e)
	return table != nil && table.Kind == sema.Array && table.Const() && element != nil && !element.Indirect()
}

// binary takes a pointer with an offset for the same buffer.
func (s *surveyor) binary(e *syntax.Binary) value {
	x, y := s.expr(e.X), s.expr(e.Y)
	s.noteOperator(e.Op)
	switch t := s.TypeOf(e); {
	case e.Op == lex.Comma:
		return y
	case t != nil && t.Indirect():
		return x.in(pointerInto)
	}
	return mix(x, y)
}
