package flow

// This file builds the control-flow graph of a function, for the option implicit.

import (
	"slices"

	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// point is a place in a function that control can reach.
type point struct {
	// at is the first token of the statement or statement expression.
	at   lex.Index
	part part
}

type part uint8

const (
	atStatement part = iota
	atCondition
	atPost
	atEntry // of a statement expression
	atLabel // at is the label's name
)

// graph says which branches decide whether each point is reached.
type graph struct {
	dependsOn map[point][]point
}

type node struct {
	point
	next, prev []*node
	// order numbers the nodes from the exit backwards, and after is the first
	// node that every path from this one passes.
	order int
	after *node
}

type graphBuilder struct {
	*sema.Program
	nodes     map[point]*node
	all       []*node
	exit      *node
	values    []*syntax.StmtExpr
	labels    []*node
	computed  []*node
	breaks    *node
	continues *node
	cases     *switchNode
}

type switchNode struct {
	*node
	hasDefault bool
}

func (a *analysis) graphOf(def *sema.Definition) *graph {
	if a.graphs[def] != nil {
		return a.graphs[def]
	}
	b := &graphBuilder{Program: a.Program, nodes: map[point]*node{}, exit: &node{}}
	b.values = slices.SortedFunc(slices.Values(def.Unit.Def.StmtExprs), func(x, y *syntax.StmtExpr) int { return int(x.First - y.First) })
	b.stmt(def.Body, b.exit)
	for _, jump := range b.computed {
		link(jump, b.labels...)
	}
	a.graphs[def] = dependences(b.all, b.exit)
	return a.graphs[def]
}

func link(from *node, to ...*node) *node {
	for _, n := range to {
		if n != nil {
			from.next, n.prev = append(from.next, n), append(n.prev, from)
		}
	}
	return from
}

func (b *graphBuilder) node(p point) *node {
	if b.nodes[p] == nil {
		b.nodes[p] = &node{point: p}
		b.all = append(b.all, b.nodes[p])
	}
	return b.nodes[p]
}

// before gives the way into n, through the statement expressions in a span. Each
// may be skipped, since it may stand behind && or ?:.
func (b *graphBuilder) before(s lex.Span, n *node) *node {
	i, _ := slices.BinarySearchFunc(b.values, s.First, func(e *syntax.StmtExpr, at lex.Index) int { return int(e.First - at) })
	var outermost []*syntax.StmtExpr
	for ; i < len(b.values) && b.values[i].Last <= s.Last; i++ {
		if len(outermost) == 0 || outermost[len(outermost)-1].Last < b.values[i].First {
			outermost = append(outermost, b.values[i])
		}
	}
	for _, e := range slices.Backward(outermost) {
		n = link(b.node(point{e.First, atEntry}), b.stmt(e.Body, n), n)
	}
	return n
}

func (b *graphBuilder) beforeExpr(e syntax.Expr, n *node) *node {
	if e == nil {
		return n
	}
	return b.before(e.Base().Span, n)
}

// stmt adds a statement that goes on to next, and gives the way into it.
func (b *graphBuilder) stmt(s syntax.Stmt, next *node) *node {
	if s == nil {
		return next
	}
	n := b.node(point{s.Range().First, atStatement})
	switch s := s.(type) {
	case *syntax.Block:
		for _, inner := range slices.Backward(s.List) {
			next = b.stmt(inner, next)
		}
		return link(n, next)
	case *syntax.If:
		return b.beforeExpr(s.Cond, link(n, b.stmt(s.Then, next), b.stmt(s.Else, next)))
	case *syntax.Switch:
		b.switchStmt(s, n, next)
		return b.beforeExpr(s.Cond, n)
	case *syntax.Loop:
		return link(n, b.stmt(s.Init, b.loop(s, next)))
	case *syntax.Labelled:
		b.label(s.Label, n)
		return link(n, b.stmt(s.Body, next))
	case *syntax.Jump:
		b.jump(s, n)
	case *syntax.Asm:
		for _, label := range s.Labels {
			link(n, b.node(labelPoint(label)))
		}
		link(n, next)
	case *syntax.Decl:
		if link(n, next); s.Nested != nil {
			return n
		}
	default:
		link(n, next)
	}
	return b.before(s.Range(), n)
}

func (b *graphBuilder) switchStmt(s *syntax.Switch, n, next *node) {
	cases, breaks := b.cases, b.breaks
	b.cases, b.breaks = &switchNode{node: n}, next
	if b.stmt(s.Body, next); !b.cases.hasDefault {
		link(n, next)
	}
	b.cases, b.breaks = cases, breaks
}

func (b *graphBuilder) label(label lex.Sym, n *node) {
	if label.IsName() {
		b.labels = append(b.labels, link(b.node(labelPoint(label)), n))
	} else if b.cases != nil {
		link(b.cases.node, n)
		b.cases.hasDefault = b.cases.hasDefault || label == lex.Default
	}
}

func (b *graphBuilder) loop(s *syntax.Loop, next *node) *node {
	test := b.node(point{s.First, atCondition})
	head := b.beforeExpr(s.Cond, test)
	post := b.beforeExpr(s.Post, link(b.node(point{s.First, atPost}), head))
	breaks, continues := b.breaks, b.continues
	b.breaks, b.continues = next, post
	body := b.stmt(s.Body, post)
	b.breaks, b.continues = breaks, continues
	if holds, known := b.Truth(s.Cond); holds || !known { // do ... while (0) is no loop
		link(test, body)
	}
	if link(test, next); s.TestLast {
		return body
	}
	return head
}

func (b *graphBuilder) jump(s *syntax.Jump, n *node) {
	switch {
	case s.Op == lex.Return:
		link(n, b.exit)
	case s.Op == lex.Break:
		link(n, b.breaks)
	case s.Op == lex.Continue:
		link(n, b.continues)
	case s.X != nil:
		b.computed = append(b.computed, n)
	default:
		link(n, b.node(labelPoint(s.Label)))
	}
}
