package sema

// This file lets go of the bodies that have been analysed. A syntax tree takes
// some fifty times the room of its text, so a large file cannot keep them all.

// Release drops the body of a function that will not be analysed again.
func (p *Program) Release(def *Definition) {
	if def.shares || def.exprs[1] != len(p.meanings) {
		return // a type or a later body still counts on the numbers of its expressions
	}
	clear(p.meanings[def.exprs[0]:])
	p.meanings = p.meanings[:def.exprs[0]]
	p.binder.parser.Reuse(def.exprs[0])
	def.Body, def.Locals, def.StmtExprs, def.Decl = nil, nil, nil, nil
	def.Unit.Tables, def.Unit.Stmt = Tables{}, nil
}

// set makes an entry in one of a unit's tables, most of which stay empty.
func set[M ~map[K]V, K comparable, V tableEntry](table *M, key K, value V) {
	if *table == nil {
		*table = M{}
	}
	(*table)[key] = value
}
