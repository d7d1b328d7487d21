package linear

// This file makes symbols, and keeps notes on them. A search needs a table for
// each case and drops it at once, so both can be reset and keep their memory.

import "flowcc/rewrite/internal/ir"

const chunkSize = 64

// Table makes symbols, and gives the same one for the same computation. The zero
// Table is ready to use. One expression must not have symbols of two tables.
type Table struct {
	chunks   []*[chunkSize]Symbol
	count    int32
	computed map[computation][]*Symbol
}

type computation struct {
	Shape
	x, y uint64
}

// New makes a symbol that is like no other.
func (t *Table) New(s Symbol) *Symbol {
	if int(t.count) == len(t.chunks)*chunkSize {
		t.chunks = append(t.chunks, new([chunkSize]Symbol))
	}
	made := &t.chunks[t.count/chunkSize][t.count%chunkSize]
	t.count++
	*made = s
	made.id, made.self[0] = t.count, Term{made, 1}
	return made
}

// Len counts the symbols.
func (t *Table) Len() int { return int(t.count) }

// Reset empties the table. None of its symbols may be used afterwards.
func (t *Table) Reset() {
	t.count = 0
	clear(t.computed)
}

// Intern gives the symbol of a computation as it stands.
func (t *Table) Intern(shape Shape, x, y Expr) Expr {
	key := computation{shape, x.Hash(), y.Hash()}
	for _, s := range t.computed[key] {
		if s.X.Equal(x) && s.Y.Equal(y) {
			return s.Expr()
		}
	}
	if t.computed == nil {
		t.computed = map[computation][]*Symbol{}
	}
	s := t.New(Symbol{Shape: shape, X: x, Y: y, weight: Add(1, Add(x.Weight(), y.Weight()))})
	t.computed[key] = append(t.computed[key], s)
	return s.Expr()
}

// AddressOf gives &v.
func (t *Table) AddressOf(v *ir.Var) Expr {
	return t.Intern(Shape{Kind: VarAddress, Pointer: true, Range: NotNegative, Var: v}, Expr{}, Expr{})
}

// BufferOf gives the address of some bytes that nothing more is known of than their count.
func (t *Table) BufferOf(size int64) Expr {
	return t.Intern(Shape{Kind: StringLiteral, Pointer: true, Range: NotNegative, N: size}, Expr{}, Expr{})
}

// MemberOf gives &whole->f.
func (t *Table) MemberOf(whole Expr, f *ir.Field) Expr {
	return t.Intern(Shape{Kind: MemberAddress, Pointer: true, Range: NotNegative, Field: f}, whole, Expr{})
}

// TextAt gives an address that stands for all the text behind a pointer.
func (t *Table) TextAt(pointer Expr) Expr {
	return t.Intern(Shape{Kind: TextAddress, Pointer: true, Range: NotNegative}, pointer, Expr{})
}

// BytesAt is like TextAt, but stands for the very bytes. A write of trusted data changes those too.
func (t *Table) BytesAt(pointer Expr) Expr {
	return t.Intern(Shape{Kind: TextAddress, N: 1, Pointer: true, Range: NotNegative}, pointer, Expr{})
}

// IsBytes says whether an address comes from BytesAt.
func (e Expr) IsBytes() bool {
	s := e.AsSymbol()
	return s != nil && s.Kind == TextAddress && s.N == 1
}

// Notes keeps a T for each symbol of one table. The zero Notes is ready to use.
type Notes[T any] struct {
	byID []*T
	used int32
}

// Of gives the note on a symbol. It keeps its address.
func (n *Notes[T]) Of(s *Symbol) *T {
	for ; n.used < s.id; n.used++ {
		if int(n.used) == len(n.byID) {
			n.byID = append(n.byID, new(T))
		}
	}
	return n.byID[s.id-1]
}

// Reset has a function empty each note that may have been used.
func (n *Notes[T]) Reset(empty func(*T)) {
	for _, note := range n.byID[:n.used] {
		empty(note)
	}
	n.used = 0
}
